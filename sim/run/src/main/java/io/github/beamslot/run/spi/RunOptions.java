package io.github.beamslot.run.spi;

/**
 * How to run a scenario. None of this changes a result.
 *
 * @param workers what computes the drops
 * @param shard the part of the drops to compute
 * @param force whether to delete what the folder holds and start afresh
 */
public record RunOptions(Workers workers, Shard shard, boolean force) {
  /** Runs all drops on this machine, continuing from what the folder holds. */
  public RunOptions(String backend, int threads) {
    this(Workers.local(backend, threads), Shard.WHOLE, false);
  }
}
