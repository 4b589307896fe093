package io.github.beamslot.sim.internal.nr;

import java.util.Arrays;

/**
 * The size of a transport block, by TS 38.214, 5.1.3.2.
 *
 * @param bits the user's bits, without checksums
 * @param codeBlocks how many parts are coded separately
 */
public record BlockSize(long bits, int codeBlocks) {
  /** Table 5.1.3.2-1. */
  private static final int[] SMALL_SIZES = {
    24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128, 136, 144, 152, 160, 168, 176, 184,
    192, 208, 224, 240, 256, 272, 288, 304, 320, 336, 352, 368, 384, 408, 432, 456, 480, 504, 528,
    552, 576, 608, 640, 672, 704, 736, 768, 808, 848, 888, 928, 984, 1032, 1064, 1128, 1160, 1192,
    1224, 1256, 1288, 1320, 1352, 1416, 1480, 1544, 1608, 1672, 1736, 1800, 1864, 1928, 2024, 2088,
    2152, 2216, 2280, 2408, 2472, 2536, 2600, 2664, 2728, 2792, 2856, 2976, 3104, 3240, 3368, 3496,
    3624, 3752, 3824
  };

  private static final int LARGEST_SMALL = 3824;
  private static final int CHECKSUM_BITS = 24;
  private static final int SMALL_CHECKSUM_BITS = 16;
  private static final int LOW_RATE_CODE_BLOCK = 3816;
  private static final int CODE_BLOCK = 8424;

  /**
   * Returns the block that fills an allocation.
   *
   * @param elements the resource elements that carry data, summed over resource blocks and layers
   */
  public static BlockSize of(double elements, int bitsPerSymbol, double codeRate) {
    double information = elements * bitsPerSymbol * codeRate;
    if (information <= LARGEST_SMALL) {
      double step = Math.scalb(1.0, Math.max(3, Math.getExponent(information) - 6));
      int place = Arrays.binarySearch(SMALL_SIZES, (int) (step * Math.floor(information / step)));
      return new BlockSize(SMALL_SIZES[place < 0 ? -place - 1 : place], 1);
    }
    double payload = information - CHECKSUM_BITS;
    double step = Math.scalb(1.0, Math.getExponent(payload) - 5);
    double quantised = Math.max(3840, step * Math.floor(payload / step + 0.5));
    double checked = quantised + CHECKSUM_BITS;
    double parts =
        codeRate <= 0.25
            ? Math.ceil(checked / LOW_RATE_CODE_BLOCK)
            : quantised > CODE_BLOCK ? Math.ceil(checked / CODE_BLOCK) : 1;
    return new BlockSize(
        (long) (8 * parts * Math.ceil(checked / (8 * parts))) - CHECKSUM_BITS, (int) parts);
  }

  /** Returns the bits of each code block, checksums included. */
  public double codeBlockBits() {
    double checked = (double) bits + (bits > LARGEST_SMALL ? CHECKSUM_BITS : SMALL_CHECKSUM_BITS);
    return checked / codeBlocks + (codeBlocks > 1 ? CHECKSUM_BITS : 0);
  }
}
