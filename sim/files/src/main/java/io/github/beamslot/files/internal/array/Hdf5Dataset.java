package io.github.beamslot.files.internal.array;

import static io.github.beamslot.files.internal.array.Hdf5Space.UNDEFINED;
import static io.github.beamslot.files.internal.array.Hdf5Space.skip;
import static io.github.beamslot.files.internal.array.Hdf5Space.u8;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.ChunkIndex.Chunk;
import io.github.beamslot.support.spi.Memory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** An HDF5 dataset's shape and storage. MATLAB's axes are stored reversed, and are turned back. */
final class Hdf5Dataset {
  private static final int MOST_CHUNK_BYTES = 1 << 30;
  private static final int NEWEST_LAYOUT = 5;
  private static final int COMPACT = 0;
  private static final int CHUNKED = 2;
  private static final int RAW_EDGES_FLAG = 1;
  private static final int FILTERED_SINGLE_FLAG = 2;
  private static final int NULL_DATASPACE = 2;

  private final Hdf5Space space;
  private final Hdf5Header header;
  private final boolean matlab;
  private final Scratch scratch;
  private final int[] shape;

  /** What the axes can grow to, in HDF5's order. */
  private final long[] largest;

  Hdf5Dataset(Hdf5Space space, Hdf5Header header, boolean matlab, Scratch scratch) {
    this.space = space;
    this.header = header;
    this.matlab = matlab;
    this.scratch = scratch;
    ByteBuffer message = header.get(Hdf5Header.DATASPACE);
    int version = u8(message);
    long[] lengths = new long[u8(message)];
    boolean hasLargest = (u8(message) & 1) != 0;
    boolean empty = u8(message) == NULL_DATASPACE && version > 1;
    skip(message, version == 1 ? Integer.BYTES : 0);
    Arrays.setAll(lengths, axis -> space.length(message));
    largest = new long[lengths.length];
    Arrays.setAll(largest, axis -> hasLargest ? space.length(message) : lengths[axis]);
    shape = empty ? new int[1] : turned(Shapes.checked(lengths));
  }

  int[] shape() {
    return shape;
  }

  NumericArray open(Hdf5Type type, Box box) {
    ByteBuffer layout = header.get(Hdf5Header.LAYOUT);
    int version = u8(layout);
    int lengths = version < 3 ? u8(layout) : 0;
    int kind = u8(layout);
    if (version > NEWEST_LAYOUT) {
      throw new BadInputException("it has HDF5's layout version " + version + ", which is too new");
    } else if (kind > CHUNKED || header.find(Hdf5Header.EXTERNAL_FILES).isPresent()) {
      throw new BadInputException(
          (kind > CHUNKED ? "it is a virtual dataset" : "it has external storage")
              + ", whose data lie in other files; copy it into a dataset of its own");
    }
    skip(layout, version < 3 ? 5 : 0);
    if (kind == CHUNKED) {
      return new Chunks(type, layout, version, version < 3 ? lengths : -1).unpack(box);
    }
    long size = Math.multiplyExact(Shapes.entries(shape), type.size());
    Bytes bytes;
    if (kind == COMPACT) {
      skip(layout, version < 3 ? Integer.BYTES * (lengths + 1) : Short.BYTES);
      bytes = new Bytes.InMemory(layout.slice()).slice(0, size);
    } else {
      long address = space.address(layout);
      if (address == UNDEFINED) {
        throw new BadInputException("its data were never written");
      }
      bytes = space.bytes().slice(address, size);
    }
    return new DenseArray(shape, order(), type.planes(bytes), scratch, box);
  }

  private int[] order() {
    return Shapes.order(shape.length, matlab);
  }

  /** Turns HDF5's order of axes into the user's, and back. */
  private int[] turned(int[] values) {
    int[] turned = new int[values.length];
    Arrays.setAll(turned, axis -> values[matlab ? values.length - 1 - axis : axis]);
    return turned;
  }

  /** Storage in chunks, of which those that a box touches are unpacked to scratch space. */
  private final class Chunks {
    private final Hdf5Type type;
    private final Hdf5Filters filters = new Hdf5Filters(header);
    private final int flags;
    private final int[] chunk;
    private final long chunkBytes;
    private final ChunkIndex index;

    /** Takes the number of lengths in a chunk's shape, or -1 if that is still to be read. */
    Chunks(Hdf5Type type, ByteBuffer layout, int version, int knownLengths) {
      this.type = type;
      flags = version < 4 ? 0 : u8(layout);
      long[] lengths = new long[knownLengths < 0 ? u8(layout) : knownLengths];
      long tree = version < 4 ? space.address(layout) : UNDEFINED;
      int width = version < 4 ? Integer.BYTES : u8(layout);
      Arrays.setAll(lengths, axis -> Hdf5Space.unsigned(layout, width));
      // The last length is that of an entry, in bytes.
      if (lengths.length != shape.length + 1
          || lengths[shape.length] != type.size()
          || Arrays.stream(lengths).anyMatch(length -> length < 1)) {
        throw Hdf5Space.damaged("its chunks do not fit its shape and type");
      }
      int[] stored = Shapes.checked(Arrays.copyOf(lengths, shape.length));
      chunk = turned(stored);
      double unpacked = (double) Shapes.entries(chunk) * Math.max(type.size(), 2 * Double.BYTES);
      if (unpacked > MOST_CHUNK_BYTES) {
        throw new BadInputException(
            "its chunks unpack to " + Memory.describe(unpacked) + " each; the limit is 1 GB");
      }
      Memory.require("unpacking one of its chunks", 3 * unpacked);
      chunkBytes = Shapes.entries(chunk) * type.size();
      index =
          version >= 4
              ? index(layout, stored)
              : tree == UNDEFINED
                  ? position -> Chunk.UNWRITTEN
                  : new ChunkTrees.Version1(space, tree, stored);
    }

