package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.Fixtures.settings;
import static io.github.beamslot.channel.internal.Fixtures.slot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.ChannelModel;
import io.github.beamslot.channel.Position;
import io.github.beamslot.channel.spi.ChannelModels;
import io.github.beamslot.channel.spi.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the simulator relies on, for every model. */
class ChannelDropTest {
  @ParameterizedTest
  @CsvSource({"umi, ''", "uma, speed_kmh=60", "rayleigh, ''"})
  void valuesDoNotDependOnWhatWasAskedBefore(String name, String text) {
    ChannelModel model = ChannelModels.named(name, settings(text));
    ChannelDrop wandered = model.drop(5, 2);
    double[] channels = new double[2 * wandered.dimensions().entries()];
    UniformRandomProvider random = RandomStreams.of(1, 0, "test");
    for (int request = 0; request < 60; request++) {
      wandered.fill(random.nextInt(1000), random.nextInt(16), channels);
    }
    assertThat(slot(wandered, 400)).isEqualTo(slot(model.drop(5, 2), 400));
    assertThat(slot(wandered, 3)).isEqualTo(slot(model.drop(5, 2), 3));
    assertThat(slot(wandered, 3)).isNotEqualTo(slot(model.drop(5, 3), 3));
    assertThat(slot(wandered, 3)).isNotEqualTo(slot(model.drop(6, 2), 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"umi", "rayleigh"})
  void fillWritesOnlyItsUser(String name) {
    ChannelDrop drop = ChannelModels.named(name, settings("")).drop(1, 0);
    double[] channels = new double[2 * drop.dimensions().entries()];
    drop.fill(0, 5, channels);
    for (int i = 0; i < channels.length; i++) {
      assertThat(channels[i] != 0).isEqualTo(i / 128 % 16 == 5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"umi", "uma", "rayleigh"})
  void extraLossOnlyScales(String name) {
    String common = "sectors=3 attachment=strongest users_per_cell=1 extra_loss_db=";
    ChannelDrop plain = ChannelModels.named(name, settings(common + 0)).drop(1, 0);
    ChannelDrop weaker = ChannelModels.named(name, settings(common + 20)).drop(1, 0);
    double[] expected = Arrays.stream(slot(plain, 9)).map(x -> x / 10).toArray();
    assertThat(slot(weaker, 9)).containsExactly(expected, within(1e-12 * StatUtils.max(expected)));
    for (int user = 0; user < 12; user++) {
      assertThat(weaker.serving(user)).isEqualTo(plain.serving(user));
      assertThat(weaker.userPosition(user)).isPresent().isEqualTo(plain.userPosition(user));
      assertThat(weaker.gain(1, user) / plain.gain(1, user)).isCloseTo(0.01, within(1e-14));
    }
  }

  @Test
  void usersAttachToTheirCellOrTheStrongest() {
    String sectored = "sectors=3 tx_element=3gpp";
    ChannelDrop byCell = ChannelModels.named("umi", settings(sectored)).drop(1, 0);
    ChannelDrop byGain =
        ChannelModels.named("umi", settings(sectored + " attachment=strongest")).drop(1, 0);
    for (int user = 0; user < 48; user++) {
      assertThat(byCell.serving(user)).isEqualTo(user / 4);
      for (int station = 0; station < 12; station++) {
        assertThat(byGain.gain(byGain.serving(user), user))
            .isGreaterThanOrEqualTo(byGain.gain(station, user));
      }
    }
    assertThat(byGain.stationPosition(5)).contains(new Position(250, 0, 25));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "site_distance_m=10 min_distance_m=1 station_height_m=1.5 carrier_ghz=0.5 speed_kmh=0",
        "site_distance_m=10000 min_distance_m=4500 carrier_ghz=100 speed_kmh=1000 wall_model=high",
        "station_height_m=1.5 user_height_m=22.5 upper_floors=true tx_tilt_deg=90 tx_element=3gpp",
        "station_height_m=150 tx_subarray_rows=64 tx_electrical_tilt_deg=-90 speed_kmh=0.000000001",
        "sites=1 users_per_cell=1 extra_loss_db=200 antenna_spacing=100 slot_ms=1000"
      })
  void extremeSettingsGiveFiniteChannels(String text) {
    for (String name : ChannelModels.NAMES) {
      ChannelDrop drop = ChannelModels.named(name, settings(text)).drop(-1, 0);
      assertThat(StatUtils.sumSq(slot(drop, Integer.MAX_VALUE))).isFinite().isPositive();
      assertThat(drop.gain(0, 0)).isFinite().isPositive();
    }
  }

  @Test
  void streamsDifferInEveryArgument() {
    List<UniformRandomProvider> streams = new ArrayList<>();
    for (int bits = 0; bits < 1024; bits++) {
      for (String purpose : List.of("traffic", "error")) {
        streams.add(RandomStreams.of(bits & 3, bits >> 2 & 3, purpose, bits >> 4 & 7, bits >> 7));
      }
    }
    assertThat(streams.stream().map(UniformRandomProvider::nextLong).distinct()).hasSize(2048);
  }
}
