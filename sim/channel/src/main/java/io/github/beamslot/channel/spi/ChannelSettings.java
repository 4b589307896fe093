package io.github.beamslot.channel.spi;

import static io.github.beamslot.channel.spi.ChannelKey.MIN_DISTANCE_M;
import static io.github.beamslot.channel.spi.ChannelKey.RX_ANTENNAS;
import static io.github.beamslot.channel.spi.ChannelKey.RX_CROSS_POLARIZED;
import static io.github.beamslot.channel.spi.ChannelKey.RX_ROWS;
import static io.github.beamslot.channel.spi.ChannelKey.SECTORS;
import static io.github.beamslot.channel.spi.ChannelKey.SITES;
import static io.github.beamslot.channel.spi.ChannelKey.SITE_DISTANCE_M;
import static io.github.beamslot.channel.spi.ChannelKey.SLOT_MS;
import static io.github.beamslot.channel.spi.ChannelKey.SUBCHANNELS;
import static io.github.beamslot.channel.spi.ChannelKey.SUBCHANNEL_KHZ;
import static io.github.beamslot.channel.spi.ChannelKey.TX_ANTENNAS;
import static io.github.beamslot.channel.spi.ChannelKey.TX_CROSS_POLARIZED;
import static io.github.beamslot.channel.spi.ChannelKey.TX_ELECTRICAL_TILT_DEG;
import static io.github.beamslot.channel.spi.ChannelKey.TX_ROWS;
import static io.github.beamslot.channel.spi.ChannelKey.TX_SUBARRAY_ROWS;
import static io.github.beamslot.channel.spi.ChannelKey.TX_TILT_DEG;
import static io.github.beamslot.channel.spi.ChannelKey.USERS_PER_CELL;
import static io.github.beamslot.channel.spi.ChannelKey.WRAP_AROUND;
import static io.github.beamslot.channel.spi.ChannelKey.plain;

import io.github.beamslot.channel.internal.HexagonalLayout;
import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Links;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value for every {@link ChannelKey}, checked alone and against the others. */
public final class ChannelSettings {
  /** Correlating the users' large-scale parameters takes memory in the square of their number. */
  private static final int MOST_USERS = 10_000;

  /** Keeps a fair share of each cell free for users. */
  private static final double MOST_MIN_DISTANCE_SHARE = 0.45;

  private final Map<ChannelKey, Object> values = new EnumMap<>(ChannelKey.class);
  private final Dimensions dimensions;

  private ChannelSettings(Map<String, ?> given) {
    for (ChannelKey key : ChannelKey.values()) {
      Object value = given.get(key.key());
      values.put(key, value == null ? key.defaultValue() : key.check(value));
    }
    checkLayout();
    checkArray(TX_ANTENNAS, TX_ROWS, TX_CROSS_POLARIZED);
    checkArray(RX_ANTENNAS, RX_ROWS, RX_CROSS_POLARIZED);
    if (number(TX_ELECTRICAL_TILT_DEG) != 0 && whole(TX_SUBARRAY_ROWS) == 1) {
      throw refusal(
          TX_ELECTRICAL_TILT_DEG,
          "one element cannot be steered: raise %s, or use %s"
              .formatted(TX_SUBARRAY_ROWS.key(), TX_TILT_DEG.key()));
    }
    int stations = whole(SITES) * whole(SECTORS);
    int users = stations * whole(USERS_PER_CELL);
    if (users > MOST_USERS) {
      throw refusal(
          USERS_PER_CELL,
          "in " + stations + " cells that makes " + users + " users; the limit is " + MOST_USERS);
    }
    dimensions =
        new Dimensions(stations, users, whole(SUBCHANNELS), whole(RX_ANTENNAS), whole(TX_ANTENNAS));
    try {
      keptDimensions().entries();
    } catch (BadInputException refusal) {
      throw new BadInputException(
          refusal.getMessage()
              + "; "
              + ChannelKey.NEIGHBOURS.key()
              + " keeps fewer stations for each user");
    }
  }

  /**
   * Reads values by their dotted keys. A missing key takes its default; other keys are ignored.
   *
   * @throws BadInputException naming the key whose value cannot be used
   */
  public static ChannelSettings of(Map<String, ?> values) {
    return new ChannelSettings(values);
  }

  /** Returns the sizes of one slot's channels. */
  public Dimensions dimensions() {
    return dimensions;
  }

  /** Returns the length of a slot. */
  public double slotSeconds() {
    return number(SLOT_MS) / 1e3;
  }

  /** Returns the bandwidth of one sub-channel. */
  public double subchannelHz() {
    return number(SUBCHANNEL_KHZ) * 1e3;
  }

  /** Returns the sizes of one slot's kept channels: see {@link Links#layout}. */
  public Dimensions keptDimensions() {
    return Neighbours.layout(dimensions, whole(ChannelKey.NEIGHBOURS));
  }

  public int whole(ChannelKey key) {
    return (Integer) value(key);
  }

  public double number(ChannelKey key) {
    return (Double) value(key);
  }

  public boolean flag(ChannelKey key) {
    return (Boolean) value(key);
  }

  public String choice(ChannelKey key) {
    return (String) value(key);
  }

  private Object value(ChannelKey key) {
    return Objects.requireNonNull(values.get(key));
  }

  private void checkLayout() {
    if (whole(SECTORS) == 2) {
      throw refusal(SECTORS, "it must be 1 or 3");
    }
    double most = MOST_MIN_DISTANCE_SHARE * number(SITE_DISTANCE_M);
    if (number(MIN_DISTANCE_M) > most) {
      throw refusal(
          MIN_DISTANCE_M,
          "with " + stated(SITE_DISTANCE_M) + " it must be at most " + plain(Math.floor(most)));
    }
    if (flag(WRAP_AROUND) && !HexagonalLayout.canWrap(whole(SITES))) {
      throw refusal(
          SITES, WRAP_AROUND.key() + " needs sites that tile the plane: 1, 3, 4, 7, 19, 37 or 61");
    }
  }

  private void checkArray(ChannelKey antennas, ChannelKey rows, ChannelKey crossPolarized) {
    int perColumn = whole(rows) * (flag(crossPolarized) ? 2 : 1);
    if (whole(antennas) % perColumn != 0) {
      throw refusal(
          antennas,
          "with %s and %s it must be a multiple of %s"
              .formatted(stated(rows), stated(crossPolarized), perColumn));
    }
  }

  private String stated(ChannelKey key) {
    return key.key() + " = " + value(key);
  }

  private BadInputException refusal(ChannelKey key, String reason) {
    return new BadInputException(key.key() + " is " + value(key) + "; " + reason);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ChannelSettings settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }
}
