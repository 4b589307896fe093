package io.github.beamslot.channel.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * The pairs of a user's and a station's antennas, in the order in which a plane wave is spread over
 * them: the pairs of polarisations first, and then one axis of an array after another.
 */
final class AntennaPairs {
  /**
   * The rows or the columns of one array.
   *
   * @param stride how far apart neighbours on it lie in a row-major channel matrix
   */
  record Axis(boolean atUser, boolean vertical, int length, int stride) {}

  /** The axes that are longer than 1. */
  final List<Axis> axes = new ArrayList<>();

  final int polarizations;

  /** Each pair's place in the row-major channel matrix. */
  final int[] entries;

  AntennaPairs(Infrastructure infrastructure) {
    AntennaArray user = infrastructure.userArray();
    AntennaArray station = infrastructure.stationArray();
    int txAntennas = infrastructure.settings().dimensions().txAntennas();
    addAxes(true, user, txAntennas);
    addAxes(false, station, 1);
    polarizations = user.polarizations() * station.polarizations();
    entries = new int[infrastructure.settings().dimensions().rxAntennas() * txAntennas];
    for (int pair = 0; pair < polarizations; pair++) {
      entries[pair] = pair / station.polarizations() * txAntennas + pair % station.polarizations();
    }
    int filled = polarizations;
    for (Axis axis : axes) {
      for (int pair = filled; pair < filled * axis.length(); pair++) {
        entries[pair] = entries[pair - filled] + axis.stride();
      }
      filled *= axis.length();
    }
  }

  private void addAxes(boolean atUser, AntennaArray array, int antennaStride) {
    int columnStride = antennaStride * array.polarizations();
    if (array.columns() > 1) {
      axes.add(new Axis(atUser, false, array.columns(), columnStride));
    }
    if (array.rows() > 1) {
      axes.add(new Axis(atUser, true, array.rows(), columnStride * array.columns()));
    }
  }
}
