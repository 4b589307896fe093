package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.beamslot.engine.BadInputException;
import java.nio.ByteBuffer;

/**
 * An HDF5 file's bytes by their addresses.
 *
 * @param addressBytes the width of an address in this file
 * @param lengthBytes the width of a length
 */
record Hdf5Space(Bytes bytes, int addressBytes, int lengthBytes) {
  /** The address of what was never written, and the length of an axis that has no limit. */
  static final long UNDEFINED = -1;

  static final int CHECKSUM_BYTES = 4;

  /** The most bytes in one header or one node of an index. */
  private static final int LONGEST_BLOCK = 1 << 24;

  ByteBuffer read(long address, long length) {
    bytes.require(address, length);
    if (length > LONGEST_BLOCK) {
      throw damaged("a header takes " + length + " bytes");
    }
    return bytes.read(address, (int) length, LITTLE_ENDIAN);
  }

  /** Reads the start of a structure, and returns it positioned after its signature. */
  ByteBuffer read(String signature, long address, long length) {
    ByteBuffer block = read(address, length);
    if (!text(block, signature.length()).equals(signature)) {
      throw damaged("the signature " + signature + " is missing");
    }
    return block;
  }

  long address(ByteBuffer from) {
    return orUndefined(from, addressBytes);
  }

  long addressAt(long position) {
    return address(read(position, addressBytes));
  }

  long length(ByteBuffer from) {
    return orUndefined(from, lengthBytes);
  }

  static long unsigned(ByteBuffer from, int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= Byte.toUnsignedLong(from.get()) << (Byte.SIZE * i);
    }
    return value;
  }

  static int u8(ByteBuffer from) {
    return Byte.toUnsignedInt(from.get());
  }

  static ByteBuffer skip(ByteBuffer from, int count) {
    return from.position(from.position() + count);
  }

  /** Returns the next bytes as a buffer of their own. */
  static ByteBuffer take(ByteBuffer from, int count) {
    ByteBuffer part = from.slice(from.position(), count).order(LITTLE_ENDIAN);
    skip(from, count);
    return part;
  }

  /** Reads a field of text that may be padded with zeros. */
  static String text(ByteBuffer from, int length) {
    String padded = ISO_8859_1.decode(take(from, length)) + "\0";
    return padded.substring(0, padded.indexOf('\0'));
  }

  /** Returns the bytes that HDF5 spends on numbers up to a limit. */
  static int widthOf(long most) {
    return Math.max(0, Long.SIZE - 1 - Long.numberOfLeadingZeros(most)) / Byte.SIZE + 1;
  }

  static BadInputException damaged(String detail) {
    return new BadInputException("it is truncated or damaged: " + detail);
  }

  private static long orUndefined(ByteBuffer from, int width) {
    long value = unsigned(from, width);
    return width < Long.BYTES && value == (1L << (Byte.SIZE * width)) - 1 ? UNDEFINED : value;
  }
}
