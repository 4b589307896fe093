package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.spi.ChannelKey;
import io.github.beamslot.channel.spi.ChannelSettings;

/** What all drops of a scenario share: the sites and the two kinds of antenna array. */
public record Infrastructure(
    Environment environment,
    ChannelSettings settings,
    HexagonalLayout layout,
    AntennaArray stationArray,
    AntennaArray userArray) {
  public Infrastructure(Environment environment, ChannelSettings settings) {
    this(
        environment,
        settings,
        new HexagonalLayout(settings),
        AntennaArray.ofStation(settings),
        AntennaArray.ofUser(settings));
  }

  double wavelengthM() {
    return PathLoss.LIGHT_METRES_PER_NS / carrierGhz();
  }

  double carrierGhz() {
    return settings.number(ChannelKey.CARRIER_GHZ);
  }

  /** Returns the station in whose cell a user is placed. */
  int cellOf(int user) {
    return user / settings.whole(ChannelKey.USERS_PER_CELL);
  }

  /** Says whether any antenna picks up the horizontal field, without which step 9 is idle. */
  boolean polarized() {
    return !stationArray.vertical() || !userArray.vertical();
  }
}
