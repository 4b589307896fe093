package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.OutputArray.Kind;
import io.github.beamslot.support.spi.Memory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterInputStream;

/** Writes MATLAB v5 files, which MATLAB, Octave and SciPy all read. */
final class Mat5Writer {
  /** MATLAB loads no v5 variable of 2 GiB or more, its header included. */
  static final long MOST_BYTES = (1L << 31) - 1024;

  /** With more samples, an entry lies beyond deflate's reach from the one that it repeats. */
  private static final int MOST_SAMPLES_COMPRESSED = 4000;

  private static final int TITLE_BYTES = 116;
  private static final int HEADER_ROOM = 512;
  private static final int INT8 = 1;
  private static final int UINT8 = 2;
  private static final int UINT16 = 4;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;

  private final FileBytes file;
  private final Scratch scratch;
  private long position;

  private Mat5Writer(FileBytes file, Scratch scratch) {
    this.file = file;
    this.scratch = scratch;
  }

  static void requireFits(Path target, String name, long bytes) {
    if (bytes > MOST_BYTES) {
      throw new BadInputException(
          "cannot write "
              + target
              + ": "
              + name
              + " takes "
              + Memory.describe((double) bytes)
              + ", and a .mat variable holds 2.1 GB; write an .npz file, which has no limit");
    }
  }

  static void write(List<OutputArray> arrays, Path path, String label, Scratch scratch)
      throws IOException {
    try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
      Mat5Writer writer = new Mat5Writer(new FileBytes(channel, label, 0, Long.MAX_VALUE), scratch);
      String title = "MATLAB 5.0 MAT-file, written by Beamslot";
      writer.append(
          buffer(Mat5.HEADER_BYTES)
              .put((title + " ".repeat(TITLE_BYTES - title.length())).getBytes(US_ASCII))
              .putLong(0)
              .put("\0\1IM".getBytes(US_ASCII)));
      for (OutputArray array : arrays) {
        if (array.repetitive && array.shape[0] <= MOST_SAMPLES_COMPRESSED) {
          writer.compressed(array);
        } else {
          writer.matrix(array);
        }
      }
    }
  }

  private void compressed(OutputArray array) throws IOException {
    FileBytes room = scratch.allocate(HEADER_ROOM + array.doubles.size());
    Mat5Writer plain = new Mat5Writer(room, scratch);
    plain.matrix(array);
    long start = position;
    position += Mat5.TAG_BYTES;
    Deflater deflater = new Deflater();
    try (InputStream in =
        new DeflaterInputStream(room.slice(0, plain.position).stream(), deflater, Bytes.BLOCK)) {
      byte[] block = new byte[Bytes.BLOCK];
      for (int count = 0; count >= 0; count = in.read(block)) {
        append(ByteBuffer.wrap(block).position(count));
      }
    } finally {
      deflater.end();
    }
    int size = (int) (position - start - Mat5.TAG_BYTES);
    file.write(start, buffer(Mat5.TAG_BYTES).putInt(Mat5.COMPRESSED).putInt(size).flip());
  }

  private void matrix(OutputArray array) {
    long start = position;
    append(header(array));
    switch (array.kind) {
      case BOOLEAN -> narrow(array, UINT8, Byte.BYTES);
      case TEXT -> narrow(array, UINT16, Character.BYTES);
      case COMPLEX, REAL, INTEGER -> doubles(array);
    }
    int size = (int) (position - start - Mat5.TAG_BYTES);
    file.write(start + Integer.BYTES, buffer(Integer.BYTES).putInt(size).flip());
  }

  private static ByteBuffer header(OutputArray array) {
    int flags =
        switch (array.kind) {
          case COMPLEX -> Mat5.DOUBLE_CLASS | Mat5.COMPLEX_FLAG;
          case REAL, INTEGER -> Mat5.DOUBLE_CLASS;
          case BOOLEAN -> Mat5.UINT8_CLASS | Mat5.LOGICAL_FLAG;
          case TEXT -> Mat5.CHAR_CLASS;
        };
    int[] shape =
        array.shape.length == 1 && !array.sampled
            ? new int[] {1, array.shape[0]}
            : Shapes.withRank(array.shape, Math.max(2, array.shape.length));
    ByteBuffer header = buffer(HEADER_ROOM).putInt(Mat5.MATRIX).putInt(0);
    header.putInt(UINT32).putInt(2 * Integer.BYTES).putInt(flags).putInt(0);
    header.putInt(INT32).putInt(shape.length * Integer.BYTES);
    Arrays.stream(shape).forEach(header::putInt);
    header.position((int) Mat5.padded(header.position()));
    header.putInt(INT8).putInt(array.name.length()).put(array.name.getBytes(US_ASCII));
    return header.position((int) Mat5.padded(header.position()));
  }

  /** Writes the real parts, then any imaginary parts, each with the first axis fastest. */
  private void doubles(OutputArray array) {
    int parts = array.kind.parts();
    long size = array.doubles.size() / parts;
    List<Plane> from = new ArrayList<>();
    List<Plane> to = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      long offset = (long) part * Double.BYTES;
      from.add(
          new Plane(
              array.doubles, offset, NumberType.FLOAT64, LITTLE_ENDIAN, parts * Double.BYTES));
      append(buffer(Mat5.TAG_BYTES).putInt(DOUBLE).putInt((int) size));
      to.add(
          DenseArray.doubles(
              new FileBytes(file.channel(), file.label(), file.start() + position, size)));
      position += size;
    }
    int rank = array.shape.length;
    new DenseArray(array.shape, Shapes.order(rank, false), from, scratch)
        .copyTo(new DenseArray(array.shape, Shapes.order(rank, true), to, scratch));
  }

  /** Writes a vector of small integers. */
  private void narrow(OutputArray array, int type, int width) {
    long size = Shapes.entries(array.shape) * width;
    append(buffer(Mat5.TAG_BYTES).putInt(type).putInt((int) size));
    for (long done = 0; done < array.doubles.size(); done += Bytes.BLOCK) {
      ByteBuffer doubles = array.block(done);
      ByteBuffer out = buffer(doubles.remaining());
      while (doubles.hasRemaining()) {
        if (array.kind == Kind.TEXT) {
          out.putChar((char) doubles.getDouble());
        } else {
          out.put((byte) doubles.getDouble());
        }
      }
      append(out);
    }
    append(buffer(Mat5.TAG_BYTES).position((int) (Mat5.padded(size) - size)));
  }

  private void append(ByteBuffer filled) {
    int length = filled.position();
    file.write(position, filled.flip());
    position += length;
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(LITTLE_ENDIAN);
  }
}
