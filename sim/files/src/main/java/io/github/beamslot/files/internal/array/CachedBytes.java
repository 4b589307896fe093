package io.github.beamslot.files.internal.array;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Bytes that no longer change, with small reads served from a few pages in memory. */
final class CachedBytes implements Bytes {
  private static final int PAGE = 4096;
  private static final int PAGES = 64;
  private static final int LONGEST_CACHED_READ = 1024;

  private final Bytes source;
  private final byte[][] pages = new byte[PAGES][];
  private final long[] numbers = new long[PAGES];

  CachedBytes(Bytes source) {
    this.source = source;
    Arrays.fill(numbers, -1);
  }

  @Override
  public long size() {
    return source.size();
  }

  @Override
  public void fill(long position, ByteBuffer into) {
    if (into.remaining() > LONGEST_CACHED_READ) {
      source.fill(position, into);
      return;
    }
    synchronized (this) {
      for (long at = position; into.hasRemaining(); ) {
        int within = (int) (at % PAGE);
        int count = Math.min(into.remaining(), PAGE - within);
        into.put(page(at / PAGE), within, count);
        at += count;
      }
    }
  }

  private byte[] page(long number) {
    int slot = (int) (number % PAGES);
    if (numbers[slot] != number) {
      byte[] page = new byte[(int) Math.min(PAGE, size() - number * PAGE)];
      source.fill(number * PAGE, ByteBuffer.wrap(page));
      pages[slot] = page;
      numbers[slot] = number;
    }
    return pages[slot];
  }
}
