package io.github.beamslot.report.spi.reproduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.report.spi.reproduction.Claim.Range;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.Interval;
import io.github.beamslot.sim.Scenario;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void verdictsFollowTheRule() {
    assertThat(verdict(Range.atLeast(43), 43, 60)).isEqualTo("holds");
    assertThat(verdict(Range.atLeast(43), 40, 60)).isEqualTo("undecided");
    assertThat(verdict(Range.atLeast(43), 20, 42)).isEqualTo("fails");
    assertThat(verdict(Range.atMost(5), 5.1, INFINITY)).isEqualTo("fails");
    assertThat(verdict(Range.atMost(5), -INFINITY, INFINITY)).isEqualTo("undecided");
    assertThat(verdict(Range.above(0), 0, 0)).isEqualTo("fails");
    assertThat(verdict(Range.about(11), 9, 13)).isEqualTo("holds");
    assertThat(verdict(Range.about(11), 2, 8)).isEqualTo("fails");
    assertThat(verdict(Range.within(20), -25, 5)).isEqualTo("undecided");
    assertThat(verdict(Range.fittedTo(0.045), 0.045, 0.045)).isEqualTo("fitted");
  }

  @Test
  void latenciesCountRepeatedDropsAndUndeliveredPackets() {
    Latencies sample = new Latencies();
    sample.add(drop(10, 0, 0, 4, 6));
    sample.add(drop(10, 8, 0, 0, 0, 2));
    assertThat(sample.shareWithin(new int[] {0, 0, 0, 1}, 6)).isEqualTo(0.8);
    assertThat(sample.shareWithin(new int[] {0, 1}, 6)).isEqualTo(0.6);
    assertThat(sample.latencySlots(new int[] {0}, 0.7)).isCloseTo(1.5, within(1e-12));
    assertThat(sample.latencySlots(new int[] {0, 1}, 0.55)).isCloseTo(2.5, within(1e-12));
    assertThat(sample.latencySlots(new int[] {0, 1}, 0.9)).isInfinite();
  }

  @Test
  void noCaseIsComputedTwice() {
    assertThat(Grid.all()).extracting(Grid::name).doesNotHaveDuplicates();
    assertThat(Grid.all())
        .flatExtracting(
            grid -> Scenario.parse("preset = 'paper'", Path.of(""), grid.overrides()).cases())
        .extracting(Case::canonicalText)
        .hasSizeGreaterThan(100)
        .doesNotHaveDuplicates();
  }

  private static DropResult drop(long packets, long late, long... latencyCounts) {
    List<DropResult.User> users = List.of(new DropResult.User(0, 0, 0, 0, 0, 1, packets, late, 0));
    return new DropResult(
        0, 300, latencyCounts, late, users, List.of(), 0, 0, 0, 0, List.of(), List.of(), List.of());
  }

  private static String verdict(Range paper, double low, double high) {
    return new Claim(Part.FIG5, "", paper, new Interval((low + high) / 2, low, high)).verdict();
  }
}
