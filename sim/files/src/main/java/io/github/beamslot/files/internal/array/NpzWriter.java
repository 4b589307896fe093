package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.github.beamslot.files.internal.array.OutputArray.Kind;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes .npz files as NumPy does. Beamformers do not compress, so only padded arrays are deflated.
 */
final class NpzWriter {
  /** A fixed time, so that the same arrays give the same bytes. */
  private static final LocalDateTime STAMP = LocalDateTime.of(2000, 1, 1, 0, 0);

  private NpzWriter() {}

  static void write(List<OutputArray> arrays, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), Bytes.BLOCK);
        ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (OutputArray array : arrays) {
        ZipEntry entry = new ZipEntry(array.name + ".npy");
        entry.setTimeLocal(STAMP);
        if (!array.repetitive) {
          // A stored entry's size and checksum come before its data.
          CRC32 checksum = new CRC32();
          entry.setSize(
              writeNpy(array, new CheckedOutputStream(OutputStream.nullOutputStream(), checksum)));
          entry.setCrc(checksum.getValue());
          entry.setMethod(ZipEntry.STORED);
        }
        zip.putNextEntry(entry);
        writeNpy(array, zip);
      }
    }
  }

  private static long writeNpy(OutputArray array, OutputStream out) throws IOException {
    byte[] header =
        switch (array.kind) {
          case COMPLEX -> Npy.header("<c16", array.shape);
          case REAL -> Npy.header("<f8", array.shape);
          case INTEGER -> Npy.header("<i8", array.shape);
          case BOOLEAN -> Npy.header("|b1", array.shape);
          case TEXT -> Npy.header("<U" + array.shape[0], new int[0]);
        };
    out.write(header);
    long size = header.length;
    byte[] encoded = new byte[(int) Math.min(Bytes.BLOCK, array.doubles.size())];
    for (long position = 0; position < array.doubles.size(); position += Bytes.BLOCK) {
      int length = encode(array.kind, array.block(position), encoded);
      out.write(encoded, 0, length);
      size += length;
    }
    return size;
  }

  private static int encode(Kind kind, ByteBuffer doubles, byte[] into) {
    ByteBuffer out = ByteBuffer.wrap(into).order(LITTLE_ENDIAN);
    while (doubles.hasRemaining()) {
      switch (kind) {
        case COMPLEX, REAL -> out.put(doubles);
        case INTEGER -> out.putLong((long) doubles.getDouble());
        case BOOLEAN -> out.put((byte) doubles.getDouble());
        case TEXT -> out.putInt((int) doubles.getDouble());
      }
    }
    return out.position();
  }
}
