package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A named value in a file, as its header describes it. Its data are touched only when opened. */
public final class Variable {
  private sealed interface Content {}

  private record Numbers(Function<Box, NumericArray> data, Joint joint) implements Content {}

  /** A cell array, or an array of structs. Elements are numbered with the first axis fastest. */
  private record Elements(Supplier<IntFunction<Variable>> elements) implements Content {}

  private record Fields(Supplier<List<Variable>> fields) implements Content {}

  private record Other(String remedy) implements Content {}

  /**
   * How an array was joined from cells.
   *
   * @param nested whether cells held cells, in which case a vector of them has one axis and not two
   * @param uneven for each axis along which short cells are padded with zeros, a cell that differs
   */
  record Joint(int cellAxes, boolean nested, Map<Integer, String> uneven) {
    static final Joint NONE = new Joint(0, false, Map.of());
  }

  private final String name;
  private final int[] shape;
  private final String type;
  private final Content content;

  private Variable(String name, int[] shape, String type, Content content) {
    this.name = printable(name);
    this.type = printable(type);
    this.shape = shape;
    this.content = content;
  }

  static Variable numeric(String name, int[] shape, String type, Function<Box, NumericArray> data) {
    return new Variable(name, shape, type, new Numbers(data, Joint.NONE));
  }

  static Variable joined(
      String name, int[] shape, String type, Joint joint, Function<Box, NumericArray> data) {
    return new Variable(name, shape, type, new Numbers(data, joint));
  }

  static Variable cells(
      String name, int[] shape, String type, Supplier<IntFunction<Variable>> elements) {
    return new Variable(name, shape, type, new Elements(new Once<>(elements)));
  }

  static Variable struct(String name, Supplier<List<Variable>> fields) {
    return new Variable(name, new int[] {1, 1}, "struct", new Fields(new Once<>(fields)));
  }

  /** Returns a variable that holds no numbers, with what a user can do about it. */
  static Variable other(String name, int[] shape, String type, String remedy) {
    return new Variable(name, shape, type, new Other(remedy));
  }

  /** Returns the name in the file. */
  public String name() {
    return name;
  }

  /** Returns the shape as the tool that wrote it shows it. */
  public int[] shape() {
    return shape.clone();
  }

  /** Returns the type of the entries, in NumPy's words where they are numbers. */
  public String type() {
    return type;
  }

  /** Returns how many of the first axes run over cells. */
  public int cellAxes() {
    return joint().cellAxes;
  }

  /** Returns whether this array was joined from cells within cells. */
  public boolean isNested() {
    return joint().nested;
  }

  /** Returns a sentence on a cell whose length along an axis differs, if one does. */
  public Optional<String> unevenAlong(int axis) {
    return Optional.ofNullable(joint().uneven.get(axis));
  }

  /** Returns whether this variable can be opened as it is. */
  public boolean isNumeric() {
    return content instanceof Numbers;
  }

  /** Returns whether the numbers are stored with imaginary parts. */
  public boolean isComplex() {
    return type.startsWith("complex");
  }

  /** Returns whether this is a cell array or an array of structs. */
  public boolean isCells() {
    return content instanceof Elements;
  }

  /** Returns this variable or, for a cell array, its cells joined. Refuses anything else. */
  public Variable asNumbers() {
    if (content instanceof Other other) {
      throw new BadInputException("it is of type " + type + ", not numbers; " + other.remedy);
    } else if (content instanceof Fields) {
      throw new BadInputException("it is of type struct, not numbers; " + fieldAdvice());
    } else if (isNumeric()) {
      return this;
    }
    Variable joined = Cells.join(this, Box.whole(Cells.shape(this)));
    for (int axis = 0; axis < joined.shape.length; axis++) {
      Optional<String> uneven = joined.unevenAlong(axis);
      if (uneven.isPresent()) {
        throw new BadInputException(uneven.get() + "; all must be alike");
      }
    }
    return joined;
  }

  /** Unpacks the numbers where they are compressed, and tests their checksum: call it once. */
  public NumericArray open() {
    Variable numbers = asNumbers();
    return numbers.open(Box.whole(numbers.shape));
  }

  /** Opens a box as an array of its own, unpacking no more than the format requires. */
  public NumericArray open(Box box) {
    return content instanceof Numbers numbers ? numbers.data.apply(box) : asNumbers().open(box);
  }

  /** Returns the names of a struct's fields, or those of the first struct among cells. */
  public List<String> fieldNames() {
    return Cells.first(this).content instanceof Fields struct
        ? struct.fields.get().stream().map(Variable::name).toList()
        : List.of();
  }

  /** Returns a struct's field. Of cells that hold structs, returns cells that hold that field. */
  public Variable field(String field) {
    String path = name + "." + field;
    if (isCells()) {
      return cells(path, shape, "cell", () -> index -> cell(index).field(field));
    } else if (!(content instanceof Fields struct)) {
      throw new BadInputException("'" + field + "' is no field of a " + type + " array");
    } else {
      for (Variable candidate : struct.fields.get()) {
        if (candidate.name.equals(field)) {
          return candidate.named(path);
        }
      }
    }
    throw new BadInputException(
        "there is no field '" + field + "'" + Spelling.hint(field, fieldNames()));
  }

  Variable cell(int index) {
    return ((Elements) content).elements.get().apply(index);
  }

  Variable named(String other) {
    return new Variable(other, shape, type, content);
  }

  String fieldAdvice() {
    List<String> fields = fieldNames();
    return fields.isEmpty()
        ? "it has no fields"
        : "name one of its fields ("
            + String.join(", ", fields)
            + "), as in "
            + name
            + "."
            + fields.get(0);
  }

  private Joint joint() {
    return content instanceof Numbers numbers ? numbers.joint : Joint.NONE;
  }

  /** Names, types and quoted text come from files and end up on terminals. */
  static String printable(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = Character.isISOControl(letters[i]) ? '?' : letters[i];
    }
    return new String(letters);
  }

  /** Makes a value on first use, and keeps it. */
  private static final class Once<T> implements Supplier<T> {
    private final Supplier<T> maker;
    private @Nullable T value;

    Once(Supplier<T> maker) {
      this.maker = maker;
    }

    @Override
    public synchronized T get() {
      if (value == null) {
        value = maker.get();
      }
      return value;
    }
  }
}
