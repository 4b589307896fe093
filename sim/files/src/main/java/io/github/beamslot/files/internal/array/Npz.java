package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** NumPy's .npz format: a zip archive of .npy files. */
final class Npz implements Closeable {
  private static final String SUFFIX = ".npy";

  private final ZipFile zip;
  private final long fileSize;
  private final Scratch scratch;

  Npz(Path path, long fileSize, Scratch scratch) {
    this.fileSize = fileSize;
    this.scratch = scratch;
    try {
      zip = new ZipFile(path.toFile());
    } catch (IOException | IllegalArgumentException e) {
      throw ArrayFile.damaged(e);
    }
  }

  List<Variable> variables() {
    List<? extends ZipEntry> entries;
    try {
      entries = zip.stream().filter(entry -> entry.getName().endsWith(SUFFIX)).toList();
    } catch (IllegalArgumentException undecodableName) {
      throw ArrayFile.damaged(undecodableName);
    }
    if (zip.stream().anyMatch(entry -> ("/" + entry.getName()).endsWith("/data.pkl"))) {
      throw new BadInputException(
          "it is a PyTorch archive, whose pickle can run code and is never loaded. In Python,"
              + " save the tensor with numpy.savez('h.npz', H=H.detach().cpu().numpy())");
    }
    if (entries.isEmpty() && zip.size() > 0) {
      throw new BadInputException(
          "it is a zip archive with no NumPy array in it; unpack it, or save a spreadsheet as CSV");
    }
    return entries.stream()
        .filter(entry -> !entry.getName().startsWith("__MACOSX/"))
        .map(this::variable)
        .toList();
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private Variable variable(ZipEntry entry) {
    String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
    return ArrayFile.within(
        name,
        () -> {
          Scratch.requirePossible(entry.getSize(), Math.min(entry.getCompressedSize(), fileSize));
          try (InputStream in = zip.getInputStream(entry)) {
            Bytes head = new Bytes.InMemory(ByteBuffer.wrap(in.readNBytes(Npy.LONGEST_HEADER)));
            return Npy.read(name, head, entry.getSize(), () -> content(entry), scratch);
          } catch (IOException e) {
            throw ArrayFile.damaged(e);
          }
        });
  }

  /** Returns an entry's bytes, having tested the checksum that {@link ZipFile} ignores. */
  private Bytes content(ZipEntry entry) {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      Bytes content;
      if (entry.getMethod() == ZipEntry.STORED) {
        content = new Stored(zip, entry, skipAll(in));
        content.require(0, entry.getSize());
      } else {
        content = scratch.store(in, entry.getSize());
      }
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new BadInputException("it is damaged: its checksum does not match");
      }
      return content;
    } catch (IOException e) {
      throw ArrayFile.damaged(e);
    }
  }

  private static long skipAll(InputStream in) throws IOException {
    byte[] block = new byte[Bytes.BLOCK];
    long size = 0;
    for (int count = 0; count >= 0; count = in.read(block)) {
      size += count;
    }
    return size;
  }

  /** An entry without compression, read in place: its stream skips without reading. */
  private record Stored(ZipFile zip, ZipEntry entry, long size) implements Bytes {
    @Override
    public void fill(long position, ByteBuffer into) {
      try (InputStream in = zip.getInputStream(entry)) {
        in.skipNBytes(position);
        int count =
            in.readNBytes(into.array(), into.arrayOffset() + into.position(), into.remaining());
        into.position(into.position() + count);
        if (into.hasRemaining()) {
          throw new IOException("it shrank while being read");
        }
      } catch (IOException e) {
        throw ArrayFile.damaged(e);
      }
    }
  }
}
