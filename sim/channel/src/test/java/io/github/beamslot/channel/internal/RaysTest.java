package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.Fixtures.deployment;
import static io.github.beamslot.channel.internal.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.beamslot.channel.spi.Team;
import io.github.beamslot.channel.spi.calibration.Spreads;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RaysTest {
  private static final String MANY = "sites=1 users_per_cell=300 ";

  @ParameterizedTest
  @CsvSource({"always, 0, 12", "never, 0, 19", "always, 1, 12"})
  void tapsHoldThePowerAndTheStrongestTwoAreSplit(String sight, int indoor, int clusters) {
    String settings = MANY + "line_of_sight=" + sight + " indoor_fraction=" + indoor;
    Deployment deployment = deployment(Environment.UMI, settings, 0);
    for (int user = 0; user < 300; user++) {
      Rays rays = new Rays(deployment, 0, user);
      assertThat(rays.direct).isEqualTo(sight.equals("always") && indoor == 0);
      int first = rays.direct ? 1 : 0;
      double[] scattered = Arrays.copyOfRange(rays.powers, first, rays.count());
      assertThat(scattered.length).isLessThanOrEqualTo(20 * clusters);
      assertThat(StatUtils.sum(rays.powers)).isBetween(0.985, 1 + 1e-12);
      assertThat(StatUtils.min(scattered)).isGreaterThan(scattered[0] * Math.pow(10, -2.5));
      assertThat(scattered[0]).isEqualTo(StatUtils.max(scattered));
      assertThat(IntStream.range(first, first + 7).map(tap -> rays.tapStarts[tap] - first))
          .containsExactly(0, 10, 16, 20, 30, 36, 40);
      assertThat(rays.tapDelaysSeconds[first + 2] - rays.tapDelaysSeconds[first])
          .isCloseTo(2.56e-9 * (rays.direct ? 5 : 11), within(1e-15));
      if (rays.direct) {
        double k = Math.pow(10, deployment.largeScale(0, user).riceanDb() / 10);
        assertThat(rays.powers[0]).isCloseTo(k / (k + 1), within(1e-12));
      }
    }
  }

  /**
   * The medians of the rays' spreads over those drawn in step 4. The expected values come from a
   * separate NumPy model of steps 4 to 7, with 2500 links each.
   */
  @ParameterizedTest
  @CsvSource({
    "UMI, always, 1.00, 0.95, 0.84, 1.03, 1.13",
    "UMI, never, 0.95, 1.13, 1.08, 1.11, 1.39",
    "UMA, always, 1.02, 1.00, 0.66, 1.06, 1.07",
    "UMA, never, 0.96, 1.03, 1.00, 1.15, 1.08"
  })
  void raysHaveTheSpreadsOfASeparateModel(
      Environment environment,
      String sight,
      double ds,
      double asd,
      double asa,
      double zsd,
      double zsa) {
    // One user a drop, since neighbours share their large-scale parameters.
    Infrastructure infrastructure =
        new Infrastructure(
            environment,
            settings("sites=1 users_per_cell=1 indoor_fraction=0 line_of_sight=" + sight));
    double[][] ratios = new double[5][800];
    for (int drop = 0; drop < 800; drop++) {
      Deployment deployment = new Deployment(infrastructure, 7, drop, Team.ALONE);
      Rays rays = new Rays(deployment, 0, 0);
      LargeScale drawn = deployment.largeScale(0, 0);
      ratios[0][drop] = Spreads.delaySeconds(rays) / drawn.delaySpreadSeconds();
      ratios[1][drop] = azimuthSpread(rays.departures, rays) / drawn.asdDeg();
      ratios[2][drop] = azimuthSpread(rays.arrivals, rays) / drawn.asaDeg();
      ratios[3][drop] = zenithSpread(rays.departures, rays) / drawn.zsdDeg();
      ratios[4][drop] = zenithSpread(rays.arrivals, rays) / drawn.zsaDeg();
    }
    double[] expected = {ds, asd, asa, zsd, zsa};
    for (int spread = 0; spread < ratios.length; spread++) {
      assertThat(StatUtils.percentile(ratios[spread], 50))
          .isCloseTo(expected[spread], withinPercentage(10));
    }
  }

  @Test
  void crossPolarizationFollowsItsLaw() {
    Deployment deployment =
        deployment(Environment.UMI, MANY + "indoor_fraction=1 rx_cross_polarized=true", 0);
    double[] xprDb =
        IntStream.range(0, 100)
            .mapToObj(user -> new Rays(deployment, 0, user).leakages)
            .flatMapToDouble(Arrays::stream)
            .map(leakage -> -10 * Math.log10(leakage))
            .toArray();
    assertThat(StatUtils.mean(xprDb)).isCloseTo(9, within(0.15));
    assertThat(Math.sqrt(StatUtils.variance(xprDb))).isCloseTo(5, within(0.1));
  }

  @Test
  void circularSpreadLooksAcrossTheCut() {
    Directions rays = new Directions(2);
    rays.set(0, 90, 170);
    rays.set(1, 90, -170);
    assertThat(Spreads.angleDeg(rays.sinAzimuth, rays.cosAzimuth, new double[] {0.2, 0.8}))
        .isCloseTo(8, within(1e-9));
  }

  private static double azimuthSpread(Directions directions, Rays rays) {
    return Spreads.angleDeg(directions.sinAzimuth, directions.cosAzimuth, rays.powers);
  }

  private static double zenithSpread(Directions directions, Rays rays) {
    return Spreads.angleDeg(directions.sinZenith, directions.cosZenith, rays.powers);
  }
}
