package io.github.beamslot.files.internal.array;

import static io.github.beamslot.files.internal.array.Hdf5Space.skip;
import static io.github.beamslot.files.internal.array.Hdf5Space.u8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** HDF5's B-trees of chunks. */
final class ChunkTrees {
  private ChunkTrees() {}

  /** The one index of files before HDF5 1.10, and so of MATLAB's. */
  static final class Version1 implements ChunkIndex {
    private final Hdf5Space space;
    private final long root;
    private final int[] chunk;

    Version1(Hdf5Space space, long root, int[] chunk) {
      this.space = space;
      this.root = root;
      this.chunk = chunk;
    }

    @Override
    public Chunk find(long[] position) {
      long[] corner = new long[position.length];
      Arrays.setAll(corner, axis -> position[axis] * chunk[axis]);
      int keyBytes = 2 * Integer.BYTES + Long.BYTES * (corner.length + 1);
      long step = (long) keyBytes + space.addressBytes();
      long node = root;
      for (int above = Integer.MAX_VALUE; ; ) {
        ByteBuffer head = space.read("TREE", node, Long.BYTES);
        int level = u8(skip(head, 1));
        if (level >= above) {
          throw Hdf5Space.damaged("a tree of chunks runs in a circle");
        }
        long keys = node + Long.BYTES + 2L * space.addressBytes();
        IntUnaryOperator order = i -> compare(space, keys + i * step + 2 * Integer.BYTES, corner);
        int last = lastNotAbove(head.getChar(), order);
        if (last < 0 || (level == 0 && order.applyAsInt(last) != 0)) {
          return Chunk.UNWRITTEN;
        }
        ByteBuffer key = space.read(keys + last * step, keyBytes);
        node = space.addressAt(keys + last * step + keyBytes);
        if (level == 0) {
          return new Chunk(node, Integer.toUnsignedLong(key.getInt()), key.getInt());
        }
        above = level;
      }
    }
  }

  /** The index of newer datasets that have several unlimited axes. */
  static final class Version2 implements ChunkIndex {
    private static final int NODE_PREFIX = 6;
    private static final int NODE_OVERHEAD = NODE_PREFIX + Hdf5Space.CHECKSUM_BYTES;

    private final Hdf5Space space;
    private final long chunkBytes;
    private final int recordBytes;
    private final long root;
    private final int rootRecords;
    private final int countBytes;

    /** The bytes of a pointer to a child, by the depth of the node that holds it. */
    private final int[] pointerBytes;

    Version2(Hdf5Space space, long address, long chunkBytes) {
      this.space = space;
      this.chunkBytes = chunkBytes;
      ByteBuffer head = space.read("BTHD", address, 18L + space.addressBytes());
      long nodeBytes = skip(head, 2).getInt();
      recordBytes = head.getChar();
      pointerBytes = new int[head.getChar() + 1];
      root = space.address(skip(head, 2));
      rootRecords = head.getChar();
      long mostBelow = (nodeBytes - NODE_OVERHEAD) / recordBytes;
      countBytes = Hdf5Space.widthOf(mostBelow);
      for (int depth = 1; depth < pointerBytes.length; depth++) {
        int pointer =
            space.addressBytes() + countBytes + (depth > 1 ? Hdf5Space.widthOf(mostBelow) : 0);
        long most = (nodeBytes - NODE_OVERHEAD - pointer) / (recordBytes + pointer);
        mostBelow = (most + 1) * mostBelow + most;
        pointerBytes[depth] = pointer;
      }
    }

    @Override
    public Chunk find(long[] position) {
      int entryBytes = recordBytes - Long.BYTES * position.length;
      long node = root;
      int count = rootRecords;
      for (int depth = pointerBytes.length - 1; count > 0; depth--) {
        space.read(depth == 0 ? "BTLF" : "BTIN", node, NODE_PREFIX);
        long records = node + NODE_PREFIX;
        IntUnaryOperator order =
            i -> compare(space, records + (long) i * recordBytes + entryBytes, position);
        int last = lastNotAbove(count, order);
        if (last >= 0 && order.applyAsInt(last) == 0) {
          ByteBuffer entry = space.read(records + (long) last * recordBytes, entryBytes);
          return Chunk.parse(space, entry, chunkBytes);
        } else if (depth == 0) {
          break;
        }
        long pointers = records + (long) count * recordBytes;
        ByteBuffer pointer =
            space.read(pointers + (last + 1L) * pointerBytes[depth], pointerBytes[depth]);
        node = space.address(pointer);
        count = (int) Hdf5Space.unsigned(pointer, countBytes);
      }
      return Chunk.UNWRITTEN;
    }
  }

  private static int compare(Hdf5Space space, long key, long[] wanted) {
    long[] stored = new long[wanted.length];
    space.read(key, (long) Long.BYTES * wanted.length).asLongBuffer().get(stored);
    return Arrays.compare(stored, wanted);
  }

  /** Returns the last of some sorted keys that is not above the wanted one, or -1. */
  private static int lastNotAbove(int count, IntUnaryOperator order) {
    int low = -1;
    for (int high = count; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (order.applyAsInt(middle) <= 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
