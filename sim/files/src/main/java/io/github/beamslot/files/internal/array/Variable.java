package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A named array in a file, as its header describes it. Its data are touched only when opened. */
public final class Variable {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final String name;
  private final int[] shape;
  private final String type;
  private final int cellAxes;
  private final @Nullable Supplier<NumericArray> data;
  private final Supplier<Variable> asNumbers;

  private Variable(
      String name,
      int[] shape,
      String type,
      int cellAxes,
      @Nullable Supplier<NumericArray> data,
      @Nullable Supplier<Variable> asNumbers) {
    // Names and types come from files and end up on terminals.
    this.name = CONTROL.matcher(name).replaceAll("?");
    this.type = CONTROL.matcher(type).replaceAll("?");
    this.shape = shape;
    this.cellAxes = cellAxes;
    this.data = data;
    this.asNumbers = asNumbers == null ? () -> this : asNumbers;
  }

  static Variable numeric(String name, int[] shape, String type, Supplier<NumericArray> data) {
    return new Variable(name, shape, type, 0, data, null);
  }

  static Variable cells(String name, int[] shape, Supplier<List<Variable>> cells) {
    return new Variable(
        name, shape, "cell", 0, null, () -> CellArray.join(name, shape, cells.get()));
  }

  static Variable joined(
      String name, int[] outer, int[] inner, String type, Supplier<NumericArray> data) {
    return new Variable(name, Shapes.join(outer, inner), type, outer.length, data, null);
  }

  /** Returns a variable that holds no numbers, with what a user can do about it. */
  static Variable other(String name, int[] shape, String type, String remedy) {
    Supplier<Variable> refusal =
        () -> {
          throw new BadInputException("it is of type " + type + ", not numbers; " + remedy);
        };
    return new Variable(name, shape, type, 0, null, refusal);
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
    return cellAxes;
  }

  /** Returns whether this variable can be opened as it is. */
  public boolean isNumeric() {
    return data != null;
  }

  /** Returns this variable or, for a cell array, its cells joined. Refuses anything else. */
  public Variable asNumbers() {
    return asNumbers.get();
  }

  /** Unpacks the numbers where they are compressed, and tests their checksum: call it once. */
  public NumericArray open() {
    return data == null ? asNumbers().open() : data.get();
  }
}
