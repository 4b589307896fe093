package io.github.beamslot.sim.internal.scenario;

import io.github.beamslot.channel.spi.ChannelKey;

/**
 * A setting that a scenario can give.
 *
 * @param name the section and the key, joined by a dot
 * @param usual the default; for an optional key, only an example
 * @param optional whether the key has no value unless one is given
 */
record Key(String name, Rule rule, Object usual, boolean optional, String comment) {
  static Key of(String name, Rule rule, Object defaultValue, String comment) {
    return new Key(name, rule, rule.reader().apply(defaultValue).orElseThrow(), false, comment);
  }

  static Key of(ChannelKey key) {
    return of(key.key(), Rule.of(key), key.defaultValue(), key.comment());
  }

  static Key optional(String name, Rule rule, Object example, String comment) {
    return new Key(name, rule, example, true, comment);
  }

  String section() {
    return name.substring(0, Math.max(0, name.indexOf('.')));
  }

  boolean namesFile() {
    return rule.equals(Rule.FILE);
  }
}
