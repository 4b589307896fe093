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

  /**
   * Returns one antenna's field strength towards a unit vector in the panel's frame. It is real,
   * because phases refer to the centre of the sub-array.
   */
  double amplitude(double x, double y, double z) {
    double element = directional ? Decibels.toRatio(elementGainDb(x, y, z) / 2) : 1;
    return element * lineFactor(subarrayRows, z - steering) * lineFactor(subarrayColumns, y);
  }

  /** Table 7.3-1. The limits of 30 dB on each cut follow from that on their sum. */
  private static double elementGainDb(double x, double y, double z) {
    double elevation = Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, z)))) / 65;
    double azimuth = Math.toDegrees(Math.atan2(y, x)) / 65;
    return 8 - Math.min(12 * (elevation * elevation + azimuth * azimuth), 30);
  }

  /** Returns sin(n a) / (sqrt(n) sin a), by a recurrence that has no trouble at sin a = 0. */
  private double lineFactor(int elements, double cosine) {
    if (elements == 1) {
      return 1;
    }
    double twiceCos = 2 * Math.cos(Math.PI * spacing * cosine);
    double before = 0;
    double factor = 1;
    for (int n = 1; n < elements; n++) {
      double next = twiceCos * factor - before;
      before = factor;
      factor = next;
    }
    return factor / Math.sqrt(elements);
  }
}
