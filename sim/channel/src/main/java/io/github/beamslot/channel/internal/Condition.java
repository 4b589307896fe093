package io.github.beamslot.channel.internal;

/** The columns of Table 7.5-6. Both environments have the same one for indoor users. */
enum Condition {
  UMI_LOS,
  UMI_NLOS,
  UMA_LOS,
  UMA_NLOS,
  INDOOR;

  static Condition of(Environment environment, Link link) {
    if (link.indoor()) {
      return INDOOR;
    }
    return switch (environment) {
      case UMI -> link.clearOutdoors() ? UMI_LOS : UMI_NLOS;
      case UMA -> link.clearOutdoors() ? UMA_LOS : UMA_NLOS;
    };
  }
}
