package io.github.beamslot.channel.spi.calibration;

import static java.util.Map.entry;

import io.github.beamslot.channel.internal.ClusteredDrop;
import io.github.beamslot.channel.internal.Decibels;
import io.github.beamslot.channel.internal.Deployment;
import io.github.beamslot.channel.internal.Directions;
import io.github.beamslot.channel.internal.Environment;
import io.github.beamslot.channel.internal.Infrastructure;
import io.github.beamslot.channel.internal.PlacedDrop;
import io.github.beamslot.channel.internal.RayleighDrop;
import io.github.beamslot.channel.internal.Rays;
import io.github.beamslot.channel.internal.TimeSeries;
import io.github.beamslot.channel.spi.ChannelSettings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.hipparchus.stat.StatUtils;

/** The set-ups of Tables 7.8-1 and 7.8-2 at 6 GHz, in the keys of any scenario. */
enum CalibrationSetup {
  /** One port on a column of ten elements; no fading. */
  LARGE_SCALE(5) {
    @Override
    Map<String, Object> antennas() {
      return Map.of(
          "network.tx_antennas", 1,
          "network.tx_subarray_rows", 10,
          "network.tx_electrical_tilt_deg", 12,
          "network.rx_antennas", 1);
    }

    @Override
    void measure(Deployment deployment, ObjDoubleConsumer<Curve> samples) {
      RayleighDrop drop = new RayleighDrop(deployment);
      for (int user = 0; user < drop.dimensions().users(); user++) {
        measureGains(drop, user, Curve.COUPLING_GAIN, Curve.GEOMETRY, samples);
      }
    }
  },

  /** One panel's two ports of 4 x 4 elements. Each has the mean gain of port 0. */
  CONFIGURATION_1(1) {
    @Override
    Map<String, Object> antennas() {
      return Map.of(
          "network.tx_antennas", 2,
          "network.tx_cross_polarized", true,
          "network.tx_subarray_rows", 4,
          "network.tx_subarray_columns", 4,
          "network.tx_electrical_tilt_deg", 12,
          "network.rx_cross_polarized", true);
    }

    @Override
    void measure(Deployment deployment, ObjDoubleConsumer<Curve> samples) {
      ClusteredDrop drop = clustered(deployment);
      for (int user = 0; user < drop.dimensions().users(); user++) {
        measureGains(drop, user, Curve.PANEL_GAIN, Curve.PANEL_SIR, samples);
        Rays rays = new Rays(deployment, servingSite(drop, user), user);
        samples.accept(Curve.DELAY_SPREAD, Spreads.delaySeconds(rays) * 1e9);
        measureAngles(rays.departures, rays.powers, Curve.ASD, Curve.ZSD, samples);
        measureAngles(rays.arrivals, rays.powers, Curve.ASA, Curve.ZSA, samples);
      }
    }
  },

  /** 2 x 2 vertical elements, seen on resource blocks across 20 MHz. */
  CONFIGURATION_2(0.1) {
    @Override
    Map<String, Object> antennas() {
      return Map.of(
          "network.tx_antennas", 4,
          "network.tx_rows", 2,
          "network.rx_cross_polarized", true,
          "network.subchannels", 10,
          "network.subchannel_khz", 2000);
    }

    @Override
    void measure(Deployment deployment, ObjDoubleConsumer<Curve> samples) {
      ClusteredDrop drop = clustered(deployment);
      for (int user = 0; user < drop.dimensions().users(); user++) {
        double[] matrices = drop.link(drop.serving(user), user, 0);
        double pathGain = deployment.pathGain(servingSite(drop, user), user);
        int rowLength = 2 * drop.dimensions().txAntennas();
        for (int start = 0; start < matrices.length; start += 2 * rowLength) {
          double[] eigenvalues = eigenvalues(matrices, start, rowLength);
          samples.accept(Curve.FIRST_EIGENVALUE, Decibels.of(eigenvalues[0] / pathGain));
          samples.accept(Curve.SECOND_EIGENVALUE, Decibels.of(eigenvalues[1] / pathGain));
        }
      }
    }
  };

  private final double dropShare;

  CalibrationSetup(double dropShare) {
    this.dropShare = dropShare;
  }

  /** Returns this set-up's drops: more where they are cheap, fewer where the curves are steady. */
  int drops(int ofConfiguration1) {
    return (int) Math.max(1, Math.round(dropShare * ofConfiguration1));
  }

  abstract Map<String, Object> antennas();

  /** Hands over every user's value of each of the set-up's curves. */
  abstract void measure(Deployment deployment, ObjDoubleConsumer<Curve> samples);

  Infrastructure infrastructure(Environment environment) {
    boolean micro = environment == Environment.UMI;
    Map<String, Object> values = new HashMap<>(antennas());
    values.putAll(
        Map.ofEntries(
            entry("network.sites", 19),
            entry("network.sectors", 3),
            entry("network.users_per_cell", 10),
            entry("network.site_distance_m", micro ? 200 : 500),
            entry("network.min_distance_m", micro ? 10 : 35),
            entry("network.station_height_m", micro ? 10 : 25),
            entry("network.wrap_around", true),
            entry("network.attachment", "strongest"),
            entry("network.upper_floors", true),
            entry("network.tx_element", "3gpp"),
            entry("channel.carrier_ghz", 6),
            entry("channel.wall_model", "mixed"),
            entry("channel.speed_kmh", 0)));
    return new Infrastructure(environment, ChannelSettings.of(values));
  }

  private static ClusteredDrop clustered(Deployment deployment) {
    return new ClusteredDrop(deployment, TimeSeries.of(deployment.infrastructure().settings()), 0);
  }

  private static int servingSite(PlacedDrop drop, int user) {
    return drop.infrastructure.layout().siteOf(drop.serving(user));
  }

  private static void measureGains(
      PlacedDrop drop, int user, Curve gain, Curve ratio, ObjDoubleConsumer<Curve> samples) {
    double[] gains = new double[drop.dimensions().stations()];
    Arrays.setAll(gains, station -> drop.gain(station, user));
    double served = gains[drop.serving(user)];
    samples.accept(gain, Decibels.of(served));
    samples.accept(ratio, Decibels.of(served / (StatUtils.sum(gains) - served)));
  }

  private static void measureAngles(
      Directions rays,
      double[] powers,
      Curve azimuth,
      Curve zenith,
      ObjDoubleConsumer<Curve> samples) {
    samples.accept(azimuth, Spreads.angleDeg(rays.sinAzimuth, rays.cosAzimuth, powers));
    samples.accept(zenith, Spreads.angleDeg(rays.sinZenith, rays.cosZenith, powers));
  }

  /** Returns the eigenvalues of H H^H for a matrix of two rows, the greater first. */
  private static double[] eigenvalues(double[] h, int start, int rowLength) {
    double first = StatUtils.sumSq(h, start, rowLength);
    double second = StatUtils.sumSq(h, start + rowLength, rowLength);
    double re = 0;
    double im = 0;
    for (int i = start; i < start + rowLength; i += 2) {
      re += h[i] * h[i + rowLength] + h[i + 1] * h[i + rowLength + 1];
      im += h[i + 1] * h[i + rowLength] - h[i] * h[i + rowLength + 1];
    }
    double determinant = first * second - re * re - im * im;
    double mean = (first + second) / 2;
    double greater = mean + Math.sqrt(Math.max(0, mean * mean - determinant));
    return new double[] {greater, Math.max(determinant / greater, Double.MIN_NORMAL)};
  }
}
