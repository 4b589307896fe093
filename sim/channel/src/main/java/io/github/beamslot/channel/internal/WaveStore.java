package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.spi.ChannelKey;
import org.jspecify.annotations.Nullable;

/**
 * Keeps links' waves up to a budget of memory. They lie in a few large arrays, which the garbage
 * collector has no need to copy.
 */
public final class WaveStore {
  /** 32 MB: beyond the launcher's young generation. */
  private static final int MOST_SLAB_LENGTH = 1 << 22;

  /** One link's waves in a slab. */
  static final class Kept {
    private final double[] slab;
    private final int start;
    private final int count;
    private final int[] tapStarts;
    private final double[] tapDelaysSeconds;

    private Kept(double[] slab, int start, Waves waves) {
      this.slab = slab;
      this.start = start;
      count = waves.count;
      tapStarts = waves.tapStarts;
      tapDelaysSeconds = waves.tapDelaysSeconds;
    }

    void read(Waves waves) {
      waves.count = count;
      waves.tapStarts = tapStarts;
      waves.tapDelaysSeconds = tapDelaysSeconds;
      for (int i = 0; i < waves.arrays.size(); i++) {
        System.arraycopy(slab, start + i * count, waves.arrays.get(i), 0, count);
      }
    }
  }

  private final long expectedLength;
  private long lengthLeft;
  private long lengthMade;
  private double[] slab = {};
  private int used;

  WaveStore(Infrastructure infrastructure, long budgetBytes) {
    expectedLength = expectedBytes(infrastructure) / Double.BYTES;
    lengthLeft = budgetBytes / Double.BYTES;
  }

  /** Estimates the memory that the waves of all kept links take, from the clusters' numbers. */
  public static long expectedBytes(Infrastructure infrastructure) {
    double indoors = infrastructure.settings().number(ChannelKey.INDOOR_FRACTION);
    double rays = ClusterTable.RAYS * (12 * indoors + 20 * (1 - indoors));
    var layout = infrastructure.settings().keptDimensions();
    long arrays =
        (long) layout.stations() * layout.users() * new Waves(infrastructure).arrays.size();
    return (long) (Double.BYTES * rays * arrays);
  }

  /** Returns a copy, or null if the budget is spent. Any thread may call this. */
  @Nullable Kept keep(Waves waves) {
    Kept kept = reserve(waves);
    for (int i = 0; kept != null && i < waves.arrays.size(); i++) {
      System.arraycopy(waves.arrays.get(i), 0, kept.slab, kept.start + i * kept.count, kept.count);
    }
    return kept;
  }

  /** Says whether it is worth drawing more waves to keep. */
  synchronized boolean hasRoom() {
    return lengthLeft > 0 || used < slab.length;
  }

  private synchronized @Nullable Kept reserve(Waves waves) {
    int length = waves.count * waves.arrays.size();
    if (used + length > slab.length) {
      long wanted = Math.max(expectedLength - lengthMade, Math.max(length, expectedLength / 16));
      slab = new double[(int) Math.min(Math.min(wanted, lengthLeft), MOST_SLAB_LENGTH)];
      lengthLeft -= slab.length;
      lengthMade += slab.length;
      used = 0;
    }
    if (used + length > slab.length) {
      return null;
    }
    used += length;
    return new Kept(slab, used - length, waves);
  }
}
