package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;

/**
 * The operations of {@link Kernels} that pair each block of a station's matrix with its user's
 * matrix, for any {@link Audiences}.
 *
 * <p>Back ends know only networks in which every user has a block at every station. Where links are
 * left out, each station is therefore handed to them as a network of its own, in further layers,
 * with a member for each block. Users' matrices are copied out to their blocks before, and summed
 * over them after.
 */
public final class LinkProducts {
  private static final int[] EMPTY = {};

  private final Kernels kernels;
  private final Batch perBlock;
  private final Batch othersPerBlock;
  private final Batch term;
  private Partition partition = new Partition(1, 1, new int[1]);
  private boolean sparse;

  /** 0, 1, 2 and so on, for each matrix per block. */
  private int[] inOrder = EMPTY;

  /** By matrix per block: that of its user. Padding has any, as its channel is zero. */
  private int[] userOfBlock = EMPTY;

  /** By matrix per block: 1 if the station serves that user, else 0. */
  private double[] served = {};

  /** By link and matrix per user: that of the link's block. Link 0 is to the user's own station. */
  private int[][] blocksOfUser = {};

  /** By link and matrix per user: 0 if the user has no such link, else 1. */
  private double[][] linked = {};

  /** By matrix per user: 1 less its links, each of which brings the noise along. */
  private double[] surplusNoise = {};

  LinkProducts(Kernels kernels) {
    this.kernels = kernels;
    perBlock = kernels.batch();
    othersPerBlock = kernels.batch();
    term = kernels.batch();
  }

  void describe(Partition network, Audiences audiences) {
    sparse = audiences.sparse();
    partition = network;
    if (sparse) {
      int[] owners = new int[audiences.blocks(network.members())];
      Arrays.setAll(owners, block -> block < network.places() ? 0 : Partition.NONE);
      partition = new Partition(1, network.groups() * network.layers(), owners);
      inOrder = new int[Math.multiplyExact(owners.length, partition.layers())];
      Arrays.setAll(inOrder, matrix -> matrix);
      index(network, audiences);
    }
  }

  private void index(Partition network, Audiences audiences) {
    int layers = network.layers();
    int[] links = new int[network.members()];
    Arrays.fill(links, 1);
    int[] linkOfBlock = new int[partition.members() * network.groups()];
    for (int i = 0; i < linkOfBlock.length; i++) {
      int member = audiences.member(i % network.groups(), i / network.groups());
      boolean foreign = member != Partition.NONE && network.owner(member) != i % network.groups();
      linkOfBlock[i] = foreign ? links[member]++ : 0;
    }
    userOfBlock = new int[inOrder.length];
    served = new double[inOrder.length];
    blocksOfUser = new int[Arrays.stream(links).max().orElseThrow()][links.length * layers];
    linked = new double[blocksOfUser.length][links.length * layers];
    surplusNoise = new double[links.length * layers];
    Arrays.setAll(surplusNoise, matrix -> 1 - links[matrix / layers]);
    for (int i = 0; i < linkOfBlock.length; i++) {
      int member = audiences.member(i % network.groups(), i / network.groups());
      for (int n = 0; member != Partition.NONE && n < layers; n++) {
        userOfBlock[i * layers + n] = member * layers + n;
        served[i * layers + n] = linkOfBlock[i] == 0 ? 1 : 0;
        blocksOfUser[linkOfBlock[i]][member * layers + n] = i * layers + n;
        linked[linkOfBlock[i]][member * layers + n] = 1;
      }
    }
  }

  /** See {@link Kernels#multiplyBlocks}. */
  public void multiplyBlocks(Batch a, Batch users, Batch out) {
    kernels.multiplyBlocks(partition, a, spread(users), out);
  }

  /** See {@link Kernels#gramOfBlocks}. */
  public void gramOfBlocks(Batch a, Batch users, Batch scratch, Batch out) {
    kernels.gramOfBlocks(partition, a, spread(users), scratch, out);
  }

  /** See {@link Kernels#subtractOwnTiles}. */
  public void subtractOwnTiles(Batch users, Batch a) {
    Batch tiles = spread(users);
    if (sparse) {
      // In a small cell, other cells' users stand in the places that are padding.
      kernels.scale(served, tiles, tiles);
    }
    kernels.subtractOwnTiles(partition, tiles, a);
  }

  /** See {@link Kernels#splitProduct}. */
  public void splitProduct(Batch a, Batch b, Batch own, Batch others) {
    if (!sparse) {
      kernels.splitProduct(partition, a, b, own, others);
      return;
    }
    kernels.splitProduct(partition, a, b, perBlock, othersPerBlock);
    collect(perBlock, 0, own);
    collect(othersPerBlock, 0, others);
    for (int link = 1; link < linked.length; link++) {
      collect(othersPerBlock, link, term);
      kernels.combine(linked[0], others, linked[link], term, others);
    }
    kernels.addDiagonal(surplusNoise, others);
  }

  private Batch spread(Batch users) {
    if (!sparse) {
      return users;
    }
    kernels.copy(users, userOfBlock, inOrder, inOrder.length, inOrder.length, perBlock);
    return perBlock;
  }

  private void collect(Batch blocks, int link, Batch out) {
    int count = surplusNoise.length;
    kernels.copy(blocks, blocksOfUser[link], inOrder, count, count, out);
  }
}
