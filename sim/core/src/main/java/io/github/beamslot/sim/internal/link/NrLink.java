package io.github.beamslot.sim.internal.link;

import io.github.beamslot.sim.internal.nr.Decibels;
import io.github.beamslot.sim.internal.nr.Formats;
import io.github.beamslot.sim.internal.nr.Mcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** The link of 5G NR: transport blocks chosen on the known channel, and decoded on the true one. */
final class NrLink implements StreamLink {
  /** Streams keep up to twice the top MCS's SINR, since strong ones make up for weak ones. */
  private static final double TOP_HEADROOM = 2;

  /** Solvers' streams are unequal, and so carry less than the staircase says. */
  private static final double MARGIN = 1.05;

  /** A block on some of its user's streams in the present slot. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing changes them.
  private record Grant(int user, Harq.Block block, int[] streams) {}

  private final LinkSettings.Nr settings;
  private final EqualStreams streams;
  private final List<Mcs> table;
  private final BlockCounts counts;
  private final List<Harq> users;
  private final Surcharges surcharges;
  private final Map<Integer, Formats> formatsByElements = new HashMap<>();
  private final Map<Integer, Staircase> staircasesByElements = new HashMap<>();
  private final List<Grant> grants = new ArrayList<>();

  /** Stands in where a slot is too short for any block, so that requests stay finite. */
  private final Staircase wholeSlot;

  /** A stream that is expected below this could not carry even the lowest MCS. */
  private final double leastSinr;

  /** Takes a user's streams on all sub-channels together. */
  NrLink(
      LinkSettings.Nr settings,
      int users,
      int streams,
      int warmupSlots,
      IntFunction<UniformRandomProvider> random) {
    this.settings = settings;
    this.streams = new EqualStreams(streams);
    table = Mcs.ofTable(settings.mcsTable());
    counts = new BlockCounts(warmupSlots, table.size());
    this.users =
        IntStream.range(0, users)
            .mapToObj(user -> new Harq(settings, user, random.apply(user), counts))
            .toList();
    surcharges = new Surcharges(users);
    wholeSlot = new Staircase(formats(1).of(streams));
    leastSinr = leastLoss() * new EqualStreams(1).sinrAt(table.get(0).efficiency());
  }

  @Override
  public double[] allot(int slot, double[] expectedSinrs, double dataShare, Delivery delivery) {
    double[] powerFactors = new double[expectedSinrs.length];
    int count = streams.count();
    for (int user = 0; user < users.size() && formats(dataShare).elements() > 0; user++) {
      double[] own = Arrays.copyOfRange(expectedSinrs, user * count, (user + 1) * count);
      for (int stream : grant(slot, user, own, dataShare, delivery)) {
        powerFactors[user * count + stream] = Math.min(1, ceilingSinr(user) / own[stream]);
      }
    }
    return powerFactors;
  }

  @Override
  public void carry(int slot, Reception reception, double dataShare, Delivery delivery) {
    Formats formats = formats(dataShare);
    if (reception.isEachAlone()) {
      double mostBits = formats.mostBits(streams.count());
      for (int user = 0; user < users.size(); user++) {
        delivery.deliver(user, Math.min(mostBits, reception.rate(user) * formats.elements()));
      }
    }
    for (Grant grant : grants) {
      double[] all = reception.sinrs(grant.user);
      double[] sinrs = Arrays.stream(grant.streams).mapToDouble(stream -> all[stream]).toArray();
      users.get(grant.user).receive(slot, grant.block, sinrs, formats.elements(), delivery);
    }
    grants.clear();
    users.forEach(user -> user.advanceTo(slot + 1));
  }

  /** Rounds up to a block, since a rate between two steps carries only the lower one. */
  @Override
  public double rateFor(int user, double bits, double dataShare) {
    Staircase staircase = staircase(dataShare);
    double rate = streams.rateAt(staircase.sinrToHold(bits) * users.get(user).offset());
    return bits > 0
        ? MARGIN * surcharges.of(user) * rate * Math.max(1, bits / staircase.mostBits())
        : 0;
  }

  @Override
  public double rateToEmpty(int user, double queueBits, double dataShare) {
    return rateFor(user, queueBits, dataShare);
  }

  @Override
  public double bitsAt(int user, double rate, double dataShare) {
    return staircase(dataShare).bitsAt(streams.sinrAt(rate) / users.get(user).offset());
  }

  @Override
  public double mostRate(int user) {
    return streams.rateAt(ceilingSinr(user));
  }

  @Override
  public double inFlightBits(int user) {
    return users.get(user).dueBits(Integer.MAX_VALUE);
  }

  @Override
  public double retransmissionBits(int slot, int user) {
    return users.get(user).dueBits(slot);
  }

  @Override
  public Map<String, Double> metrics() {
    return counts.metrics();
  }

  @Override
  public double leastLoss() {
    return Decibels.ratio(settings.lossDb());
  }

  /** Gives a user's strongest streams to its due blocks and then to a new one, and returns them. */
  private int[] grant(int slot, int user, double[] sinrs, double dataShare, Delivery delivery) {
    Harq harq = users.get(user);
    int[] order =
        IntStream.range(0, sinrs.length)
            .filter(stream -> sinrs[stream] >= leastSinr)
            .boxed()
            .sorted(Comparator.comparingDouble(stream -> -sinrs[stream]))
            .mapToInt(stream -> stream)
            .toArray();
    int taken = 0;
    for (Harq.Block block : harq.due(slot)) {
      taken = take(user, block, order, taken);
    }
    double queueBits = delivery.queueBits(user);
    if (queueBits > 0 && taken < order.length) {
      double[] falling =
          Arrays.stream(order, taken, order.length)
              .mapToDouble(stream -> Math.min(ceilingSinr(user), sinrs[stream]))
              .toArray();
      Optional<Formats.Choice> choice =
          formats(dataShare).choose(falling, harq.offset(), queueBits);
      if (taken == 0) {
        double rate = Arrays.stream(sinrs).map(EqualStreams::capacity).sum();
        double bits = choice.map(Formats.Choice::mostBits).orElse(0.0);
        surcharges.learn(this, user, queueBits, rate, bits, dataShare);
      }
      if (choice.isPresent()) {
        taken = take(user, harq.start(choice.get(), delivery), order, taken);
      }
    }
    return Arrays.copyOf(order, taken);
  }

  /** Grants a block the streams that it needs, or those that are left, and returns all taken. */
  private int take(int user, Harq.Block block, int[] order, int taken) {
    int end = Math.min(order.length, taken + block.format().streams());
    if (end > taken) {
      grants.add(new Grant(user, block, Arrays.copyOfRange(order, taken, end)));
    }
    return end;
  }

  private double ceilingSinr(int user) {
    return TOP_HEADROOM * wholeSlot.topSinr() * Math.max(1, users.get(user).offset());
  }

  private Formats formats(double dataShare) {
    return formatsByElements.computeIfAbsent(
        settings.resourceBlocks() * (int) (settings.dataElements() * dataShare),
        elements -> new Formats(table, elements, settings.targetErrorRate(), settings.lossDb()));
  }

  private Staircase staircase(double dataShare) {
    Formats formats = formats(dataShare);
    Staircase staircase =
        staircasesByElements.computeIfAbsent(
            formats.elements(), key -> new Staircase(formats.of(streams.count())));
    return staircase.isEmpty() ? wholeSlot : staircase;
  }
}
