package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.spi.ChannelKey;
import io.github.beamslot.channel.spi.ChannelSettings;
import io.github.beamslot.channel.spi.Team;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.complex.Complex;

final class Fixtures {
  private Fixtures() {}

  /** Reads settings such as "sites=7 wrap_around=true", without their tables' names. */
  static ChannelSettings settings(String text) {
    Map<String, Object> values = new HashMap<>();
    for (String assignment : text.isBlank() ? new String[0] : text.trim().split("\\s+", -1)) {
      String[] sides = assignment.split("=", 2);
      Object value = sides[1];
      if (sides[1].matches("true|false")) {
        value = Boolean.valueOf(sides[1]);
      } else if (sides[1].matches("-?\\d+")) {
        value = Long.valueOf(sides[1]);
      } else if (sides[1].matches("-?[\\d.]+|NaN")) {
        value = Double.valueOf(sides[1]);
      }
      values.put(ChannelKey.valueOf(sides[0].toUpperCase(Locale.ROOT)).key(), value);
    }
    return ChannelSettings.of(values);
  }

  static Deployment deployment(Environment environment, String settings, int drop) {
    return new Deployment(new Infrastructure(environment, settings(settings)), 7, drop, Team.ALONE);
  }

  static double[] slot(ChannelDrop drop, int slot) {
    double[] channels = new double[2 * drop.dimensions().entries()];
    for (int user = 0; user < drop.dimensions().users(); user++) {
      drop.fill(slot, user, channels);
    }
    return channels;
  }

  static Complex entry(double[] channels, int index) {
    return new Complex(channels[index], channels[index + 1]);
  }

  static Complex turn(double radians) {
    return new Complex(Math.cos(radians), Math.sin(radians));
  }
}
