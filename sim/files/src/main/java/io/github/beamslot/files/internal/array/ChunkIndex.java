package io.github.beamslot.files.internal.array;

import java.nio.ByteBuffer;

/**
 * Finds one chunk of an HDF5 dataset on disk, so that no list of them all is held. jHDF's own
 * indexes number chunks by the present shape, where HDF5 numbers them by the largest.
 */
interface ChunkIndex {
  /**
   * Where a chunk is stored.
   *
   * @param skippedFilters a bit for each filter that was not applied to it
   */
  record Chunk(long address, long size, int skippedFilters) {
    static final Chunk UNWRITTEN = new Chunk(Hdf5Space.UNDEFINED, 0, 0);

    /** Reads an index's entry: an address, and a size and a mask if there is room for them. */
    static Chunk parse(Hdf5Space space, ByteBuffer entry, long unfilteredSize) {
      long address = space.address(entry);
      if (!entry.hasRemaining()) {
        return new Chunk(address, unfilteredSize, 0);
      }
      long size = Hdf5Space.unsigned(entry, entry.remaining() - Integer.BYTES);
      return new Chunk(address, size, entry.getInt());
    }
  }

  /** Takes a position counted in chunks, in HDF5's order of axes. */
  Chunk find(long[] position);
}
