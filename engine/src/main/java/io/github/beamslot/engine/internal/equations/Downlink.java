package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Kernels;

/** Stations, users and the air between them, on one back end. */
public final class Downlink {
  /** The back end. */
  public final Kernels kernels;

  /** Makes what must outlive an iteration. */
  public final Carried carried;

  /** Channels, budgets and who serves whom. */
  public final Cells cells;

  /** The stations' side. */
  public final Precoders precoders;

  /** The users' side. */
  public final Receivers receivers;

  private double[] errorPowers = {};

  /** Makes empty batches. */
  public Downlink(Kernels kernels) {
    this.kernels = kernels;
    carried = new Carried(kernels);
    cells = new Cells(carried);
    precoders = new Precoders(carried, cells);
    receivers = new Receivers(carried);
  }

  /** Takes over some problems of another downlink. Its own cells must be described first. */
  public void take(Downlink source, Move move) {
    carried.take(source.carried, move, cells.partition().groups(), cells.subchannels());
  }

  /** Gives every user its signal and interference under the current precoders. */
  public void transmit() {
    cells.links.splitProduct(
        cells.channels, precoders.beams, receivers.signal, receivers.interference);
    if (cells.robust()) {
      addEstimationErrors();
    }
  }

  /** Errors in the channels act as noise, of the sum over stations of e times their power. */
  private void addEstimationErrors() {
    int subchannels = cells.subchannels();
    double[] powers = precoders.measurePowers();
    errorPowers = Scalars.withRoom(errorPowers, cells.users() * subchannels);
    for (int user = 0; user < cells.users(); user++) {
      for (int n = 0; n < subchannels; n++) {
        double sum = 0;
        for (int group = 0; group < cells.partition().groups(); group++) {
          int station = group * cells.seats() + user % cells.seats();
          sum += cells.errorVariance(group, user) * powers[station * subchannels + n];
        }
        errorPowers[user * subchannels + n] = sum;
      }
    }
    kernels.addDiagonal(errorPowers, receivers.interference);
  }
}
