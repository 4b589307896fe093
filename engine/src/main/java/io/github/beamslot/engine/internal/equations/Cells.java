package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;

/**
 * What stations know when they choose precoders. Batches have a matrix per station and sub-channel.
 */
public final class Cells {
  /** H^H toward every user, side by side. */
  public final Batch channels;

  /** H^H toward the station's own users, side by side. */
  public final Batch ownChannels;

  private Partition partition = new Partition(1, 1, new int[1]);
  private double[] powerWatts = {};
  private double[] errorVariances = {};

  /** Makes empty batches. */
  public Cells(Kernels kernels) {
    channels = kernels.batch();
    ownChannels = kernels.batch();
  }

  /**
   * Sets all but the channels.
   *
   * @param usersOfStations stations as groups, users as members and sub-channels as layers
   * @param variances of the error in each link's channel, by station and user; empty if ignored
   */
  public void describe(Partition usersOfStations, double[] budgetsWatts, double[] variances) {
    partition = usersOfStations;
    powerWatts = budgetsWatts;
    errorVariances = variances;
  }

  /** Returns who serves whom. */
  public Partition partition() {
    return partition;
  }

  /** Returns the number of stations. */
  public int stations() {
    return partition.groups();
  }

  /** Returns the number of users. */
  public int users() {
    return partition.members();
  }

  /** Returns the number of sub-channels. */
  public int subchannels() {
    return partition.layers();
  }

  /** Returns a station's budget, which is above 0. */
  public double powerWatts(int station) {
    return powerWatts[station];
  }

  /** Returns whether errors in the channels are allowed for. */
  public boolean robust() {
    return errorVariances.length > 0;
  }

  /** Returns the variance e of the error in each entry of a link's channel; only if robust. */
  public double errorVariance(int station, int user) {
    return errorVariances[station * users() + user];
  }
}
