package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.Fixtures.settings;
import static io.github.beamslot.channel.internal.Fixtures.slot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.spi.BuiltInModel;
import io.github.beamslot.channel.spi.ChannelModels;
import io.github.beamslot.channel.spi.KeptChannels;
import io.github.beamslot.channel.spi.Team;
import io.github.beamslot.engine.Links;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeptChannelsTest {
  private static final String SECTORS =
      "sites=3 sectors=3 users_per_cell=3 tx_element=3gpp tx_antennas=16 tx_cross_polarized=true"
          + " subchannels=13 ";

  @ParameterizedTest
  @CsvSource({"uma, speed_kmh=60", "umi, neighbours=4", "rayleigh, neighbours=5"})
  void bitsDoNotDependOnTheThreads(String name, String text) {
    BuiltInModel model = ChannelModels.named(name, settings(SECTORS + text));
    assertThat(kept(model.open(1, 0, new Team(3), () -> 0), 5))
        .isEqualTo(kept(model.open(1, 0, Team.ALONE, () -> 0), 5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"speed_kmh=60", "neighbours=4"})
  void bitsDoNotDependOnWhichWavesAreKept(String text) {
    Deployment deployment = Fixtures.deployment(Environment.UMI, SECTORS + text, 0);
    TimeSeries series = TimeSeries.of(settings(SECTORS + text));
    assertThat(kept(new ClusteredDrop(deployment, series, 1 << 20), 7))
        .isEqualTo(kept(new ClusteredDrop(deployment, series, Long.MAX_VALUE), 7));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 8})
  void usersKeepTheirOwnStationAndTheStrongestOthers(int count) {
    KeptChannels channels =
        ChannelModels.named("umi", settings(SECTORS + "neighbours=" + count))
            .open(1, 0, Team.ALONE, () -> 0);
    ChannelDrop drop = channels.drop();
    Links links = channels.links();
    assertThat(links.perUser()).isEqualTo(count);
    for (int user = 0; user < 27; user++) {
      assertThat(links.kept(drop.serving(user), user)).isTrue();
      for (int far = 0; far < 9; far++) {
        assertThat(links.farGain(far, user))
            .isEqualTo(links.kept(far, user) ? 0 : drop.gain(far, user));
        for (int rank = 0; rank < count; rank++) {
          int near = links.station(rank, user);
          assertThat(
                  near == drop.serving(user) || drop.gain(near, user) >= links.farGain(far, user))
              .isTrue();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"speed_kmh=3", "speed_kmh=60"})
  void keptLinksAreThoseOfTheWholeNetwork(String speed) {
    ChannelDrop whole = ChannelModels.named("umi", settings(SECTORS + speed)).drop(1, 0);
    KeptChannels sparse =
        ChannelModels.named("umi", settings(SECTORS + speed + " neighbours=4"))
            .open(1, 0, Team.ALONE, () -> 0);
    double[] expected = kept(KeptChannels.of(whole, 4), 9);
    double tolerance = 1e-11 * Arrays.stream(expected).max().orElseThrow();
    assertThat(kept(sparse, 9)).containsExactly(expected, within(tolerance));
    assertThat(slot(sparse.drop(), 9)).containsExactly(slot(whole, 9), within(tolerance));
  }

  @Test
  void moreNeighboursThanStationsAreAll() {
    assertThat(
            ChannelModels.named("umi", settings("neighbours=9"))
                .open(1, 0, Team.ALONE, () -> 0)
                .links())
        .matches(Links::complete);
  }

  private static double[] kept(KeptChannels channels, int slot) {
    double[] values = new double[2 * channels.links().layout().entries()];
    channels.fill(slot, IntStream.range(0, channels.links().layout().users()).toArray(), values);
    return values;
  }
}
