package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.beamslot.engine.BadInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** NumPy's .npy format, versions 1 to 3. The header is matched as text and never evaluated. */
final class Npy {
  static final String MAGIC = "\u0093NUMPY";

  /** The most bytes before the data. */
  static final int LONGEST_HEADER = 1 << 16;

  private static final int ALIGNMENT = 64;
  private static final int SHORT_PREAMBLE = 10;
  private static final int LONG_PREAMBLE = 12;
  private static final Pattern DESCR = field("descr", "(?:\\[|['\"]([^'\"]*))");
  private static final Pattern TYPE = Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{0,9})");
  private static final Pattern FORTRAN = field("fortran_order", "(True|False)");
  private static final Pattern SHAPE = field("shape", "\\(([^)]*)\\)");
  private static final Pattern LENGTH = Pattern.compile("-?\\d{1,18}");

  private Npy() {}

  /**
   * Reads a header.
   *
   * @param head the first bytes, up to {@link #LONGEST_HEADER}
   * @param size the number of bytes in all
   */
  static Variable read(String name, Bytes head, long size, Supplier<Bytes> all, Scratch scratch) {
    ByteBuffer preamble = head.read(0, LONG_PREAMBLE, LITTLE_ENDIAN);
    int version = preamble.get(MAGIC.length());
    if (!text(preamble).startsWith(MAGIC) || version < 1 || version > 3) {
      throw new BadInputException("it is not a NumPy array of format version 1, 2 or 3");
    }
    int textStart = version == 1 ? SHORT_PREAMBLE : LONG_PREAMBLE;
    int textLength = version == 1 ? preamble.getChar(8) : preamble.getInt(8);
    String header = text(head.read(textStart, textLength, LITTLE_ENDIAN));
    int[] shape = shape(find(SHAPE, header).group(1));
    int[] order = Shapes.order(shape.length, find(FORTRAN, header).group(1).equals("True"));
    String descr = find(DESCR, header).group(1);
    long dataStart = (long) textStart + textLength;
    long dataSize = size - dataStart;
    Supplier<Bytes> data = () -> all.get().slice(dataStart, dataSize);
    return variable(name, descr == null ? "V" : descr, shape, order, dataSize, data, scratch);
  }

  /** Returns an array of a type in NumPy's notation, whose data take at most the given bytes. */
  static Variable variable(
      String name,
      String dtype,
      int[] shape,
      int[] order,
      long size,
      Supplier<Bytes> data,
      @Nullable Scratch scratch) {
    Matcher descr = TYPE.matcher(dtype);
    if (!descr.lookingAt()) {
      throw new BadInputException("its NumPy header is damaged: descr is not a type");
    }
    char kind = descr.group(2).charAt(0);
    int width = kind == 'V' || descr.group(3).isEmpty() ? 0 : Integer.parseInt(descr.group(3));
    boolean complex = kind == 'c';
    int parts = complex ? 2 : 1;
    Optional<NumberType> known = NumberType.of(complex ? 'f' : kind, width / parts);
    if (known.isEmpty()) {
      return notNumbers(name, shape, kind, width);
    }
    NumberType type = known.get();
    int spacing = parts * type.bytes;
    Bytes.require(size, 0, Shapes.entries(shape) * spacing);
    ByteOrder byteOrder = descr.group(1).equals(">") ? BIG_ENDIAN : LITTLE_ENDIAN;
    return Variable.numeric(
        name,
        shape,
        type.describe(complex),
        box -> {
          Bytes bytes = data.get();
          List<Plane> planes = new ArrayList<>();
          for (int part = 0; part < parts; part++) {
            planes.add(new Plane(bytes, (long) part * type.bytes, type, byteOrder, spacing));
          }
          return new DenseArray(shape, order, planes, scratch, box);
        });
  }

  /** Returns what precedes the data of a row-major array, such as one of type {@code <c16}. */
  static byte[] header(String descr, int[] shape) {
    String lengths = Arrays.stream(shape).mapToObj(n -> n + ", ").collect(Collectors.joining());
    String text = "{'descr': '" + descr + "', 'fortran_order': False, 'shape': (" + lengths + ")}";
    text += " ".repeat(Math.floorMod(-(SHORT_PREAMBLE + text.length() + 1), ALIGNMENT)) + "\n";
    return ByteBuffer.allocate(SHORT_PREAMBLE + text.length())
        .order(LITTLE_ENDIAN)
        .put(MAGIC.getBytes(ISO_8859_1))
        .put(new byte[] {1, 0})
        .putShort((short) text.length())
        .put(text.getBytes(ISO_8859_1))
        .array();
  }

  private static Variable notNumbers(String name, int[] shape, char kind, int width) {
    String remedy = "convert it with astype(complex)";
    return switch (kind) {
      case 'O' ->
          Variable.other(
              name,
              shape,
              "object",
              "a pickle can run code, and is never loaded. Save one array, such as np.stack(list)");
      case 'U', 'S' -> Variable.other(name, shape, "text", remedy);
      case 'V' -> Variable.other(name, shape, "record", "save a['real'] + 1j * a['imag']");
      default -> Variable.other(name, shape, "'" + kind + width + "'", remedy);
    };
  }

  private static int[] shape(String tuple) {
    // Python 2 wrote long integers with an L.
    List<String> lengths =
        Arrays.stream(tuple.replace("L", "").split(",", Shapes.MOST_AXES + 2))
            .map(String::strip)
            .filter(length -> !length.isEmpty())
            .toList();
    if (!lengths.stream().allMatch(LENGTH.asMatchPredicate())) {
      throw new BadInputException("its NumPy header is damaged: the shape is not a list of sizes");
    }
    return Shapes.checked(lengths.stream().mapToLong(Long::parseLong).toArray());
  }

  private static Pattern field(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
  }

  private static Matcher find(Pattern field, String header) {
    Matcher matcher = field.matcher(header);
    if (!matcher.find()) {
      throw new BadInputException(
          "its NumPy header is damaged: it must give descr, fortran_order and shape");
    }
    return matcher;
  }

  private static String text(ByteBuffer bytes) {
    return ISO_8859_1.decode(bytes.duplicate()).toString();
  }
}
