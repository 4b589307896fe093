package io.github.beamslot.files.internal.array;

import static io.github.beamslot.files.internal.array.Hdf5Space.skip;
import static io.github.beamslot.files.internal.array.Hdf5Space.u8;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * An HDF5 datatype.
 *
 * @param name what to call it if it is not a number
 * @param parts its real part and any imaginary part; none if it is not a number
 */
record Hdf5Type(String name, int size, List<Part> parts) {
  static final String REFERENCE = "reference";

  private static final int MEMBER_SHAPE_BYTES = 28;
  private static final Map<NumberType, Integer> MANTISSA_BITS =
      Map.of(NumberType.FLOAT16, 10, NumberType.FLOAT32, 23, NumberType.FLOAT64, 52);

  /** A number within an entry. */
  record Part(NumberType type, ByteOrder order, int offset) {
    Part at(int other) {
      return new Part(type, order, other);
    }
  }

  /** Reads a type and, unless it is of a kind with no numbers, moves past it. */
  static Hdf5Type parse(ByteBuffer from) {
    int first = u8(from);
    int bits = (int) Hdf5Space.unsigned(from, 3);
    int size = from.getInt();
    ByteOrder order = (bits & 1) == 0 ? LITTLE_ENDIAN : BIG_ENDIAN;
    return switch (first & 0xf) {
      case 0 -> integer(from, (bits & 8) == 0 ? 'u' : 'i', size, order);
      case 1 -> floating(from, size, order);
      case 3 -> other("text", size);
      case 6 -> compound(from, first >> 4, bits & 0xffff, size);
      case 7 -> other(REFERENCE, size);
      case 8 -> other("enumeration", size);
      case 9 -> other("variable-length", size);
      case 11 -> complex(parse(from), (bits & 6) == 0, size);
      default -> other("object", size);
    };
  }

  List<Plane> planes(Bytes bytes) {
    List<Plane> planes = new ArrayList<>();
    for (Part part : parts) {
      if (part.offset < 0 || part.offset > size - part.type.bytes) {
        throw Hdf5Space.damaged("a number lies outside its entry");
      }
      planes.add(new Plane(bytes, part.offset, part.type, part.order, size));
    }
    return planes;
  }

  private static Hdf5Type integer(ByteBuffer from, char kind, int size, ByteOrder order) {
    int shift = from.getChar();
    int precision = from.getChar();
    Optional<NumberType> type =
        NumberType.of(kind, size).filter(t -> shift == 0 && precision == Byte.SIZE * size);
    return number(type, precision + "-bit integer", size, order);
  }

  private static Hdf5Type floating(ByteBuffer from, int size, ByteOrder order) {
    int mantissa = u8(skip(from, 7));
    skip(from, Integer.BYTES);
    Optional<NumberType> type =
        NumberType.of('f', size).filter(t -> MANTISSA_BITS.getOrDefault(t, 0) == mantissa);
    return number(type, "float with a " + mantissa + "-bit mantissa", size, order);
  }

  private static Hdf5Type compound(ByteBuffer from, int version, int count, int size) {
    Map<String, Part> members = new HashMap<>();
    for (int i = 0; i < count; i++) {
      int length = 1;
      while (from.get(from.position() + length - 1) != 0) {
        length++;
      }
      String name = Hdf5Space.text(from, version < 3 ? (int) Mat5.padded(length) : length);
      int offset = (int) Hdf5Space.unsigned(from, version < 3 ? 4 : Hdf5Space.widthOf(size));
      Hdf5Type member = parse(skip(from, version == 1 ? MEMBER_SHAPE_BYTES : 0));
      if (member.parts.size() != 1) {
        break;
      }
      String lower = name.toLowerCase(Locale.ROOT);
      if (List.of("real", "r", "re", "imag", "i", "im").contains(lower)) {
        members.putIfAbsent(lower.substring(0, 1), member.parts.get(0).at(offset));
      }
    }
    Part real = members.get("r");
    Part imaginary = members.get("i");
    return real == null || imaginary == null
        ? other("record", size)
        : new Hdf5Type("complex", size, List.of(real, imaginary));
  }

  /** The complex numbers of HDF5 2.0. */
  private static Hdf5Type complex(Hdf5Type base, boolean rectangular, int size) {
    return rectangular && base.parts.size() == 1
        ? new Hdf5Type("complex", size, List.of(base.parts.get(0), base.parts.get(0).at(base.size)))
        : other("object", size);
  }

  private static Hdf5Type number(
      Optional<NumberType> type, String name, int size, ByteOrder order) {
    return new Hdf5Type(name, size, type.map(t -> new Part(t, order, 0)).stream().toList());
  }

  private static Hdf5Type other(String name, int size) {
    return new Hdf5Type(name, size, List.of());
  }
}
