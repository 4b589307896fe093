package io.github.beamslot.files.internal.array;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.support.spi.AtomicFile;
import io.github.beamslot.support.spi.Memory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Room on disk for unpacked and reordered arrays: one temporary file, made on first use. */
final class Scratch implements AutoCloseable {
  /** Deflate cannot pack more than this many bytes into one. */
  private static final long BEST_RATIO = 1032;

  private final Path folder;
  private final String label;
  private @Nullable FileChannel channel;
  private long end;

  Scratch(Path folder, String label) {
    this.folder = folder;
    this.label = label;
  }

  static Scratch inTemporaryFolder() {
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    return new Scratch(folder, "a temporary file in " + folder + " (java.io.tmpdir)");
  }

  /** Refuses a header that claims more than its packed bytes can hold. */
  static void requirePossible(long unpackedBytes, long packedBytes) {
    if (unpackedBytes < 0 || unpackedBytes / BEST_RATIO > packedBytes) {
      throw new BadInputException(
          "it is truncated or damaged: a header claims "
              + unpackedBytes
              + " bytes, which "
              + packedBytes
              + " compressed bytes cannot hold");
    }
  }

  synchronized FileBytes allocate(long size) {
    try {
      if (channel == null) {
        Path file = Files.createTempFile(folder, ".beamslot-", ".tmp");
        channel = FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
      }
      if (size > Bytes.BLOCK) {
        requireRoom(size + (end - channel.size()));
      }
    } catch (IOException e) {
      throw AtomicFile.failure(label, e);
    }
    FileBytes region = new FileBytes(channel, label, end, size);
    end += size;
    return region;
  }

  /** Returns more room in the same folder, in a file of its own. */
  Scratch another() {
    return new Scratch(folder, label);
  }

  void requireRoom(long bytes) {
    long free = folder.toFile().getUsableSpace();
    if (bytes > free) {
      throw new BadInputException(
          label
              + " needs "
              + Memory.describe((double) bytes)
              + " of disk, and "
              + Memory.describe((double) free)
              + " is free");
    }
  }

  /** Stores a stream of known size. Reading on to its end makes it test its checksum. */
  Bytes store(InputStream in, long size) throws IOException {
    FileBytes region = allocate(size);
    byte[] block = new byte[Bytes.BLOCK];
    for (long position = 0; position < size; ) {
      int count = in.readNBytes(block, 0, (int) Math.min(block.length, size - position));
      if (count == 0) {
        throw new IOException("a header claims " + size + " bytes where there are " + position);
      }
      region.write(position, ByteBuffer.wrap(block, 0, count));
      position += count;
    }
    if (in.read() >= 0) {
      throw new IOException("more data follow the " + size + " bytes that a header claims");
    }
    return region;
  }

  @Override
  public synchronized void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw AtomicFile.failure(label, e);
    }
  }
}
