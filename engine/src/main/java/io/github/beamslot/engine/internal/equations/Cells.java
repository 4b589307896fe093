package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Partition;

/**
 * What stations know when they choose precoders. Batches have a matrix per station and sub-channel.
 *
 * <p>They belong to one or more independent problems of one shape, each in a seat. A problem's own
 * stations are the groups of the partition, and its users the members. Stations and users are
 * numbered over all seats: a station is group * seats + seat, and a user member * seats + seat.
 */
public final class Cells {
  /** H^H toward every user that keeps the link, side by side in the blocks of {@link #listener}. */
  public final Batch channels;

  /** H^H toward the station's own users, side by side. */
  public final Batch ownChannels;

  /** The operations on matrices in those blocks. */
  public final LinkProducts links;

  private final Carried.Values powerWatts;
  private final Carried.Values errorVariances;
  private Partition partition = new Partition(1, 1, new int[1]);
  private Audiences audiences = Audiences.EVERYONE;
  private int seats = 1;
  private int subchannels = 1;
  private boolean robust;

  /** Makes empty batches. */
  public Cells(Carried carried) {
    channels = carried.batch();
    ownChannels = carried.batch();
    links = new LinkProducts(carried.kernels);
    powerWatts = carried.values();
    errorVariances = carried.values();
  }

  /**
   * Sets the shape.
   *
   * @param usersOfStations who serves whom, with a layer for each seat and sub-channel
   * @param withErrors whether some of a channel is known only by its variance
   */
  public void describe(
      Partition usersOfStations, Audiences heardBy, int seatCount, boolean withErrors) {
    audiences = heardBy;
    links.describe(usersOfStations, heardBy);
    partition = usersOfStations;
    seats = seatCount;
    subchannels = partition.layers() / seats;
    robust = withErrors;
    powerWatts.resize(stations());
    errorVariances.resize(robust ? partition.groups() * users() : 0);
  }

  /** Returns who serves whom. */
  public Partition partition() {
    return partition;
  }

  /** Returns the number of blocks in {@link #channels}: the members, if every link is kept. */
  public int blocks() {
    return audiences.blocks(partition.members());
  }

  /** Returns how many of a group's blocks belong to users. They come first. */
  public int listeners(int group) {
    return audiences.size(group, partition.members());
  }

  /** Returns the member of a group's block, or {@link Partition#NONE} if it is zero padding. */
  public int listener(int group, int block) {
    return audiences.member(group, block);
  }

  /** Says whether some links are left out, so that blocks are not members. */
  public boolean sparse() {
    return audiences.sparse();
  }

  /** Returns the number of problems. */
  public int seats() {
    return seats;
  }

  /** Returns the number of stations in all seats. */
  public int stations() {
    return partition.groups() * seats;
  }

  /** Returns the number of users in all seats. */
  public int users() {
    return partition.members() * seats;
  }

  /** Returns the station that serves a user. */
  public int stationOf(int user) {
    return partition.owner(user / seats) * seats + user % seats;
  }

  /** Returns the number of sub-channels. */
  public int subchannels() {
    return subchannels;
  }

  /** Returns a station's budget, which is above 0. */
  public double powerWatts(int station) {
    return powerWatts.array()[station];
  }

  /** Returns the array of the stations' budgets, to be read or filled. */
  public double[] powerWatts() {
    return powerWatts.array();
  }

  /** Returns whether errors in the channels, or far links, are allowed for. */
  public boolean robust() {
    return robust;
  }

  /**
   * Returns the variance e of the error in each entry of a link's channel; only if robust. A far
   * link is all error.
   */
  public double errorVariance(int group, int user) {
    return errorVariances.array()[group * users() + user];
  }

  /** Sets what {@link #errorVariance} returns. */
  public void setErrorVariance(int group, int user, double variance) {
    errorVariances.array()[group * users() + user] = variance;
  }
}
