package io.github.beamslot.files.internal.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.support.spi.Memory;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.zip.InflaterInputStream;

/**
 * MATLAB's level 5 format (save -v6 and -v7). Libraries for it load whole variables, so it is read
 * here: only headers at first, and data in place or from scratch space.
 */
final class Mat5 {
  static final int HEADER_BYTES = 128;
  static final int TAG_BYTES = 8;
  static final int MATRIX = 14;
  static final int CHAR_CLASS = 4;
  static final int DOUBLE_CLASS = 6;
  static final int UINT8_CLASS = 9;
  static final int COMPLEX_FLAG = 0x800;
  static final int LOGICAL_FLAG = 0x200;

  /** What to do about a variable of a class that holds no plain numbers. */
  static final String REMEDY = "save a full numeric array, alone or in cells or a struct";

  static final int COMPRESSED = 15;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int OBJECT_CLASS = 17;
  private static final int LONGEST_MATRIX_HEADER = 1024;
  private static final int MOST_VARIABLES = 100_000;

  /** The numeric classes, from {@link #DOUBLE_CLASS} on. */
  private static final List<NumberType> CLASSES =
      List.of(
          NumberType.FLOAT64,
          NumberType.FLOAT32,
          NumberType.INT8,
          NumberType.UINT8,
          NumberType.INT16,
          NumberType.UINT16,
          NumberType.INT32,
          NumberType.UINT32,
          NumberType.INT64,
          NumberType.UINT64);

  private final ByteOrder byteOrder;
  private final Scratch scratch;

  Mat5(ByteOrder byteOrder, Scratch scratch) {
    this.byteOrder = byteOrder;
    this.scratch = scratch;
  }

  List<Variable> variables(Bytes file) {
    List<Variable> variables = new ArrayList<>();
    for (long position = HEADER_BYTES; position < file.size(); ) {
      Element element = element(file, position);
      Variable variable = element.type == COMPRESSED ? compressed(element.data) : plain(element);
      // The workspace behind objects and function handles has no name.
      if (!variable.name().isEmpty()) {
        variables.add(variable);
      }
      if (variables.size() > MOST_VARIABLES) {
        throw new BadInputException("it has over " + MOST_VARIABLES + " variables, the limit");
      }
      position = element.next;
    }
    return variables;
  }

  private Variable plain(Element element) {
    requireMatrix(element.type);
    return matrix(element.data, element.data.size(), () -> element.data);
  }

  private Variable compressed(Bytes packed) {
    Bytes head;
    try (InputStream in = new InflaterInputStream(packed.stream())) {
      head = new Bytes.InMemory(ByteBuffer.wrap(in.readNBytes(LONGEST_MATRIX_HEADER)));
    } catch (IOException e) {
      throw ArrayFile.damaged(e);
    }
    ByteBuffer tag = head.read(0, TAG_BYTES, byteOrder);
    requireMatrix(tag.getInt());
    long size = Integer.toUnsignedLong(tag.getInt());
    Scratch.requirePossible(size, packed.size());
    return matrix(head.slice(TAG_BYTES, head.size() - TAG_BYTES), size, () -> unpack(packed, size));
  }

  private Bytes unpack(Bytes packed, long size) {
    try (InputStream in =
        new InflaterInputStream(new BufferedInputStream(packed.stream(), Bytes.BLOCK))) {
      in.skipNBytes(TAG_BYTES);
      return new CachedBytes(scratch.store(in, size));
    } catch (IOException e) {
      throw ArrayFile.damaged(e);
    }
  }

  /** Reads a matrix's header from its first bytes; the body is asked for only on opening. */
  private Variable matrix(Bytes head, long size, Supplier<Bytes> body) {
    if (size == 0) {
      return Variable.other("", new int[2], "blank", REMEDY);
    }
    Element flagsElement = element(head, 0);
    int flags = flagsElement.data.read(0, Integer.BYTES, byteOrder).getInt();
    int matlabClass = flags & 0xff;
    Element second = element(head, flagsElement.next);
    if (matlabClass == OBJECT_CLASS) {
      return Variable.other(text(second), new int[0], "object", REMEDY);
    }
    int[] shape = shape(second);
    Element nameElement = element(head, second.next);
    String name = text(nameElement);
    long dataStart = nameElement.next;
    Bytes claimed = new Bytes.Part(head, 0, size);
    if (matlabClass == CELL_CLASS) {
      claimed.require(dataStart, Shapes.entries(shape) * TAG_BYTES);
      return Variable.cells(
          name, shape, "cell", () -> cells(Cells.count(shape), body.get(), dataStart));
    } else if (matlabClass == STRUCT_CLASS) {
      Supplier<IntFunction<Variable>> structs =
          () -> structs(Cells.count(shape), body.get(), dataStart);
      return Shapes.entries(shape) == 1
          ? Variable.struct(name, () -> fields(body.get(), dataStart))
          : Variable.cells(name, shape, "struct", structs);
    } else if (matlabClass < DOUBLE_CLASS || matlabClass >= DOUBLE_CLASS + CLASSES.size()) {
      return Variable.other(name, shape, otherClass(matlabClass), REMEDY);
    }
    claimed.require(dataStart, Shapes.entries(shape));
    boolean complex = (flags & COMPLEX_FLAG) != 0;
    NumberType type =
        (flags & LOGICAL_FLAG) != 0 ? NumberType.BOOL : CLASSES.get(matlabClass - DOUBLE_CLASS);
    return Variable.numeric(
        name,
        shape,
        type.describe(complex),
        box -> dense(shape, complex, body.get(), dataStart, box));
  }

