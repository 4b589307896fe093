package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Slice;
import io.github.beamslot.files.internal.array.Variable;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code inspect} command: what a file holds. */
@Command(name = "inspect", description = "Lists a file's variables, shapes and types.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class InspectCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "An .npz, .npy, .mat or HDF5 file.")
  private Path input;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    try (ArrayFile file = ArrayFile.open(input)) {
      List<Row> rows = new ArrayList<>(List.of(new Row("variable", "shape", "type")));
      for (Variable variable : file.variables()) {
        String content = ArrayFile.within(input + ": " + variable.name(), () -> content(variable));
        rows.add(new Row(variable.name(), Shapes.describe(variable.shape()), content));
      }
      int nameWidth = rows.stream().mapToInt(row -> row.name.length()).max().orElseThrow();
      int shapeWidth = rows.stream().mapToInt(row -> row.shape.length()).max().orElseThrow();
      out.println(input + ": " + file.format());
      for (Row row : rows) {
        out.println(pad(row.name, nameWidth) + pad(row.shape, shapeWidth) + row.content);
      }
    }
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
