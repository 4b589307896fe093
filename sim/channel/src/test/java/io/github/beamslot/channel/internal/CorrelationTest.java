package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.Fixtures.deployment;
import static io.github.beamslot.channel.internal.Fixtures.entry;
import static io.github.beamslot.channel.internal.Fixtures.settings;
import static io.github.beamslot.channel.internal.Fixtures.slot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.ChannelModel;
import io.github.beamslot.channel.spi.ChannelModels;
import io.github.beamslot.engine.Dimensions;
import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.BesselJ;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Correlations of the generated channels, measured over 3200 links. */
class CorrelationTest {
  private static final int DROPS = 50;

  /**
   * Over the random phases, a link's correlation is the sum over its rays of power times exp(j 2 pi
   * (Doppler dt - delay df + direction . dx / wavelength)). Measured products, regressed on that
   * prediction, must have a slope of 1.
   */
  @ParameterizedTest
  @CsvSource({"40, 0, 0, 0", "0, 3, 0, 0", "0, 0, 1, 0", "0, 0, 0, 1", "0, 0, 0, 2", "15, 1, 0, 1"})
  void followTheRays(int slots, int subchannels, int rxSteps, int txSteps) {
    String text = "tx_antennas=3 subchannel_khz=500";
    TimeSeries series = TimeSeries.of(settings(text));
    Complex products = Complex.ZERO;
    double squares = 0;
    for (int number = 0; number < DROPS; number++) {
      Deployment deployment = deployment(Environment.UMI, text, number);
      ClusteredDrop drop = new ClusteredDrop(deployment, series, Long.MAX_VALUE);
      Dimensions sizes = drop.dimensions();
      double[] before = slot(drop, 0);
      double[] after = slot(drop, slots);
      for (int link = 0; link < 64; link++) {
        int site = link / 16;
        int user = link % 16;
        Complex measured =
            entry(after, sizes.index(site, user, subchannels, rxSteps, txSteps))
                .multiply(entry(before, sizes.index(site, user, 0, 0, 0)).conjugate())
                .divide(deployment.pathGain(site, user));
        Complex predicted =
            predict(deployment, site, user, slots * 1e-3, subchannels * 500e3, rxSteps, txSteps);
        products = products.add(measured.multiply(predicted.conjugate()));
        squares += predicted.norm() * predicted.norm();
      }
    }
    assertThat(products.divide(squares).subtract(1).norm()).isLessThan(0.1);
    assertThat(squares / (64 * DROPS))
        .as("neither fully correlated nor independent")
        .isBetween(0.05, 0.8);
  }

  /** Indoors the rays arrive near the horizon, so over all headings Clarke's J0 nearly holds. */
  @Test
  void overManyUsersTimeCorrelationIsCloseToBessel() {
    ChannelModel model = ChannelModels.named("umi", settings("indoor_fraction=1 tx_antennas=1"));
    int[] lags = {1, 20, 45, 69, 110};
    double[] sums = new double[lags.length];
    double power = 0;
    for (int number = 0; number < DROPS; number++) {
      ChannelDrop drop = model.drop(1, number);
      double[] first = normalized(drop, 0);
      power += StatUtils.sumSq(first);
      for (int lag = 0; lag < lags.length; lag++) {
        sums[lag] += MathArrays.linearCombination(first, normalized(drop, lags[lag]));
      }
    }
    for (int lag = 0; lag < lags.length; lag++) {
      double clarke = BesselJ.value(0, 2 * Math.PI * 5.556 * lags[lag] * 1e-3);
      assertThat(sums[lag] / power).isCloseTo(clarke, within(0.1));
    }
  }

  @Test
  void rayleighFadingIsIndependentInSlotsAndEntries() {
    ChannelDrop drop = ChannelModels.named("rayleigh", settings("subchannels=40")).drop(1, 0);
    double[] first = normalized(drop, 0);
    double entries = drop.dimensions().entries();
    assertThat(StatUtils.sumSq(first) / entries).isCloseTo(1, within(0.02));
    assertThat(MathArrays.linearCombination(first, normalized(drop, 1)) / entries)
        .isCloseTo(0, within(0.02));
    for (int shift : new int[] {1, 2, 32, 40 * 32}) {
      double[] shifted = Arrays.copyOfRange(first, shift, shift + first.length);
      assertThat(MathArrays.linearCombination(first, shifted) / entries).isCloseTo(0, within(0.02));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "line_of_sight=always indoor_fraction=0 tx_cross_polarized=true rx_cross_polarized=true",
        "sites=1 sectors=3 tx_element=3gpp tx_tilt_deg=15 tx_subarray_rows=4 rx_cross_polarized=true"
      })
  void gainIsTheMeanPowerOfAnEntry(String text) {
    ChannelModel model = ChannelModels.named("uma", settings(text + " speed_kmh=0"));
    double sum = 0;
    for (int number = 0; number < DROPS; number++) {
      ChannelDrop drop = model.drop(1, number);
      sum += StatUtils.sumSq(normalized(drop, 0)) / drop.dimensions().entries();
    }
    assertThat(sum / DROPS).isCloseTo(1, within(0.05));
  }

  private static double[] normalized(ChannelDrop drop, int slot) {
    double[] channels = slot(drop, slot);
    int users = drop.dimensions().users();
    int linkLength = channels.length / drop.dimensions().stations() / users;
    Arrays.setAll(
        channels,
        i -> channels[i] / Math.sqrt(drop.gain(i / linkLength / users, i / linkLength % users)));
    return channels;
  }

  private static Complex predict(
      Deployment deployment, int site, int user, double seconds, double hz, int rx, int tx) {
    Rays rays = new Rays(deployment, site, user);
    Terminal terminal = deployment.user(user);
    Complex sum = Complex.ZERO;
    for (int tap = 0; tap < rays.tapDelaysSeconds.length; tap++) {
      for (int ray = rays.tapStarts[tap]; ray < rays.tapStarts[tap + 1]; ray++) {
        double turns =
            5.556 * seconds * along(rays.arrivals, ray, terminal.headingRad())
                - hz * rays.tapDelaysSeconds[tap]
                + 0.5 * rx * along(rays.arrivals, ray, terminal.bearingRad() + Math.PI / 2)
                + 0.5 * tx * along(rays.departures, ray, Math.PI / 2);
        sum = sum.add(Fixtures.turn(2 * Math.PI * turns).multiply(rays.powers[ray]));
      }
    }
    return sum;
  }

  private static double along(Directions rays, int ray, double azimuth) {
    return rays.sinZenith[ray]
        * (rays.cosAzimuth[ray] * Math.cos(azimuth) + rays.sinAzimuth[ray] * Math.sin(azimuth));
  }
}
