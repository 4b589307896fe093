package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names of what lies within structs and cells, written as in MATLAB. */
final class VariablePaths {
  private static final int DEEPEST = 8;
  private static final int MOST_LEAVES = 100_000;

  /** A field, one cell counted from 1, or all cells as in {@code user{j}} and {@code user{:}}. */
  private static final Pattern STEP =
      Pattern.compile("\\.([^.{(]+)|[{(](\\d{1,9})[})]|[{(][:a-z][})]");

  private VariablePaths() {}

  /** Returns what a path leads to; nothing if it does not start at a variable. */
  static Optional<Variable> follow(String path, ArrayFile file) {
    int end = 0;
    while (end < path.length() && ".{(".indexOf(path.charAt(end)) < 0) {
      end++;
    }
    int rootEnd = end;
    return end == path.length()
        ? Optional.empty()
        : file.find(path.substring(0, end))
            .map(root -> ArrayFile.within(path, () -> follow(root, path, rootEnd)));
  }

  static List<Variable> leaves(List<Variable> variables) {
    List<Variable> leaves = new ArrayList<>();
    variables.forEach(variable -> collect(variable, 0, leaves));
    return leaves;
  }

  private static Variable follow(Variable root, String path, int from) {
    Variable found = root;
    Matcher step = STEP.matcher(path);
    int openLevels = 0;
    for (int at = from; at < path.length(); at = step.end()) {
      if (!step.region(at, path.length()).lookingAt()) {
        throw new BadInputException("write a field as data.H, and a cell as H{2}");
      } else if (step.group(1) != null) {
        openLevels = levels(found);
        found = found.field(step.group(1));
      } else if (step.group(2) != null) {
        found = pick(found, openLevels, Integer.parseInt(step.group(2)));
      }
    }
    return found.named(path);
  }

  private static int levels(Variable variable) {
    int levels = 0;
    for (Variable inner = variable; inner.isCells() && levels < DEEPEST; inner = inner.cell(0)) {
      if (Cells.count(inner.shape()) == 0) {
        throw new BadInputException("it has no cells");
      }
      levels++;
    }
    return levels;
  }

  /** Takes one cell, within each of the outer cells that the path has left open. */
  private static Variable pick(Variable variable, int openLevels, int number) {
    if (openLevels > 0 && variable.isCells()) {
      return Variable.cells(
          "", variable.shape(), "cell", () -> i -> pick(variable.cell(i), openLevels - 1, number));
    } else if (number == 1 && variable.type().equals("struct") && !variable.isCells()) {
      return variable;
    }
    int count = variable.isCells() ? Cells.count(variable.shape()) : 0;
    if (number < 1 || number > count) {
      throw new BadInputException(
          "there is no cell " + number + " among " + count + "; in a name, cells count from 1");
    }
    return variable.cell(number - 1);
  }

  private static void collect(Variable variable, int depth, List<Variable> leaves) {
    List<String> fields =
        depth == DEEPEST || leaves.size() > MOST_LEAVES ? List.of() : fieldNames(variable);
    if (fields.isEmpty()) {
      leaves.add(variable);
    }
    fields.forEach(field -> collect(variable.field(field), depth + 1, leaves));
  }

  /** A variable that cannot be read is refused when it is used, and not when it is listed. */
  private static List<String> fieldNames(Variable variable) {
    try {
      return variable.fieldNames();
    } catch (BadInputException unreadable) {
      return List.of();
    }
  }
}