    NumericArray unpack(Box box) {
      if (Shapes.entries(box.count) == 0) {
        return DenseArray.blank(box.count, order(), type.parts().size(), scratch);
      }
      // Whole chunks are unpacked, so that each is unpacked once.
      int[] start = new int[shape.length];
      int[] count = new int[shape.length];
      int[] margin = new int[shape.length];
      Arrays.setAll(margin, axis -> box.start[axis] % chunk[axis]);
      Arrays.setAll(start, axis -> box.start[axis] - margin[axis]);
      Arrays.setAll(count, axis -> box.count[axis] + margin[axis]);
      long[] packed = {0};
      forEach(start, count, (corner, found) -> packed[0] = requirePacked(packed[0], found));
      Scratch.requirePossible(Shapes.entries(count) * type.size(), packed[0]);
      DenseArray whole = DenseArray.blank(count, order(), type.parts().size(), scratch);
      whole.fill((tile, into) -> read(start, tile, into), chunk);
      return whole.within(new Box(margin, box.count));
    }

    private long requirePacked(long before, Chunk found) {
      space.bytes().require(found.address(), found.size());
      space.bytes().require(before, Math.max(1, found.size()));
      return before + Math.max(1, found.size());
    }

    /** Reads a tile whose corner, counted from an origin, is that of a chunk. */
    private void read(int[] origin, Slice tile, double[] into) {
      int[] start = new int[shape.length];
      Arrays.setAll(start, axis -> origin[axis] + tile.start[axis]);
      Slice target = new Slice(start, tile.count, tile.strides);
      forEach(
          start,
          tile.count,
          (corner, found) -> {
            int[] count = new int[chunk.length];
            Arrays.setAll(count, i -> Math.min(chunk[i], start[i] + tile.count[i] - corner[i]));
            Slice part =
                new Slice(new int[chunk.length], count, tile.strides, target.place(corner));
            new DenseArray(chunk, order(), type.planes(decode(corner, found)), null)
                .read(part, into);
          });
    }

    private Bytes decode(int[] corner, Chunk found) {
      boolean edge = false;
      for (int axis = 0; axis < shape.length; axis++) {
        edge |= chunk[axis] > shape[axis] - corner[axis];
      }
      int skipped = edge && (flags & RAW_EDGES_FLAG) != 0 ? -1 : found.skippedFilters();
      int size = Math.toIntExact(found.size());
      byte[] stored = space.bytes().read(found.address(), size, ByteOrder.LITTLE_ENDIAN).array();
      byte[] bytes = filters.decode(stored, skipped);
      if (bytes.length != chunkBytes) {
        throw Hdf5Space.damaged("a chunk has " + bytes.length + " bytes, and not " + chunkBytes);
      }
      return new Bytes.InMemory(ByteBuffer.wrap(bytes));
    }

    private void forEach(int[] start, int[] count, BiConsumer<int[], Chunk> action) {
      int[] corner = start.clone();
      int[] position = new int[shape.length];
      do {
        Arrays.setAll(position, axis -> corner[axis] / chunk[axis]);
        Chunk found = index.find(Arrays.stream(turned(position)).asLongStream().toArray());
        if (found.address() == UNDEFINED) {
          throw new BadInputException(
              "its chunk at "
                  + Arrays.toString(corner)
                  + " (counted from 0) was never written; a range in --axes can leave it out");
        }
        action.accept(corner, found);
      } while (Shapes.advance(corner, start, count, chunk));
    }

    private ChunkIndex index(ByteBuffer layout, int[] stored) {
      int kind = u8(layout);
      boolean filteredSingle = kind == 1 && (flags & FILTERED_SINGLE_FLAG) != 0;
      long singleSize = filteredSingle ? space.length(layout) : chunkBytes;
      int singleMask = filteredSingle ? layout.getInt() : 0;
      int parameters =
          switch (kind) {
            case 1, 2 -> 0;
            case 3 -> 1;
            case 4 -> 5;
            case 5 -> 6;
            default -> throw new BadInputException("it has the unknown chunk index " + kind);
          };
      long address = space.address(skip(layout, parameters));
      if (address == UNDEFINED) {
        return position -> Chunk.UNWRITTEN;
      } else if (kind == 5) {
        return new ChunkTrees.Version2(space, address, chunkBytes);
      }
      return ChunkArrays.numbered(
          largest,
          stored,
          switch (kind) {
            case 1 ->
                number ->
                    number == 0 ? new Chunk(address, singleSize, singleMask) : Chunk.UNWRITTEN;
            case 2 -> number -> new Chunk(address + number * chunkBytes, chunkBytes, 0);
            case 3 -> ChunkArrays.fixed(space, address, chunkBytes);
            default -> new ChunkArrays.Extensible(space, address, chunkBytes);
          });
    }
  }
}
