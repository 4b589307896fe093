package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.Fixtures.deployment;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.channel.spi.RandomStreams;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathLossTest {
  private static final PathLoss UMI = new PathLoss(Environment.UMI, 2);
  private static final PathLoss UMA = new PathLoss(Environment.UMA, 2);

  @ParameterizedTest
  @CsvSource({
    "UMI, 10, 50, 74.23, 89.00", "UMI, 10, 125, 82.81, 102.87",
    "UMI, 10, 250, 94.82, 113.47", "UMI, 10, 500, 106.86, 124.09",
    "UMI, 25, 50, 75.01, 90.32", "UMI, 25, 125, 82.61, 103.10",
    "UMI, 25, 250, 88.82, 113.53", "UMI, 25, 500, 98.78, 124.10",
    "UMA, 25, 50, 72.35, 87.65", "UMA, 25, 125, 80.32, 101.80",
    "UMA, 25, 250, 86.82, 113.35", "UMA, 25, 500, 96.88, 125.06"
  })
  void workedLosses(
      Environment environment, double stationM, double groundM, double clear, double blocked) {
    PathLoss law = new PathLoss(environment, 2);
    Sightline line = new Sightline(groundM, 0, stationM, 1.5);
    assertThat(law.lossDb(line, true, 1)).isCloseTo(clear, within(0.005));
    assertThat(law.lossDb(line, false, 1)).isCloseTo(blocked, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({
    "50, 0.5196, 0.6494, -5.643",
    "125, 0.1706, 0.2617, -1.428",
    "250, 0.0729, 0.0895, -0.505",
    "500, 0.0360, 0.0363, -0.178"
  })
  void workedProbabilitiesAndOffsets(double groundM, double umi, double uma, double offsetDeg) {
    assertThat(UMI.lineOfSightProbability(groundM, 1.5)).isCloseTo(umi, within(5e-5));
    assertThat(UMA.lineOfSightProbability(groundM, 1.5)).isCloseTo(uma, within(5e-5));
    Link link = new Link(new Sightline(groundM, 0, 10, 1.5), false, false, 0);
    assertThat(ZenithDeparture.of(Environment.UMI, 2, link).offsetDeg())
        .isCloseTo(offsetDeg, within(5e-4));
  }

  @Test
  void workedWalls() {
    assertThat(Wall.LOW.lossDb(2, 0)).isCloseTo(11.825, within(5e-4));
    assertThat(Wall.HIGH.lossDb(2, 0)).isCloseTo(22.425, within(5e-4));
    assertThat(Wall.LOW.lossDb(2, 1)).isCloseTo(11.825 + 4.4, within(5e-4));
    assertThat(Wall.HIGH.lossDb(2, -1)).isCloseTo(22.425 - 6.5, within(5e-4));
    assertThat(Wall.LEGACY.lossDb(2, 3)).isEqualTo(20);
  }

  @Test
  void highUsersInUmaSeeFurtherAndOverTallerClutter() {
    double bonus = Math.pow(0.95, 1.5) * 1.25 * Math.exp(-100.0 / 150);
    assertThat(UMA.lineOfSightProbability(100, 22.5) / UMA.lineOfSightProbability(100, 13))
        .isCloseTo(1 + bonus, within(1e-12));
    UniformRandomProvider random = RandomStreams.of(1, 0, "test");
    double[] heights = new double[10_000];
    Arrays.setAll(heights, i -> UMA.clutterHeightM(new Sightline(100, 0, 25, 22.5), random));
    assertThat(heights).containsOnly(1, 12, 15, 18, 21);
    assertThat(Arrays.stream(heights).filter(height -> height == 1).count() / 1e4)
        .isCloseTo(1 / (1 + bonus), within(0.02));
  }

  /** Indoors adds the wall and 0.5 dB for each metre: 12.5 m, or 25 / 3 m for the lesser of two. */
  @ParameterizedTest
  @CsvSource({"legacy, 26.25", "low, 15.99", "high, 26.59", "mixed, 21.29"})
  void meanBuildingLoss(String wall, double expectedDb) {
    String common = "sites=1 users_per_cell=50 line_of_sight=never wall_model=" + wall;
    double sum = 0;
    for (int drop = 0; drop < 60; drop++) {
      Deployment inside = deployment(Environment.UMI, common + " indoor_fraction=1", drop);
      Deployment outside = deployment(Environment.UMI, common + " indoor_fraction=0", drop);
      for (int user = 0; user < 50; user++) {
        sum += inside.link(0, user).lossDb() - outside.link(0, user).lossDb();
      }
    }
    assertThat(sum / 3000).isCloseTo(expectedDb, within(0.5));
  }
}
