package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.support.spi.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * A range of an open file. It is not mapped, since mapped pages would count as the job's memory.
 *
 * @param label what to call the file in a failure
 */
record FileBytes(FileChannel channel, String label, long start, long size) implements Bytes {
  @Override
  public void fill(long position, ByteBuffer into) {
    try {
      for (long at = start + position; into.hasRemaining(); ) {
        int count = channel.read(into, at);
        if (count < 0) {
          throw new BadInputException("it was truncated while being read");
        }
        at += count;
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + label + ": " + e, e);
    }
  }

  /** Makes the file reach the end of this range, so that what was never written reads as zeros. */
  void extend() {
    try {
      if (size > 0 && channel.size() < start + size) {
        write(size - 1, ByteBuffer.allocate(1));
      }
    } catch (IOException e) {
      throw AtomicFile.failure(label, e);
    }
  }

  void write(long position, ByteBuffer from) {
    try {
      for (long at = start + position; from.hasRemaining(); ) {
        at += channel.write(from, at);
      }
    } catch (IOException e) {
      throw AtomicFile.failure(label, e);
    }
  }
}
