package io.github.beamslot.files.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Slice;
import io.github.beamslot.files.internal.array.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a file holds, as {@code inspect} prints it. */
public final class FileListing {
  private FileListing() {}

  /** Returns the lines of a table of a file's variables. */
  public static List<String> lines(Path input) {
    List<String> lines = new ArrayList<>();
    try (ArrayFile file = ArrayFile.open(input)) {
      List<Row> rows = new ArrayList<>(List.of(new Row("variable", "shape", "type")));
      for (Variable variable : file.variables()) {
        String content = ArrayFile.within(input + ": " + variable.name(), () -> content(variable));
        rows.add(new Row(variable.name(), Shapes.describe(variable.shape()), content));
      }
      int nameWidth = rows.stream().mapToInt(row -> row.name.length()).max().orElseThrow();
      int shapeWidth = rows.stream().mapToInt(row -> row.shape.length()).max().orElseThrow();
      lines.add(input + ": " + file.format());
      for (Row row : rows) {
        lines.add(pad(row.name, nameWidth) + pad(row.shape, shapeWidth) + row.content);
      }
    }
    return lines;
  }

  private static String content(Variable variable) {
    int[] shape = variable.shape();
    if (variable.type().equals("cell")) {
      return cells(variable);
    } else if (!variable.isNumeric() || Shapes.entries(shape) != 1) {
      return variable.type();
    }
    double[] value = new double[2];
    variable.open().read(Slice.rowMajor(new int[shape.length], shape), value);
    String imaginary = value[1] == 0 ? "" : (value[1] < 0 ? "" : "+") + value[1] + "j";
    return variable.type() + " = " + String.valueOf(value[0]).replaceFirst("\\.0$", "") + imaginary;
  }

  private static String cells(Variable variable) {
    try {
      Variable joined = variable.asNumbers();
      int[] shape = joined.shape();
      int[] inner = Arrays.copyOfRange(shape, joined.cellAxes(), shape.length);
      return "cell, each " + Shapes.describe(inner) + " " + joined.type();
    } catch (BadInputException unusable) {
      return "cell, not usable as channels: " + unusable.getMessage();
    }
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(width + 2 - text.length());
  }

  private record Row(String name, String shape, String content) {}
}
