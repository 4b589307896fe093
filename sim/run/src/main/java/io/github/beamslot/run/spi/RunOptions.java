package io.github.beamslot.run.spi;

/**
 * How to run a scenario. None of this changes what a drop gives.
 *
 * @param workers what computes the drops
 * @param shard the part of the drops to compute
 * @param force whether to delete what the folder holds and start afresh
 * @param renew whether to compute anew even the finished results of earlier revisions
 * @param reference the label of the algorithm that the others are compared with; if empty, the one
 *     that the folder has, or else the first
 */
public record RunOptions(
    Workers workers, Shard shard, boolean force, boolean renew, String reference) {
  /** Lets the folder's finished results and its reference stand. */
  public RunOptions(Workers workers, Shard shard, boolean force) {
    this(workers, shard, force, false, "");
  }

  /** Runs all drops on this machine, continuing from what the folder holds. */
  public RunOptions(String backend, int threads) {
    this(Workers.local(backend, threads), Shard.WHOLE, false);
  }
}
