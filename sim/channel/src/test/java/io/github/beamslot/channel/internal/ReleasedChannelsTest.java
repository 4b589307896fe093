package io.github.beamslot.channel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.spi.ChannelModels;
import io.github.beamslot.engine.Dimensions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Stored runs stay comparable only while a seed gives the channels that it gave in release 0.1. */
class ReleasedChannelsTest {
  @Test
  void channelsAreThoseOfTheFirstRelease() throws IOException {
    String text;
    try (InputStream in = getClass().getResourceAsStream("release-0.1.txt")) {
      text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    ChannelDrop drop = null;
    int checked = 0;
    for (String line : text.lines().filter(each -> !each.startsWith("#")).toList()) {
      if (line.startsWith(" ")) {
        check(drop, Arrays.stream(line.trim().split(" ")).mapToDouble(Double::valueOf).toArray());
        checked++;
      } else {
        String[] words = line.split(" ", 2);
        drop = ChannelModels.named(words[0], Fixtures.settings(words[1])).drop(3, 1);
      }
    }
    assertThat(checked).isEqualTo(36);
  }

  private static void check(ChannelDrop drop, double[] row) {
    int[] at = Arrays.stream(row).mapToInt(value -> (int) value).toArray();
    Dimensions sizes = drop.dimensions();
    double[] channels = new double[2 * sizes.entries()];
    drop.fill(at[0], at[2], channels);
    int index = sizes.index(at[1], at[2], at[3], at[4], at[5]);
    assertThat(drop.serving(at[2])).isEqualTo(at[6]);
    assertThat(drop.gain(at[1], at[2]) / row[7]).isCloseTo(1, within(1e-11));
    assertThat(Math.hypot(channels[index] - row[8], channels[index + 1] - row[9]))
        .isLessThan(1e-9 * Math.hypot(row[8], row[9]));
  }
}
