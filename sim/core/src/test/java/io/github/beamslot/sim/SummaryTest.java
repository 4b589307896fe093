package io.github.beamslot.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryTest {
  @Test
  void equalDropsGiveStudentsInterval() {
    OutageEstimator estimator = new OutageEstimator();
    for (int late : new int[] {10, 20, 30, 40}) {
      estimator.add(100, late);
    }
    double width = 3.182446305 * Math.sqrt(0.05 / 3 / 4);
    assertThat(estimator.estimate().low()).isCloseTo(0.25 - width, within(1e-6));
    assertThat(estimator.estimate().high()).isCloseTo(0.25 + width, within(1e-6));
  }

  @Test
  void intervalCoversTheTruthWhenADropsPacketsFailTogether() {
    Random random = new Random(5);
    int covered = 0;
    for (int run = 0; run < 1000; run++) {
      OutageEstimator estimator = new OutageEstimator();
      for (int drop = 0; drop < 100; drop++) {
        int packets = 200 + random.nextInt(200);
        estimator.add(packets, Math.round(packets * -0.05 * Math.log(random.nextDouble())));
      }
      covered += estimator.estimate().low() < 0.05 && estimator.estimate().high() > 0.05 ? 1 : 0;
    }
    assertThat(covered).isBetween(925, 970);
  }

  @Test
  void littleEvidenceIsNotCertainty() {
    OutageEstimator estimator = new OutageEstimator();
    estimator.add(150, 0);
    assertThat(estimator.estimate()).isEqualTo(new Interval(0, 0, 1));
    estimator.add(150, 0);
    for (int drop = 2; drop < 100; drop++) {
      estimator.add(150, 0);
    }
    // The tables' binomial bound for 0 of 100, whatever the number of packets.
    assertThat(estimator.estimate().high()).isCloseTo(0.0362, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.005, 0.02, 0.05, 0.1, 0.3, 0.6})
  void intervalCoversTheTruthWhenFewDropsHaveLatePackets(double shareOfDrops) {
    Random random = new Random(6);
    double truth = shareOfDrops * 0.01;
    int covered = 0;
    for (int run = 0; run < 1000; run++) {
      OutageEstimator estimator = new OutageEstimator();
      for (int drop = 0; drop < 100; drop++) {
        boolean bad = random.nextDouble() < shareOfDrops;
        estimator.add(100_000, bad ? Math.round(1000 * random.nextExponential()) : 0);
      }
      Interval outage = estimator.estimate();
      covered += outage.low() < truth && truth < outage.high() ? 1 : 0;
    }
    assertThat(covered).isGreaterThan(900);
  }

  @Test
  void undeliveredPacketsAreInfinitelyLate() {
    SummaryAccumulator sums =
        new SummaryAccumulator(
            Scenario.load("paper", List.of("network.slot_ms=0.5")).cases().get(0));
    sums.add(drop(new long[] {0, 30, 20}, 0));
    sums.add(drop(new long[] {0, 0, 0, 0, 40, 8}, 2));
    Summary summary = sums.summary();
    assertThat(summary.latencyMs(0.5)).isEqualTo(1.0);
    assertThat(summary.latencyMs(0.51)).isEqualTo(2.0);
    assertThat(summary.latencyMs(0.9)).isEqualTo(2.0);
    assertThat(summary.latencyMs(0.99)).isInfinite();
    assertThat(summary.shareWithinMs(2)).isEqualTo(0.9);
    assertThat(summary.outage().value()).isEqualTo(0.02);
    assertThat(summary.powerWatts()).isEqualTo(2);
    assertThat(summary.throughputMbps()).isEqualTo(7);
    assertThat(summary.pilotsPerSlot()).isEqualTo(4);
  }

  @Test
  void supportedLoadIsTheFirstCrossingAndIsNeverExtrapolated() {
    double[] loads = {3, 1, 2, 4};
    double[] outages = {0.04, 0.02, 0.06, 0.2};
    assertThat(SupportedLoad.interpolate(loads, outages, 0.05))
        .hasValueCloseTo(1.75, within(1e-12));
    assertThat(SupportedLoad.interpolate(loads, outages, 0.2)).hasValue(4);
    assertThat(SupportedLoad.interpolate(loads, outages, 0.01)).isEmpty();
    assertThat(SupportedLoad.interpolate(loads, outages, 0.3)).isEmpty();
  }

  private static DropResult drop(long[] latencyCounts, long undelivered) {
    return new DropResult(
        0,
        10,
        latencyCounts,
        undelivered,
        List.of(new DropResult.User(0, 0, 0, 0, -90, 1, 50, undelivered, 7)),
        List.of(new DropResult.Station(0, 0, 1), new DropResult.Station(0, 0, 3)),
        40,
        0,
        0,
        0,
        List.of(),
        List.of(),
        List.of());
  }
}
