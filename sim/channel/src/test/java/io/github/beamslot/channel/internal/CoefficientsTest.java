package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.Fixtures.deployment;
import static io.github.beamslot.channel.internal.Fixtures.entry;
import static io.github.beamslot.channel.internal.Fixtures.settings;
import static io.github.beamslot.channel.internal.Fixtures.slot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.channel.spi.ChannelKey;
import io.github.beamslot.channel.spi.ChannelSettings;
import io.github.beamslot.channel.spi.RandomStreams;
import io.github.beamslot.engine.Dimensions;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fast sums against step 11 as it is printed, one ray at a time. */
class CoefficientsTest {
  @ParameterizedTest
  @CsvSource({
    "UMI, true, ''",
    "UMI, true, speed_kmh=0 tx_antennas=1 rx_antennas=1 subchannels=1",
    "UMI, true, speed_kmh=0.1 tx_antennas=5 rx_antennas=3 subchannels=7 antenna_spacing=0.7",
    "UMA, true, speed_kmh=15 line_of_sight=never indoor_fraction=0 extra_loss_db=12",
    "UMI, false, speed_kmh=120 line_of_sight=always indoor_fraction=0 carrier_ghz=28 slot_ms=0.125",
    "UMI, true, tx_tilt_deg=20 tx_antennas=6 tx_rows=3 rx_antennas=4 rx_rows=2",
    "UMA, true, sectors=3 tx_element=3gpp tx_antennas=12 tx_rows=2 tx_cross_polarized=true"
        + " rx_antennas=6 rx_cross_polarized=true tx_tilt_deg=9 tx_subarray_rows=3"
        + " tx_subarray_columns=2 tx_electrical_tilt_deg=6 line_of_sight=always indoor_fraction=0.3",
    "UMI, false, sites=19 tx_antennas=64 subchannels=12 wrap_around=true"
  })
  void matchTheLiteralSum(Environment environment, boolean expanded, String text) {
    Deployment deployment = deployment(environment, text, 0);
    TimeSeries series = TimeSeries.of(settings(text));
    assertThat(series.slots() > 1).isEqualTo(expanded);
    ClusteredDrop drop = new ClusteredDrop(deployment, series, 1 << 20);
    Dimensions sizes = drop.dimensions();
    double[] channels = new double[2 * sizes.entries()];
    UniformRandomProvider random = RandomStreams.of(1, 0, "test");
    int window = series.slots();
    for (int slot : new int[] {0, 1, window / 2, window - 1, window, 3 * window + 2, 999}) {
      for (int draw = 0; draw < 3; draw++) {
        int station = random.nextInt(sizes.stations());
        int user = random.nextInt(sizes.users());
        int subchannel = random.nextInt(sizes.subchannels());
        int rx = random.nextInt(sizes.rxAntennas());
        int tx = random.nextInt(sizes.txAntennas());
        drop.fill(slot, user, channels);
        Complex actual = entry(channels, sizes.index(station, user, subchannel, rx, tx));
        Complex expected = literal(deployment, station, user, slot, subchannel, rx, tx);
        assertThat(actual.subtract(expected).norm() / Math.sqrt(drop.gain(station, user)))
            .isLessThan(1e-10);
      }
    }
  }

  @Test
  void panelsPeakWhereTheyAreTilted() {
    Directions down = new Directions(1);
    down.set(0, 102, 0);
    String column = "tx_element=3gpp tx_subarray_rows=10 ";
    assertThat(gainDb(column + "tx_tilt_deg=12", down)).isCloseTo(18, within(1e-9));
    assertThat(gainDb(column + "tx_electrical_tilt_deg=12", down))
        .isCloseTo(18 - 12 * Math.pow(12.0 / 65, 2), within(1e-9));
    down.set(0, 90, 32.5);
    assertThat(gainDb("tx_element=3gpp", down)).isCloseTo(5, within(1e-9));
    down.set(0, 90, 180);
    assertThat(gainDb("tx_element=3gpp", down)).isCloseTo(-22, within(1e-9));
  }

  private static double gainDb(String text, Directions direction) {
    ArrayView view = new ArrayView(AntennaArray.ofStation(settings(text)), 1);
    view.look(0, direction);
    return 20 * Math.log10(view.amplitudes[0]);
  }

  private static Complex literal(
      Deployment deployment, int station, int user, int slot, int subchannel, int rx, int tx) {
    Infrastructure infrastructure = deployment.infrastructure();
    ChannelSettings settings = infrastructure.settings();
    int site = infrastructure.layout().siteOf(station);
    Rays rays = new Rays(deployment, site, user);
    var sender =
        new LiteralPanel(
            infrastructure.stationArray(), infrastructure.layout().bearingRad(station));
    var receiver = new LiteralPanel(infrastructure.userArray(), deployment.user(user).bearingRad());
    double wavelengthM = 3e8 / (infrastructure.carrierGhz() * 1e9);
    RealVector movedM =
        LiteralPanel.unit(Math.PI / 2, deployment.user(user).headingRad())
            .mapMultiply(
                settings.number(ChannelKey.SPEED_KMH) / 3.6 * slot * settings.slotSeconds());
    double offsetHz =
        (subchannel - (settings.dimensions().subchannels() - 1) / 2.0) * settings.subchannelHz();
    UniformRandomProvider[] phases = new UniformRandomProvider[4];
    Arrays.setAll(phases, entry -> deployment.random("phases", station, user, entry));
    Complex sum = Complex.ZERO;
    for (int tap = 0; tap < rays.tapDelaysSeconds.length; tap++) {
      for (int ray = rays.tapStarts[tap]; ray < rays.tapStarts[tap + 1]; ray++) {
        double zoa = zenith(rays.arrivals, ray);
        double aoa = azimuth(rays.arrivals, ray);
        Complex[] in = receiver.field(rx, zoa, aoa);
        Complex[] out =
            sender.field(tx, zenith(rays.departures, ray), azimuth(rays.departures, ray));
        Complex[] w = new Complex[4];
        if (rays.direct && ray == 0) {
          w[0] =
              Fixtures.turn(
                  -2 * Math.PI * deployment.link(site, user).line().lengthM() / wavelengthM);
          w[1] = Complex.ZERO;
          w[2] = Complex.ZERO;
          w[3] = w[0].negate();
        } else {
          Arrays.setAll(w, entry -> Fixtures.turn(Math.PI * (2 * phases[entry].nextDouble() - 1)));
          w[1] = w[1].multiply(Math.sqrt(rays.leakages[ray]));
          w[2] = w[2].multiply(Math.sqrt(rays.leakages[ray]));
        }
        double turns =
            LiteralPanel.unit(zoa, aoa).dotProduct(movedM) / wavelengthM
                - offsetHz * rays.tapDelaysSeconds[tap];
        Complex common = Fixtures.turn(2 * Math.PI * turns).multiply(Math.sqrt(rays.powers[ray]));
        for (int entry = 0; entry < 4; entry++) {
          sum = sum.add(in[entry / 2].multiply(w[entry]).multiply(out[entry % 2]).multiply(common));
        }
      }
    }
    double gainDb =
        deployment.largeScale(site, user).shadowingDb()
            - deployment.link(site, user).lossDb()
            - settings.number(ChannelKey.EXTRA_LOSS_DB);
    return sum.multiply(Math.pow(10, gainDb / 20));
  }

  private static double zenith(Directions directions, int ray) {
    return Math.atan2(directions.sinZenith[ray], directions.cosZenith[ray]);
  }

  private static double azimuth(Directions directions, int ray) {
    return Math.atan2(directions.sinAzimuth[ray], directions.cosAzimuth[ray]);
  }
}