  private IntFunction<Variable> cells(int count, Bytes body, long start) {
    long[] positions = positions(body, start, count, 1);
    return index -> plain(element(body, positions[index]));
  }

  private List<Variable> fields(Bytes body, long start) {
    FieldNames names = fieldNames(body, start);
    return fields(body, names.next, names.names);
  }

  private IntFunction<Variable> structs(int count, Bytes body, long start) {
    FieldNames names = fieldNames(body, start);
    long[] positions = positions(body, names.next, count, names.names.size());
    return index -> Variable.struct("", () -> fields(body, positions[index], names.names));
  }

  private List<Variable> fields(Bytes body, long start, List<String> names) {
    List<Variable> fields = new ArrayList<>();
    long position = start;
    for (String name : names) {
      Element element = element(body, position);
      fields.add(plain(element).named(name));
      position = element.next;
    }
    return fields;
  }

  /** The names come as one length, and then each name padded with zeros to that length. */
  private FieldNames fieldNames(Bytes body, long start) {
    Element lengthElement = element(body, start);
    int length = lengthElement.data.read(0, Integer.BYTES, byteOrder).getInt();
    Element all = element(body, lengthElement.next);
    long count = length <= 0 ? 0 : all.data.size() / length;
    if (length > LONGEST_MATRIX_HEADER || count > MOST_VARIABLES) {
      throw new BadInputException(
          "it is damaged: " + count + " fields have names of " + length + " bytes");
    }
    List<String> names = new ArrayList<>();
    for (long field = 0; field < count; field++) {
      String padded = UTF_8.decode(all.data.read(field * length, length, byteOrder)) + "\0";
      names.add(padded.substring(0, padded.indexOf('\0')));
    }
    return new FieldNames(names, all.next);
  }

  /** Returns where each of some groups of elements starts, reading only their tags. */
  private long[] positions(Bytes body, long start, int groups, int elementsEach) {
    body.require(start, (long) groups * elementsEach * TAG_BYTES);
    Memory.require("listing its " + groups + " cells", 2.0 * groups * Long.BYTES);
    long[] positions = new long[groups];
    long position = start;
    for (int group = 0; group < groups; group++) {
      positions[group] = position;
      for (int i = 0; i < elementsEach; i++) {
        position = element(body, position).next;
      }
    }
    return positions;
  }

  private NumericArray dense(int[] shape, boolean complex, Bytes body, long start, Box box) {
    Element real = element(body, start);
    List<Plane> planes =
        complex
            ? List.of(plane(real, shape), plane(element(body, real.next), shape))
            : List.of(plane(real, shape));
    return new DenseArray(shape, Shapes.order(shape.length, true), planes, scratch, box);
  }

  /** MATLAB stores each part in the narrowest type that holds it, whatever the array's class. */
  private Plane plane(Element element, int[] shape) {
    NumberType type =
        switch (element.type) {
          case 1 -> NumberType.INT8;
          case 2 -> NumberType.UINT8;
          case 3 -> NumberType.INT16;
          case 4 -> NumberType.UINT16;
          case 5 -> NumberType.INT32;
          case 6 -> NumberType.UINT32;
          case 7 -> NumberType.FLOAT32;
          case 9 -> NumberType.FLOAT64;
          case 12 -> NumberType.INT64;
          case 13 -> NumberType.UINT64;
          default -> throw new BadInputException("it is damaged: no data type " + element.type);
        };
    long needed = Shapes.entries(shape) * type.bytes;
    if (element.data.size() != needed) {
      throw new BadInputException(
          "it is damaged: its shape "
              + Shapes.describe(shape)
              + " takes "
              + needed
              + " bytes, and it has "
              + element.data.size());
    }
    return Plane.packed(element.data, type, byteOrder);
  }

  private int[] shape(Element element) {
    ByteBuffer bytes = headerField(element);
    long[] lengths = new long[bytes.remaining() / Integer.BYTES];
    for (int axis = 0; axis < lengths.length; axis++) {
      lengths[axis] = bytes.getInt();
    }
    return Shapes.checked(lengths);
  }

  private String text(Element element) {
    return UTF_8.decode(headerField(element)).toString();
  }

  private ByteBuffer headerField(Element element) {
    long size = element.data.size();
    if (size > LONGEST_MATRIX_HEADER) {
      throw new BadInputException("it is damaged: a name or a shape takes " + size + " bytes");
    }
    return element.data.read(0, (int) size, byteOrder);
  }

  private Element element(Bytes bytes, long position) {
    ByteBuffer tag = bytes.read(position, TAG_BYTES, byteOrder);
    int type = tag.getInt();
    int smallSize = type >>> 16;
    if (smallSize != 0) {
      // Up to four bytes lie in the tag itself.
      Bytes data = bytes.slice(position + Integer.BYTES, Integer.BYTES).slice(0, smallSize);
      return new Element(type & 0xffff, data, position + TAG_BYTES);
    }
    long size = Integer.toUnsignedLong(tag.getInt());
    long next = position + TAG_BYTES + (type == COMPRESSED ? size : padded(size));
    return new Element(type, bytes.slice(position + TAG_BYTES, size), next);
  }

  static long padded(long size) {
    return (size + TAG_BYTES - 1) / TAG_BYTES * TAG_BYTES;
  }

  private static void requireMatrix(int type) {
    if (type != MATRIX) {
      throw new BadInputException("it is damaged: data type " + type + " is not a MATLAB array");
    }
  }

  private static String otherClass(int matlabClass) {
    return switch (matlabClass) {
      case CHAR_CLASS -> "text";
      case 5 -> "sparse";
      default -> "object";
    };
  }

  private record FieldNames(List<String> names, long next) {}

  private record Element(int type, Bytes data, long next) {}
}
