package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.spi.ChannelKey.ANTENNA_SPACING;
import static io.github.beamslot.channel.spi.ChannelKey.RX_ANTENNAS;
import static io.github.beamslot.channel.spi.ChannelKey.RX_CROSS_POLARIZED;
import static io.github.beamslot.channel.spi.ChannelKey.RX_ROWS;
import static io.github.beamslot.channel.spi.ChannelKey.TX_ANTENNAS;
import static io.github.beamslot.channel.spi.ChannelKey.TX_CROSS_POLARIZED;
import static io.github.beamslot.channel.spi.ChannelKey.TX_ELECTRICAL_TILT_DEG;
import static io.github.beamslot.channel.spi.ChannelKey.TX_ELEMENT;
import static io.github.beamslot.channel.spi.ChannelKey.TX_ROWS;
import static io.github.beamslot.channel.spi.ChannelKey.TX_SUBARRAY_COLUMNS;
import static io.github.beamslot.channel.spi.ChannelKey.TX_SUBARRAY_ROWS;
import static io.github.beamslot.channel.spi.ChannelKey.TX_TILT_DEG;

import io.github.beamslot.channel.spi.ChannelSettings;
import java.util.List;

/**
 * A panel in its own y-z plane, facing along x (clause 7.3). Antennas are numbered by row from the
 * bottom, then by column, with polarisation fastest. Each feeds a sub-array of elements.
 *
 * @param slantsDeg the polarisations at each position; 0 is vertical
 * @param spacing between elements, in wavelengths
 * @param directional whether elements have the pattern of Table 7.3-1
 * @param tiltRad mechanical downtilt
 * @param steering cosine of the zenith angle to which the sub-arrays are steered
 */
record AntennaArray(
    int rows,
    int columns,
    List<Double> slantsDeg,
    double spacing,
    boolean directional,
    double tiltRad,
    int subarrayRows,
    int subarrayColumns,
    double steering) {
  private static final List<Double> VERTICAL = List.of(0.0);

  static AntennaArray ofStation(ChannelSettings settings) {
    List<Double> slants = settings.flag(TX_CROSS_POLARIZED) ? List.of(45.0, -45.0) : VERTICAL;
    return new AntennaArray(
        settings.whole(TX_ROWS),
        settings.whole(TX_ANTENNAS) / settings.whole(TX_ROWS) / slants.size(),
        slants,
        settings.number(ANTENNA_SPACING),
        settings.choice(TX_ELEMENT).equals("3gpp"),
        Math.toRadians(settings.number(TX_TILT_DEG)),
        settings.whole(TX_SUBARRAY_ROWS),
        settings.whole(TX_SUBARRAY_COLUMNS),
        -Math.sin(Math.toRadians(settings.number(TX_ELECTRICAL_TILT_DEG))));
  }

  static AntennaArray ofUser(ChannelSettings settings) {
    List<Double> slants = settings.flag(RX_CROSS_POLARIZED) ? List.of(0.0, 90.0) : VERTICAL;
    int rows = settings.whole(RX_ROWS);
    int columns = settings.whole(RX_ANTENNAS) / rows / slants.size();
    return new AntennaArray(
        rows, columns, slants, settings.number(ANTENNA_SPACING), false, 0, 1, 1, 0);
  }

  int polarizations() {
    return slantsDeg.size();
  }

  boolean vertical() {
    return tiltRad == 0 && slantsDeg.equals(VERTICAL);
  }

  /** Returns the places that hold antennas, one of each polarisation. */
  int positions() {
    return rows * columns;
  }
}
