package io.github.beamslot.report.spi.reproduction;

import static io.github.beamslot.report.spi.page.Numbers.brief;
import static io.github.beamslot.report.spi.reproduction.Contender.DECENTRALIZED;
import static io.github.beamslot.report.spi.reproduction.Contender.JSFRA;
import static io.github.beamslot.report.spi.reproduction.Contender.KALEVA;
import static io.github.beamslot.report.spi.reproduction.Contender.WMMSE;
import static io.github.beamslot.report.spi.reproduction.Grid.LIGHTEST_LOAD;
import static io.github.beamslot.report.spi.reproduction.Grid.NOMINAL_LOAD;
import static io.github.beamslot.report.spi.reproduction.Setting.BURSTS;
import static io.github.beamslot.report.spi.reproduction.Setting.EQUAL_WEIGHTS;
import static io.github.beamslot.report.spi.reproduction.Setting.ESTIMATES;
import static io.github.beamslot.report.spi.reproduction.Setting.MILD_WEIGHTS;
import static io.github.beamslot.report.spi.reproduction.Setting.STEEP_WEIGHTS;

import io.github.beamslot.report.spi.reproduction.Claim.Range;
import io.github.beamslot.report.spi.reproduction.Estimate.Statistic;
import java.util.ArrayList;
import java.util.List;

/**
 * The claims of sections VII-C to VII-E. The paper's proposed solution is {@code decentralized}.
 */
final class TrafficClaims {
  private static final double TARGET_PERCENT = 100 * Measurements.TARGET_OUTAGE;

  /** Our reading of "almost unchanged". */
  private static final Range UNCHANGED = Range.within(20).asRead();

  private final Part part;
  private final Measurements measured;
  private final int drops;
  private final List<Claim> claims = new ArrayList<>();

  private TrafficClaims(Part part, Measurements measured, int drops) {
    this.part = part;
    this.measured = measured;
    this.drops = drops;
  }

  static List<Claim> of(Part part, Measurements measured, int drops) {
    TrafficClaims list = new TrafficClaims(part, measured, drops);
    switch (part) {
      case FIG5 -> {
        list.ranking();
        list.loads();
        list.weights();
      }
      case FIG6 -> list.latency();
      case FIG7 -> list.bursts();
      case FIG8 -> list.estimates();
      default -> {}
    }
    return list.claims;
  }

  private void ranking() {
    List<Contender> bestFirst = List.of(DECENTRALIZED, JSFRA, KALEVA, WMMSE);
    for (int place = 1; place < bestFirst.size(); place++) {
      Contender better = bestFirst.get(place - 1);
      Contender worse = bestFirst.get(place);
      add(
          "Outage at 0.07, " + worse.label + " minus " + better.label + " (points)",
          Range.above(0),
          difference(nominalOutage(EQUAL_WEIGHTS, worse), nominalOutage(EQUAL_WEIGHTS, better)));
    }
    add(
        "Outage of kaleva even at 0.01 (%)",
        Range.above(TARGET_PERCENT), outage(EQUAL_WEIGHTS, KALEVA, LIGHTEST_LOAD));
  }

  private void loads() {
    addLoad(DECENTRALIZED, Range.atLeast(0.072));
    addLoad(JSFRA, Range.fittedTo(0.045));
    add(
        "Supported load, gain over jsfra (%)",
        Range.atLeast(60),
        change(
            measured.supportedLoad(EQUAL_WEIGHTS, DECENTRALIZED),
            measured.supportedLoad(EQUAL_WEIGHTS, JSFRA)));
    add(
        "Outage at 0.06, less than jsfra's by (%)",
        Range.atLeast(43),
        reduction(outage(EQUAL_WEIGHTS, DECENTRALIZED, 0.06), outage(EQUAL_WEIGHTS, JSFRA, 0.06)));
  }

