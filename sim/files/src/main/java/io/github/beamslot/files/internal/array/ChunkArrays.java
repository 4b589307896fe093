package io.github.beamslot.files.internal.array;

import static io.github.beamslot.files.internal.array.Hdf5Space.CHECKSUM_BYTES;
import static io.github.beamslot.files.internal.array.Hdf5Space.UNDEFINED;
import static io.github.beamslot.files.internal.array.Hdf5Space.skip;
import static io.github.beamslot.files.internal.array.Hdf5Space.u8;

import io.github.beamslot.files.internal.array.ChunkIndex.Chunk;
import java.nio.ByteBuffer;
import java.util.function.LongFunction;

/** HDF5's arrays of chunks, which find a chunk by its number. */
final class ChunkArrays {
  /** A block starts with its signature, its version, its kind, and then its header's address. */
  private static final int BLOCK_PREFIX = 6;

  private ChunkArrays() {}

  /** Numbers chunks within the largest shape: the last axis fastest, an unlimited one slowest. */
  static ChunkIndex numbered(long[] largest, int[] chunk, LongFunction<Chunk> array) {
    return position -> {
      long number = 0;
      for (int axis = 0; axis < largest.length; axis++) {
        number += largest[axis] == UNDEFINED ? position[axis] : 0;
      }
      for (int axis = 0; axis < largest.length; axis++) {
        if (largest[axis] != UNDEFINED) {
          long chunks = (largest[axis] + chunk[axis] - 1) / chunk[axis];
          number = Math.multiplyExact(number, chunks) + position[axis];
        }
      }
      return array.apply(number);
    };
  }

  /** The index of datasets with no unlimited axis. */
  static LongFunction<Chunk> fixed(Hdf5Space space, long address, long chunkBytes) {
    ByteBuffer head = space.read("FAHD", address, 8L + space.lengthBytes() + space.addressBytes());
    int entryBytes = u8(skip(head, 2));
    Entries entries = new Entries(space, entryBytes, 1L << u8(head), chunkBytes);
    long count = space.length(head);
    long block = space.address(head);
    if (block == UNDEFINED) {
      return number -> Chunk.UNWRITTEN;
    }
    long body = body(space, "FADB", block);
    return number ->
        number >= count
            ? Chunk.UNWRITTEN
            : count <= entries.perPage
                ? entries.at(body, number)
                : entries.paged(body, 0, body + entries.bitmapBytes(count), number);
  }

  /** The index of datasets with one unlimited axis: tiers of blocks that double in turn. */
  static final class Extensible implements LongFunction<Chunk> {
    private final Hdf5Space space;
    private final Entries entries;
    private final int offsetBytes;
    private final int inIndexBlock;
    private final int smallestBlock;
    private final int fewestPointers;
    private final long indexBlock;

    Extensible(Hdf5Space space, long address, long chunkBytes) {
      this.space = space;
      int statistics = 6 * space.lengthBytes();
      ByteBuffer head = space.read("EAHD", address, 12L + statistics + space.addressBytes());
      int entryBytes = u8(skip(head, 2));
      offsetBytes = (u8(head) + Byte.SIZE - 1) / Byte.SIZE;
      inIndexBlock = u8(head);
      smallestBlock = u8(head);
      fewestPointers = u8(head);
      entries = new Entries(space, entryBytes, 1L << u8(head), chunkBytes);
      indexBlock = space.address(skip(head, statistics));
    }

    @Override
    public Chunk apply(long number) {
      if (indexBlock == UNDEFINED) {
        return Chunk.UNWRITTEN;
      }
      long first = body(space, "EAIB", indexBlock);
      if (number < inIndexBlock) {
        return entries.at(first, number);
      }
      long beyond = number - inIndexBlock;
      int tier = log2(beyond / smallestBlock + 1);
      long inTier = beyond - ((1L << tier) - 1) * smallestBlock;
      long perBlock = (long) smallestBlock << ((tier + 1) / 2);
      long pointers = first + (long) inIndexBlock * entries.bytesEach;
      // The index block points to the first tiers' blocks itself, and to a list for each later one.
      int directTiers = 2 * log2(fewestPointers);
      long block = inTier / perBlock;
      if (tier < directTiers) {
        for (int earlier = 0; earlier < tier; earlier++) {
          block += 1L << (earlier / 2);
        }
        long data = pointer(pointers, block);
        return data == UNDEFINED ? Chunk.UNWRITTEN : entries.at(data(data), inTier % perBlock);
      }
      long list = pointer(pointers, 2L * (fewestPointers - 1) + tier - directTiers);
      return list == UNDEFINED ? Chunk.UNWRITTEN : inList(list, 1L << (tier / 2), perBlock, inTier);
    }

    private Chunk inList(long list, long blocks, long perBlock, long number) {
      boolean paged = perBlock > entries.perPage;
      long bitmap = body(space, "EASB", list) + offsetBytes;
      long block = number / perBlock;
      long data = pointer(bitmap + (paged ? blocks * entries.bitmapBytes(perBlock) : 0), block);
      if (data == UNDEFINED) {
        return Chunk.UNWRITTEN;
      }
      long firstBit = block * (perBlock / entries.perPage);
      return paged
          ? entries.paged(bitmap, firstBit, data(data), number % perBlock)
          : entries.at(data(data), number % perBlock);
    }

    private long data(long block) {
      return body(space, "EADB", block) + offsetBytes;
    }

    private long pointer(long pointers, long index) {
      return space.addressAt(pointers + index * space.addressBytes());
    }

    private static int log2(long value) {
      return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
    }
  }

  private static long body(Hdf5Space space, String signature, long block) {
    space.read(signature, block, BLOCK_PREFIX);
    return block + BLOCK_PREFIX + space.addressBytes();
  }

  /** A large block is cut into pages, each with a checksum and a bit that says it was written. */
  private record Entries(Hdf5Space space, int bytesEach, long perPage, long chunkBytes) {
    Chunk at(long first, long number) {
      return Chunk.parse(space, space.read(first + number * bytesEach, bytesEach), chunkBytes);
    }

    Chunk paged(long bitmap, long firstBit, long prefixEnd, long number) {
      long page = number / perPage;
      long bit = firstBit + page;
      if ((space.read(bitmap + bit / Byte.SIZE, 1).get() & (0x80 >> (bit % Byte.SIZE))) == 0) {
        return Chunk.UNWRITTEN;
      }
      long pageBytes = perPage * bytesEach + CHECKSUM_BYTES;
      return at(prefixEnd + CHECKSUM_BYTES + page * pageBytes, number % perPage);
    }

    long bitmapBytes(long count) {
      return ((count + perPage - 1) / perPage + Byte.SIZE - 1) / Byte.SIZE;
    }
  }
}
