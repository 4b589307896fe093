package io.github.beamslot.files.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.Suggestion;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.Box;
import io.github.beamslot.files.internal.array.Cells;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Slice;
import io.github.beamslot.files.internal.array.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a file holds, as {@code inspect} prints it. */
public final class FileListing {
  /** The most cells that are looked through to see whether they are alike. */
  private static final int MOST_CELLS_COMPARED = 10_000;

  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w.,:=/@+-]+");

  private FileListing() {}

  /** Returns the lines of a table of a file's variables, and a command that may solve it. */
  public static List<String> lines(Path input) {
    List<String> lines = new ArrayList<>();
    try (ArrayFile file = ArrayFile.open(input)) {
      List<Row> rows = new ArrayList<>(List.of(new Row("variable", "shape", "type")));
      for (Variable variable : file.leaves()) {
        String content = ArrayFile.within(input + ": " + variable.name(), () -> content(variable));
        rows.add(new Row(variable.name(), Shapes.describe(variable.shape()), content));
      }
      int nameWidth = rows.stream().mapToInt(row -> row.name.length()).max().orElseThrow();
      int shapeWidth = rows.stream().mapToInt(row -> row.shape.length()).max().orElseThrow();
      lines.add(input + ": " + file.format());
      for (Row row : rows) {
        lines.add(pad(row.name, nameWidth) + pad(row.shape, shapeWidth) + row.content);
      }
      file.warnings().forEach(warning -> lines.add("warning: " + warning));
      Suggestion suggestion = new Suggestion(file);
      if (!suggestion.options().isEmpty()) {
        Stream<String> words =
            Stream.concat(Stream.of(input.toString()), suggestion.options().stream());
        lines.addAll(List.of("", "To solve it, try:"));
        lines.add(
            "  beamslot solve " + words.map(FileListing::quoted).collect(Collectors.joining(" ")));
        lines.addAll(suggestion.remarks());
      }
    }
    return lines;
  }

  private static String content(Variable variable) {
    int[] shape = variable.shape();
    if (variable.isCells()) {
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
      int[] outer = Cells.shape(variable);
      boolean many = Shapes.entries(outer) > MOST_CELLS_COMPARED;
      Variable joined =
          Cells.join(variable, many ? Box.at(new int[outer.length]) : Box.whole(outer));
      int[] shape = joined.shape();
      boolean uneven =
          IntStream.range(0, shape.length).anyMatch(i -> joined.unevenAlong(i).isPresent());
      return (joined.isNested()
              ? "cells within cells, " + Shapes.describe(outer) + " in all"
              : "cell")
          + (many ? ", the first " : uneven ? ", unequal, up to " : ", each ")
          + Shapes.describe(Arrays.copyOfRange(shape, outer.length, shape.length))
          + " "
          + joined.type();
    } catch (BadInputException unusable) {
      return "cell, not usable as channels: " + unusable.getMessage();
    }
  }

  /** Names come from the file, and must stay text in a shell. */
  private static String quoted(String word) {
    return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(width + 2 - text.length());
  }

  private record Row(String name, String shape, String content) {}
}
