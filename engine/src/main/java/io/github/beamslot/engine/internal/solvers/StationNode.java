package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Audiences;
import io.github.beamslot.engine.internal.equations.Carried;
import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Precoders;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;

/**
 * A station that knows its budget, which pilots are its users', and the messages it has received.
 */
final class StationNode {
  private final Kernels kernels;
  private final Cells cell;
  private final Precoders precoders;
  private final Batch theta;
  private final Batch identity;
  private Matrices[] weights = {};
  private Matrices beams = new Matrices(0, 0, 0);
  private int streams;

  StationNode(Kernels kernels) {
    this.kernels = kernels;
    Carried own = new Carried(kernels);
    cell = new Cells(own);
    precoders = new Precoders(own, cell);
    theta = kernels.batch();
    identity = kernels.batch();
  }

  void join(Partition network, int number, double powerWatts, int streamCount, Matrices start) {
    int[] owners = new int[network.members()];
    Arrays.setAll(owners, user -> network.owner(user) == number ? 0 : Partition.NONE);
    cell.describe(
        new Partition(1, network.layers(), owners), Audiences.EVERYONE, 1, /* withErrors= */ false);
    cell.powerWatts()[0] = powerWatts;
    precoders.reset();
    weights = new Matrices[owners.length];
    streams = streamCount;
    beams = start;
  }

  void receiveWeights(int user, Matrices userWeights) {
    weights[user] = userWeights;
  }

  Matrices weights(int user) {
    return weights[user];
  }

  /** Solves (20) from the effective channels H^H W, which stand for H^H with receivers of I. */
  void update(Matrices pilots) {
    Partition own = cell.partition();
    int subchannels = own.layers();
    int count = own.members() * subchannels;
    pilots.upload(kernels, pilots.columns(), pilot -> pilot, cell.channels);
    pilots.upload(
        kernels,
        own.places() * streams,
        column -> own.member(0, column / streams) * streams + column % streams,
        cell.ownChannels);
    kernels.upload(
        count,
        streams,
        streams,
        (matrix, column, buffer, offset) ->
            weights[matrix / subchannels].copyColumn(matrix % subchannels, column, buffer, offset),
        theta);
    kernels.identity(count, streams, identity);
    precoders.update(identity, theta);
    beams = Matrices.download(kernels, precoders.beams);
  }

  /** Returns what its pilots are precoded with: the precoders M. */
  Matrices pilots() {
    return beams;
  }
}
