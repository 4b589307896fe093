package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.channel.spi.ChannelKey;
import io.github.beamslot.channel.spi.ChannelModels;
import io.github.beamslot.channel.spi.ChannelSettings;
import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelSettingsTest {
  @Test
  void defaultsAreThePapers() {
    ChannelSettings settings = ChannelSettings.of(Map.of("traffic.model", "full"));
    assertThat(settings.dimensions()).isEqualTo(new Dimensions(4, 16, 4, 2, 8));
    assertThat(settings.slotSeconds()).isEqualTo(1e-3);
    assertThat(settings.subchannelHz()).isEqualTo(180e3);
    assertThat(new Infrastructure(Environment.UMI, settings).wavelengthM()).isEqualTo(0.15);
    assertThat(settings).isEqualTo(settings("sites=4.0 speed_kmh=3 wall_model=Legacy"));
    assertThat(settings).isNotEqualTo(settings("extra_loss_db=1"));
    assertThat(ChannelKey.values())
        .allMatch(k -> k.check(k.defaultValue()).equals(k.defaultValue()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          sites=0 | network.sites is 0; it must be a whole number from 1 to 1000
          sites=2.5 | network.sites is 2.5;
          sites=4294967300 | network.sites is 4294967300;
          sites=four | network.sites is 'four';
          sectors=2 | network.sectors is 2; it must be 1 or 3
          indoor_fraction=80 | channel.indoor_fraction is 80; it must be a number from 0 to 1
          speed_kmh=NaN | channel.speed_kmh is NaN;
          wrap_around=1 | it must be true or false
          wall_model=mixd | did you mean 'mixed'?
          sites=5 wrap_around=true | network.sites is 5; network.wrap_around needs
          site_distance_m=20 | network.min_distance_m is 10.0; with network.site_distance_m = 20.0
          tx_rows=3 | network.tx_antennas is 8; with network.tx_rows = 3
          rx_antennas=3 rx_cross_polarized=true | it must be a multiple of 2
          tx_electrical_tilt_deg=5 | raise network.tx_subarray_rows
          sites=1000 users_per_cell=11 | makes 11000 users
          sites=100 tx_antennas=4096 subchannels=100 | channel entries; the limit is
          """)
  void badValuesAreNamed(String text, String message) {
    assertThatThrownBy(() -> settings(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMisspeltModelIsNamed() {
    assertThatThrownBy(() -> ChannelModels.named("raleigh", settings("")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("did you mean 'rayleigh'?");
  }
}
