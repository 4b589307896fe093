package io.github.beamslot.engine.internal.starts;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.StreamPowers;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import java.util.Arrays;

/**
 * The beams G^H (G G^H + (streams / power) I)^-1 with equal power per stream, where G has a row for
 * each mode of a station's own users.
 */
final class RegularisedZeroForcing {
  private final Kernels kernels;
  private final Cells cells;
  private final StreamPowers powers;
  private final Batch square;
  private final Batch factor;
  private final Batch directions;
  private double[] streamsOfStations = {};
  private double[] loadings = {};
  private double[] watts = {};

  RegularisedZeroForcing(Downlink downlink) {
    kernels = downlink.kernels;
    cells = downlink.cells;
    powers = new StreamPowers(kernels, cells);
    square = kernels.batch();
    factor = kernels.batch();
    directions = kernels.batch();
  }

  /** Sets the beams, given G^H. */
  void design(Batch modes, Batch beams) {
    shareEqually(modes);
    // Of the two equal forms, the one with the smaller Gram matrix is cheaper and not singular.
    if (modes.columns() <= modes.rows()) {
      kernels.multiply(modes, ADJOINT, modes, PLAIN, square);
      kernels.identity(modes.count(), modes.columns(), directions);
      divide(directions, square);
      kernels.multiply(modes, PLAIN, square, PLAIN, directions);
    } else {
      kernels.multiply(modes, PLAIN, modes, ADJOINT, square);
      divide(modes, directions);
    }
    powers.measure(directions);
    powers.apply(watts, directions, beams);
  }

  /** Sets out = (square + loading I)^-1 columns. */
  private void divide(Batch columns, Batch out) {
    kernels.cholesky(square, 0, loadings, factor);
    kernels.solve(factor, PLAIN, columns, out);
    kernels.solve(factor, ADJOINT, out, out);
  }

  /** A mode that is 0 is no stream. */
  private void shareEqually(Batch modes) {
    double[] gains = powers.measure(modes);
    int perUser = cells.subchannels() * modes.columns() / cells.partition().places();
    streamsOfStations = Scalars.withRoom(streamsOfStations, cells.stations());
    loadings = Scalars.withRoom(loadings, modes.count());
    watts = Scalars.withRoom(watts, cells.users() * perUser);
    Arrays.fill(streamsOfStations, 0);
    for (int stream = 0; stream < cells.users() * perUser; stream++) {
      streamsOfStations[cells.stationOf(stream / perUser)] += gains[stream] > 0 ? 1 : 0;
    }
    for (int station = 0; station < cells.stations(); station++) {
      double loading = Math.max(1, streamsOfStations[station]) / cells.powerWatts(station);
      Scalars.spread(loading, station, cells.subchannels(), loadings);
    }
    for (int user = 0; user < cells.users(); user++) {
      double loading = loadings[cells.stationOf(user) * cells.subchannels()];
      Scalars.spread(1 / loading, user, perUser, watts);
    }
  }
}
