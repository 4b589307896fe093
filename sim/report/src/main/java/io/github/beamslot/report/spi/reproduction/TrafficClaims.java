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

import io.github.beamslot.report.spi.ComparisonTables;
import io.github.beamslot.report.spi.reproduction.Claim.Range;
import io.github.beamslot.run.spi.statistics.Comparison;
import io.github.beamslot.run.spi.statistics.Intervals;
import io.github.beamslot.run.spi.statistics.LoadCurve;
import io.github.beamslot.run.spi.statistics.Metric;
import io.github.beamslot.run.spi.statistics.Sample;
import io.github.beamslot.sim.Interval;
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

  private final List<Claim> claims = new ArrayList<>();

  private TrafficClaims(Part part, Measurements measured) {
    this.part = part;
    this.measured = measured;
  }

  static List<Claim> of(Part part, Measurements measured) {
    TrafficClaims list = new TrafficClaims(part, measured);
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
          percent(
              Comparison.of(
                      Metric.OUTAGE, nominal(EQUAL_WEIGHTS, worse), nominal(EQUAL_WEIGHTS, better))
                  .difference()));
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
            measured
                .loadCurve(EQUAL_WEIGHTS, DECENTRALIZED)
                .against(measured.loadCurve(EQUAL_WEIGHTS, JSFRA))
                .ratio()));
    add(
        "Outage at 0.06, less than jsfra's by (%)",
        Range.atLeast(43), outageBelowJsfra(EQUAL_WEIGHTS, 0.06));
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
    Measurements.Point proposed = measured.point(EQUAL_WEIGHTS, DECENTRALIZED, NOMINAL_LOAD);
    Latencies own = proposed.latencies();
    Latencies rival = measured.point(EQUAL_WEIGHTS, JSFRA, NOMINAL_LOAD).latencies();
    int[] groups = Sample.commonGroups(List.of(proposed.sample()));
    int slots = (int) (6 / proposed.source().slotMs());
    add(
        "Packets delivered within 6 ms (%)",
        Range.atLeast(80),
        percent(Intervals.jackknife(groups, some -> own.shareWithin(some, slots))));
    add(
        "Outage at 0.07 (%)",
        Range.atMost(TARGET_PERCENT), outage(EQUAL_WEIGHTS, DECENTRALIZED, NOMINAL_LOAD));
    add(
        "Median latency, less than jsfra's by (%)",
        Range.atLeast(27),
        reduction(
            Intervals.bootstrap(
                groups, some -> own.latencySlots(some, 0.5) / rival.latencySlots(some, 0.5))));
    add(
        "90th percentile, less than jsfra's by (%)",
        Range.atLeast(39),
        reduction(
            Intervals.bootstrap(
                groups, some -> own.latencySlots(some, 0.9) / rival.latencySlots(some, 0.9))));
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

    add(
        "Outage at -10 dB error (%)",
        Range.atMost(TARGET_PERCENT), outage(ESTIMATES, DECENTRALIZED, -10));
    add("Outage at -5.7 dB error (%)", Range.about(11), outage(ESTIMATES, DECENTRALIZED, -5.7));
    add(
        "Outage at -5.7 dB, less than jsfra's by (%)",
        Range.atLeast(38), outageBelowJsfra(ESTIMATES, -5.7));
  }

  private void addLoad(Contender contender, Range paper) {
    LoadCurve curve = measured.loadCurve(EQUAL_WEIGHTS, contender);
    claims.add(
        new Claim(
            part,
            "Supported load of " + contender.label,
            paper,
            curve.supported(),
            load -> ComparisonTables.describeLoad(curve, load)));
  }

  private void addWeights(Contender contender, Setting weights, Range paper) {
    String which = weights == MILD_WEIGHTS ? "1 to 7" : "1 to 0.001";
    add(
        "Weights " + which + ": change in outage, " + contender.label + " (%)",
        paper,
        change(
            Comparison.of(
                    Metric.OUTAGE, nominal(weights, contender), nominal(EQUAL_WEIGHTS, contender))
                .ratio()));
  }

  private void add(String quantity, Range paper, Interval ours) {
    claims.add(new Claim(part, quantity, paper, ours));
  }

  private Sample nominal(Setting setting, Contender contender) {
    return measured.point(setting, contender, NOMINAL_LOAD).sample();
  }

  private Interval outage(Setting setting, Contender contender, double value) {
    return percent(measured.point(setting, contender, value).sample().summary().outage());
  }

  private Interval outageBelowJsfra(Setting setting, double value) {
    Sample own = measured.point(setting, DECENTRALIZED, value).sample();
    return reduction(
        Comparison.of(Metric.OUTAGE, own, measured.point(setting, JSFRA, value).sample()).ratio());
  }

  private static Interval percent(Interval share) {
    return new Interval(100 * share.value(), 100 * share.low(), 100 * share.high());
  }

  private static Interval change(Interval ratio) {
    return percent(new Interval(ratio.value() - 1, ratio.low() - 1, ratio.high() - 1));
  }

  private static Interval reduction(Interval ratio) {
    return percent(new Interval(1 - ratio.value(), 1 - ratio.high(), 1 - ratio.low()));
  }
}
