package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.github.beamslot.engine.BadInputException;
import io.jhdf.filter.FilterManager;
import io.jhdf.filter.FilterPipeline;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Undoes a chunk's filters. jHDF decodes; checksums and skipped filters are seen to here. */
final class Hdf5Filters {
  private static final int FLETCHER32 = 3;
  private static final int FLETCHER_MODULUS = 0xffff;

  /** Deflate, shuffle, LZF, LZ4 and bitshuffle. */
  private static final Set<Integer> DECODED = Set.of(1, 2, 32000, 32004, 32008);

  private static final Map<Integer, String> REFUSED =
      Map.of(4, "szip", 5, "nbit", 6, "scaleoffset", 307, "bzip2", 32001, "blosc", 32015, "zstd");

  private final List<UnaryOperator<byte[]>> decoders = new ArrayList<>();

  Hdf5Filters(Hdf5Header header) {
    header
        .find(Hdf5Header.FILTERS)
        .map(message -> new FilterPipelineMessage(message, new BitSet()).getFilters())
        .ifPresent(filters -> filters.forEach(filter -> decoders.add(decoder(filter))));
  }

  /** Takes a mask with a bit for each filter that was not applied to this chunk. */
  byte[] decode(byte[] stored, int skipped) {
    byte[] bytes = stored;
    for (int i = decoders.size() - 1; i >= 0; i--) {
      bytes = (skipped >>> i & 1) == 0 ? decoders.get(i).apply(bytes) : bytes;
    }
    return bytes;
  }

  private static UnaryOperator<byte[]> decoder(FilterInfo filter) {
    if (filter.getId() == FLETCHER32) {
      return Hdf5Filters::withoutChecksum;
    } else if (!DECODED.contains(filter.getId())) {
      throw new BadInputException(
          "it is stored with the HDF5 filter "
              + REFUSED.getOrDefault(filter.getId(), "number " + filter.getId())
              + ", which cannot be read; save it with gzip, lzf or no compression");
    }
    FilterPipeline pipeline = FilterManager.getPipeline(List.of(filter));
    return pipeline::decode;
  }

  private static byte[] withoutChecksum(byte[] bytes) {
    int length = bytes.length - Hdf5Space.CHECKSUM_BYTES;
    long low = 0;
    long high = 0;
    for (int i = 0; i < length; i += 2) {
      int second = i + 1 < length ? Byte.toUnsignedInt(bytes[i + 1]) : 0;
      low = (low + (Byte.toUnsignedInt(bytes[i]) << Byte.SIZE) + second) % FLETCHER_MODULUS;
      high = (high + low) % FLETCHER_MODULUS;
    }
    ByteBuffer stored = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).position(length);
    if (stored.getChar() % FLETCHER_MODULUS != low || stored.getChar() % FLETCHER_MODULUS != high) {
      throw Hdf5Space.damaged("a chunk's checksum does not match");
    }
    return Arrays.copyOf(bytes, length);
  }
}
