package io.github.beamslot.run.spi.statistics;

import static io.github.beamslot.run.spi.statistics.Samples.drop;
import static io.github.beamslot.run.spi.statistics.Samples.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.Interval;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Student's sleep data, plus 2; R's t.test(paired = TRUE) gives 0.7001142 to 2.4598858. */
  @Test
  void aDifferenceOfMeansHasThePairedIntervalOfTheTextbooks() {
    Sample first = throughputs(2.7, 0.4, 1.8, 0.8, 1.9, 5.4, 5.7, 2.8, 2, 4);
    Sample second = throughputs(3.9, 2.8, 3.1, 2.1, 1.9, 6.4, 7.5, 3.6, 6.6, 5.4);
    Interval difference = Comparison.of(Metric.THROUGHPUT_MBPS, second, first).difference();
    assertThat(difference.low()).isCloseTo(0.7001142, within(1e-6));
    assertThat(difference.high()).isCloseTo(2.4598858, within(1e-6));
  }

  @Test
  void aDropThatOneAlgorithmLacksIsLeftOutOfBoth() {
    Sample own = Samples.empty(3);
    own.add(drop(100, 11));
    own.skip();
    own.add(drop(100, 33));
    Comparison paired =
        Comparison.of(Metric.OUTAGE, own, Samples.of(drop(100, 10), drop(100, 90), drop(100, 30)));
    assertThat(paired.drops()).isEqualTo(2);
    assertThat(paired.difference().value()).isCloseTo(0.02, within(1e-12));
    assertThat(paired.ratio().value()).isCloseTo(1.1, within(1e-12));
  }

  @Test
  void noEventIsNotCertainty() {
    Sample clean = outages(100, 0);
    Comparison paired = Comparison.of(Metric.OUTAGE, clean, clean);
    assertThat(paired.difference().high()).isCloseTo(0.0362, within(1e-4));
    assertThat(paired.ratio().value()).isNaN();
    // Clopper and Pearson's tables.
    assertThat(Intervals.binomial(0, 100).high()).isCloseTo(0.0362, within(1e-4));
    assertThat(Intervals.binomial(60, 100).low()).isCloseTo(0.4972, within(1e-4));
  }

  @Test
  void theBootstrapOfAMeanIsTheNormalInterval() {
    double[] values = new Random(3).doubles(400).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    double halfWidth =
        1.96
            * Math.sqrt(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum())
            / values.length;
    Interval estimate =
        Intervals.bootstrap(
            Intervals.all(400),
            drops -> Arrays.stream(drops).mapToDouble(drop -> values[drop]).sum() / 400);
    // 2000 resamples place a 2.5% quantile to 0.03 of the half width; this is three times that.
    assertThat(estimate.low()).isCloseTo(mean - halfWidth, within(0.09 * halfWidth));
    assertThat(estimate.high()).isCloseTo(mean + halfWidth, within(0.09 * halfWidth));
  }

  @Test
  void noIntervalComesFromTooFewDropsOrFromUndefinedResamples() {
    Interval none = new Interval(2, -INFINITY, INFINITY);
    assertThat(Intervals.jackknife(Intervals.all(1), drops -> 2)).isEqualTo(none);
    assertThat(Intervals.bootstrap(Intervals.all(5), drops -> 2)).isEqualTo(none);
    assertThat(Intervals.bootstrap(Intervals.all(8), drops -> drops[0] == 3 ? Double.NaN : 2))
        .isEqualTo(none);
  }

  @Test
  void aLoadBeyondTheSweepBoundsTheDifferenceAndIsNeverExtrapolated() {
    LoadCurve crossing = curve(4, 8);
    LoadCurve below = curve(6, 8);
    assertThat(crossing.supported().value()).isCloseTo(3, within(1e-12));
    assertThat(below.supported().value()).isZero();
    assertThat(curve(1, 2).supported().value()).isInfinite();

    Comparison paired = crossing.against(below);
    assertThat(paired.difference().value()).isNaN();
    assertThat(paired.difference().low()).isCloseTo(3 - 2, within(1e-12));
    assertThat(paired.difference().high()).isCloseTo(3, within(1e-12));
    assertThat(paired.ratio().high()).isInfinite();
  }

  @Test
  void aLoadWithNoLatePacketIsNoBetterThanItsBoundAndNoWorseThanAHeavierOne() {
    // Ten clean drops allow an outage of 31%, so they cannot show that 5% is met.
    assertThat(curve(0, 0).against(curve(4, 8)).difference().low()).isCloseTo(0 - 3, within(1e-12));
    assertThat(curve(0, 2).supported().low()).isInfinite();
  }

  @Test
  void theUsersMetricsFollowTheirDefinitions() {
    Sample sample =
        Samples.of(
            drop(
                Map.of("bandwidth_mhz", 0.5),
                user(100, 5, 1),
                user(100, 6, 3),
                user(0, 0, 0),
                user(10, 0, 4)));
    assertThat(sample.value(Metric.JAIN_INDEX)).isCloseTo(64.0 / (4 * 26), within(1e-12));
    assertThat(sample.value(Metric.SATISFIED_SHARE)).isEqualTo(2.0 / 3);
    assertThat(sample.value(Metric.SPECTRAL_EFFICIENCY)).isEqualTo(8 / 0.5 / 2);
    assertThat(sample.value(Metric.BACKLOG_GROWTH)).isNaN();
    assertThat(sample.hasGrowingQueues()).isFalse();
  }

  @Test
  void quantilesAreThoseOfTheSortedNumbers() {
    Random random = new Random(2);
    double[] values =
        IntStream.range(0, 20_000).mapToDouble(i -> 10 * random.nextGaussian()).toArray();
    Distribution distribution = new Distribution();
    Arrays.stream(values).forEach(distribution::add);
    Arrays.sort(values);
    for (int percent : new int[] {1, 5, 50, 100}) {
      double exact = values[200 * percent - 1];
      assertThat(distribution.quantile(percent / 100.0))
          .isCloseTo(exact, within(Math.abs(exact) / 1000));
    }
  }

  private static LoadCurve curve(int lateAtTwo, int lateAtSix) {
    return new LoadCurve(
        new TreeMap<>(Map.of(2.0, outages(10, lateAtTwo), 6.0, outages(10, lateAtSix))), 0.05);
  }

  private static Sample outages(int drops, int percent) {
    return Samples.of(
        IntStream.range(0, drops).mapToObj(drop -> drop(100, percent)).toArray(DropResult[]::new));
  }

  private static Sample throughputs(double... mbps) {
    return Samples.of(
        Arrays.stream(mbps)
            .mapToObj(value -> drop(Map.of(), user(0, 0, value)))
            .toArray(DropResult[]::new));
  }
}
