package io.github.beamslot.files.internal;

import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Reads small samples many at a time, since a read costs far more than a small sample's bytes.
 * Threads ask for neighbouring samples, so they share the last few blocks.
 */
final class SampleBlocks {
  /** Reads samples one after another into an array. */
  @FunctionalInterface
  interface Source {
    void read(int first, int count, double[] into);
  }

  private static final int BLOCK_DOUBLES = 1 << 14;
  private static final int BLOCKS_KEPT = 8;

  private static final class Block {
    final int first;
    final double[] values;

    Block(int first, double[] values) {
      this.first = first;
      this.values = values;
    }
  }

  private final int samples;
  private final int length;
  private final int perBlock;
  private final Source source;
  private final AtomicReferenceArray<Block> kept = new AtomicReferenceArray<>(BLOCKS_KEPT);

  /** Takes the number of samples, and the doubles in each. */
  SampleBlocks(int samples, int length, Source source) {
    this.samples = samples;
    this.length = length;
    this.source = source;
    perBlock = Math.min(samples, BLOCK_DOUBLES / length);
  }

  void read(int sample, double[] into) {
    if (perBlock < 2) {
      source.read(sample, 1, into);
      return;
    }
    int first = sample - sample % perBlock;
    int slot = sample / perBlock % BLOCKS_KEPT;
    Block block = kept.get(slot);
    if (block == null || block.first != first) {
      int count = Math.min(perBlock, samples - first);
      block = new Block(first, new double[count * length]);
      source.read(first, count, block.values);
      kept.set(slot, block);
    }
    System.arraycopy(block.values, (sample - first) * length, into, 0, length);
  }
}
