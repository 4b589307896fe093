package io.github.beamslot.channel.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;

/** The scenario keys that shape a generated channel. Each default is the paper's value. */
public enum ChannelKey {
  SITES("network", 4, whole(1, 1000), "on a hexagonal grid, nearest to the first site first"),
  SECTORS("network", 1, whole(1, 3), "stations per site: 1 or 3"),
  USERS_PER_CELL("network", 4, whole(1, 10_000), "placed uniformly in each station's cell"),
  SITE_DISTANCE_M("network", 250.0, number(10, 10_000), "between neighbouring sites"),
  MIN_DISTANCE_M("network", 10.0, number(1, 4500), "least horizontal distance from user to site"),
  WRAP_AROUND(
      "network", false, ChannelKey::flag, "repeat the layout, so that no cell lies at an edge"),
  ATTACHMENT(
      "network",
      "cell",
      choice("cell", "strongest"),
      "who serves a user: the cell it stands in, or the strongest"),
  STATION_HEIGHT_M("network", 25.0, number(1.5, 150), "above the ground"),
  USER_HEIGHT_M("network", 1.5, number(1.5, 22.5), "outdoors and on the ground floor"),
  UPPER_FLOORS(
      "network", false, ChannelKey::flag, "spread indoor users over buildings of 4 to 8 floors"),
  TX_ANTENNAS("network", 8, whole(1, 4096), "per station"),
  TX_ROWS("network", 1, whole(1, 4096), "1 is a horizontal line, more a planar array"),
  TX_CROSS_POLARIZED("network", false, ChannelKey::flag, "pairs slanted by +45 and -45 degrees"),
  TX_ELEMENT(
      "network",
      "isotropic",
      choice("isotropic", "3gpp"),
      "isotropic, or 3gpp (8 dBi, 65 degrees wide)"),
  TX_TILT_DEG("network", 0.0, number(-90, 90), "mechanical downtilt"),
  TX_SUBARRAY_ROWS("network", 1, whole(1, 64), "elements above each other that one antenna feeds"),
  TX_SUBARRAY_COLUMNS("network", 1, whole(1, 64), "elements side by side that one antenna feeds"),
  TX_ELECTRICAL_TILT_DEG("network", 0.0, number(-90, 90), "downtilt of each sub-array's beam"),
  RX_ANTENNAS("network", 2, whole(1, 256), "per user"),
  RX_ROWS("network", 1, whole(1, 256), "1 is a horizontal line, more a planar array"),
  RX_CROSS_POLARIZED(
      "network", false, ChannelKey::flag, "pairs of a vertical and a horizontal element"),
  ANTENNA_SPACING("network", 0.5, number(0.01, 100), "between elements, in wavelengths"),
  SUBCHANNELS("network", 4, whole(1, 8192), "side by side around the carrier"),
  SUBCHANNEL_KHZ("network", 180.0, number(1, 1e6), "bandwidth of one sub-channel"),
  SLOT_MS("network", 1.0, number(0.001, 1000), "length of a slot"),
  CARRIER_GHZ("channel", 2.0, number(0.5, 100), "centre frequency"),
  SPEED_KMH("channel", 3.0, number(0, 1000), "of every user, each in a random direction"),
  INDOOR_FRACTION("channel", 0.8, number(0, 1), "chance that a user is indoors"),
  WALL_MODEL(
      "channel",
      "legacy",
      choice("legacy", "low", "high", "mixed"),
      "legacy (20 dB), low or high loss, or mixed (half of each)"),
  LINE_OF_SIGHT(
      "channel",
      "random",
      choice("random", "always", "never"),
      "random (by distance), always or never"),
  EXTRA_LOSS_DB("channel", 0.0, number(-200, 200), "added to every link's path loss"),
  NEIGHBOURS(
      "channel",
      0,
      whole(0, 100_000),
      "keep fading for this many strongest stations of each user; 0 is all");

  private final String table;

  @SuppressWarnings("ImmutableEnumChecker") // A boxed primitive or a string.
  private final Object defaultValue;

  @SuppressWarnings("ImmutableEnumChecker") // A function without state.
  private final BinaryOperator<Object> rule;

  private final String comment;

  ChannelKey(String table, Object defaultValue, BinaryOperator<Object> rule, String comment) {
    this.table = table;
    this.defaultValue = defaultValue;
    this.rule = rule;
    this.comment = comment;
  }

  /** Returns the dotted name, such as {@code network.sites}. */
  public String key() {
    return table + "." + name().toLowerCase(Locale.ROOT);
  }

  /** Returns the default: an Integer, Double, Boolean or String, as all the key's values are. */
  public Object defaultValue() {
    return defaultValue;
  }

  /** Returns a few words on the key's meaning, for a scenario file. */
  public String comment() {
    return comment;
  }

  /** Returns the value in the default's type, or throws {@link BadInputException}. */
  public Object check(Object value) {
    return rule.apply(key(), value);
  }

  private static BinaryOperator<Object> whole(int least, int most) {
    return (key, value) -> {
      if (value instanceof Number number
          && number.doubleValue() == number.intValue()
          && number.intValue() >= least
          && number.intValue() <= most) {
        return number.intValue();
      }
      throw refusal(key, value, "; it must be a whole number from " + least + " to " + most);
    };
  }

  private static BinaryOperator<Object> number(double least, double most) {
    return (key, value) -> {
      if (value instanceof Number number
          && number.doubleValue() >= least
          && number.doubleValue() <= most) {
        return number.doubleValue();
      }
      throw refusal(
          key, value, "; it must be a number from " + plain(least) + " to " + plain(most));
    };
  }

  private static Object flag(Object key, Object value) {
    if (value instanceof Boolean) {
      return value;
    }
    throw refusal(key, value, "; it must be true or false");
  }

  private static BinaryOperator<Object> choice(String... names) {
    return (key, value) -> {
      String name = value.toString().toLowerCase(Locale.ROOT);
      if (List.of(names).contains(name)) {
        return name;
      }
      throw refusal(key, value, Spelling.hint(name, List.of(names)));
    };
  }

  private static BadInputException refusal(Object key, Object value, String remedy) {
    Object shown = value instanceof String ? "'" + value + "'" : value;
    return new BadInputException(key + " is " + shown + remedy);
  }

  static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
