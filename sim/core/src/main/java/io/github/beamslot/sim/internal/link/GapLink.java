package io.github.beamslot.sim.internal.link;

import java.util.Arrays;

/** A link on which each stream carries min(log2(1 + SINR / gap), limit) a symbol, without error. */
final class GapLink implements StreamLink {
  private final LinkSettings.Gap settings;
  private final int users;
  private final EqualStreams streams;
  private final boolean knowledgeIsExact;
  private final Surcharges surcharges;

  /** The SINR of the limit, with room for rounding. */
  private final double topSinr;

  /** Takes a user's streams on all sub-channels together. */
  GapLink(LinkSettings.Gap settings, int users, int streams, boolean knowledgeIsExact) {
    this.settings = settings;
    this.users = users;
    this.streams = new EqualStreams(streams);
    this.knowledgeIsExact = knowledgeIsExact;
    surcharges = new Surcharges(users);
    topSinr =
        ShannonLink.MARGIN * settings.gap() * (StrictMath.pow(2, settings.mostBitsPerSymbol()) - 1);
  }

  /** Stations that are not sure of a stream's SINR cannot tell that its power is wasted. */
  @Override
  public double[] allot(int slot, double[] expectedSinrs, double dataShare, Delivery delivery) {
    return Arrays.stream(expectedSinrs)
        .map(sinr -> knowledgeIsExact && sinr > topSinr ? topSinr / sinr : 1)
        .toArray();
  }

  @Override
  public void carry(int slot, Reception reception, double dataShare, Delivery delivery) {
    for (int user = 0; user < users; user++) {
      double perSymbol = 0;
      if (reception.isEachAlone()) {
        perSymbol = Math.min(reception.rate(user), streams.count() * settings.mostBitsPerSymbol());
      }
      for (double sinr : reception.sinrs(user)) {
        perSymbol += bitsPerSymbol(sinr);
      }
      double bits = perSymbol * settings.symbols() * dataShare;
      double queueBits = delivery.queueBits(user);
      if (bits > 0 && queueBits > 0) {
        surcharges.learn(this, user, queueBits, reception.plannedRate(user), bits, dataShare);
      }
      delivery.deliver(user, bits);
    }
  }

  /** Of all ways to spread a rate below the limit, the even one loses most to the gap. */
  @Override
  public double rateFor(int user, double bits, double dataShare) {
    double perSymbol = bits / (settings.symbols() * dataShare);
    double beyond = Math.max(0, perSymbol - streams.count() * settings.mostBitsPerSymbol());
    return beyond > 0
        ? mostRate(user) + beyond
        : streams.rateAt(settings.gap() * streams.sinrAt(perSymbol));
  }

  @Override
  public double rateToEmpty(int user, double queueBits, double dataShare) {
    return ShannonLink.MARGIN * surcharges.of(user) * rateFor(user, queueBits, dataShare);
  }

  @Override
  public double bitsAt(int user, double rate, double dataShare) {
    return streams.count() * bitsPerSymbol(streams.sinrAt(rate)) * settings.symbols() * dataShare;
  }

  @Override
  public double mostRate(int user) {
    return streams.rateAt(topSinr);
  }

  @Override
  public double leastLoss() {
    return settings.gap();
  }

  private double bitsPerSymbol(double sinr) {
    return Math.min(settings.mostBitsPerSymbol(), EqualStreams.capacity(sinr / settings.gap()));
  }
}