  private void weights() {
    for (Contender steady : List.of(DECENTRALIZED, KALEVA)) {
      addWeights(steady, MILD_WEIGHTS, UNCHANGED);
      addWeights(steady, STEEP_WEIGHTS, UNCHANGED);
    }
    addWeights(JSFRA, STEEP_WEIGHTS, Range.above(0));
    addWeights(WMMSE, STEEP_WEIGHTS, Range.above(0));
  }

  private void latency() {
    Sample proposed = measured.sample(EQUAL_WEIGHTS, DECENTRALIZED, NOMINAL_LOAD);
    Sample rival = measured.sample(EQUAL_WEIGHTS, JSFRA, NOMINAL_LOAD);
    int slots = (int) (6 / proposed.source.slotMs());
    add(
        "Packets delivered within 6 ms (%)",
        Range.atLeast(80), some -> 100 * proposed.shareWithin(some, slots));
    add(
        "Outage at 0.07 (%)",
        Range.atMost(TARGET_PERCENT), nominalOutage(EQUAL_WEIGHTS, DECENTRALIZED));
    add(
        "Median latency, less than jsfra's by (%)",
        Range.atLeast(27),
        reduction(some -> proposed.latencySlots(some, 0.5), some -> rival.latencySlots(some, 0.5)));
    add(
        "90th percentile, less than jsfra's by (%)",
        Range.atLeast(39),
        reduction(some -> proposed.latencySlots(some, 0.9), some -> rival.latencySlots(some, 0.9)));
  }

  private void bursts() {
    for (double bits : Grid.BURST_BITS) {
      boolean smallest = bits == Grid.BURST_BITS.get(0);
      add(
          "Outage with " + brief(bits) + "-bit bursts (%)",
          smallest ? Range.atMost(TARGET_PERCENT) : Range.above(TARGET_PERCENT),
          outage(BURSTS, DECENTRALIZED, bits));
    }
  }

  private void estimates() {
    Statistic rough = outage(ESTIMATES, DECENTRALIZED, -5.7);
    add(
        "Outage at -10 dB error (%)",
        Range.atMost(TARGET_PERCENT), outage(ESTIMATES, DECENTRALIZED, -10));
    add("Outage at -5.7 dB error (%)", Range.about(11), rough);
    add(
        "Outage at -5.7 dB, less than jsfra's by (%)",
        Range.atLeast(38), reduction(rough, outage(ESTIMATES, JSFRA, -5.7)));
  }

  private void addLoad(Contender contender, Range paper) {
    claims.add(
        new Claim(
            part,
            "Supported load of " + contender.label,
            paper,
            Estimate.bootstrap(drops, measured.supportedLoad(EQUAL_WEIGHTS, contender)),
            measured.curve(EQUAL_WEIGHTS, contender)::describeLoad));
  }

  private void addWeights(Contender contender, Setting weights, Range paper) {
    String which = weights == MILD_WEIGHTS ? "1 to 7" : "1 to 0.001";
    add(
        "Weights " + which + ": change in outage, " + contender.label + " (%)",
        paper,
        change(nominalOutage(weights, contender), nominalOutage(EQUAL_WEIGHTS, contender)));
  }

  private void add(String quantity, Range paper, Statistic statistic) {
    claims.add(new Claim(part, quantity, paper, Estimate.bootstrap(drops, statistic)));
  }

  private Statistic nominalOutage(Setting setting, Contender contender) {
    return outage(setting, contender, NOMINAL_LOAD);
  }

  private Statistic outage(Setting setting, Contender contender, double value) {
    Sample sample = measured.sample(setting, contender, value);
    return some -> 100 * sample.outage(some);
  }

  private static Statistic difference(Statistic first, Statistic second) {
    return some -> first.of(some) - second.of(some);
  }

  private static Statistic change(Statistic changed, Statistic base) {
    return some -> 100 * (changed.of(some) / base.of(some) - 1);
  }

  private static Statistic reduction(Statistic reduced, Statistic base) {
    return some -> -change(reduced, base).of(some);
  }
}
