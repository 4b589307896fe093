package io.github.beamslot.files.internal;

import static io.github.beamslot.files.internal.AxisWord.ONLY_INDEX;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns what a user gives for {@code --axes} into one word for each axis of an array. */
final class AxisNames {
  /** DeepMIMO's MATLAB layout keeps each user's array in a field of this name. */
  static final String DEEPMIMO_FIELD = ".channel";

  private static final List<AxisWord> DEFAULT = list("sample,station,user,subchannel,rx,tx");
  private static final AxisWord STATION = AxisWord.of(Axis.STATION);
  private static final AxisWord USER = AxisWord.of(Axis.USER);

  private final Variable variable;
  private final int[] shape;
  private final int cellAxes;
  private final boolean matlab;
  private final List<String> warnings = new ArrayList<>();

  AxisNames(Variable variable, boolean matlab) {
    this.variable = variable;
    shape = variable.shape();
    cellAxes = variable.cellAxes();
    this.matlab = matlab;
  }

  /** Returns the tool that a text starts with, if any. */
  static Optional<Tool> tool(String text) {
    return Tool.named(text.split(",", -1)[0].strip().toLowerCase(Locale.ROOT));
  }

  /** Returns the words of a text, but for a tool's name. */
  static List<AxisWord> list(String text) {
    String[] parts = text.toLowerCase(Locale.ROOT).split(",", -1);
    List<AxisWord> words = new ArrayList<>();
    for (int i = tool(text).isPresent() ? 1 : 0; i < parts.length; i++) {
      AxisWord word = AxisWord.parse(parts[i], i == 0 ? Tool.NAMES : List.of());
      if (words.stream().anyMatch(word::namesSameAxis)) {
        throw new BadInputException(
            "--axes names '" + (word.time() ? "time" : word.axis()) + "' twice");
      }
      words.add(word);
    }
    return words;
  }

  /** Returns the other readings that the array allows, where the words chose one of two. */
  List<String> warnings() {
    return warnings;
  }

  /**
   * Returns the default words. There may be more than the array has axes, if MATLAB dropped some.
   *
   * @param usersConfirmed whether another variable shows that the second axis runs over users
   */
  List<AxisWord> byDefault(boolean usersConfirmed) {
    int rank = shape.length;
    if (cellAxes == 0 && rank == DEFAULT.size()) {
      return DEFAULT;
    }
    int unsampled = DEFAULT.size() - 1;
    if (cellAxes == 0 && (rank == unsampled || (matlab && usersConfirmed && rank < unsampled))) {
      return DEFAULT.subList(1, DEFAULT.size());
    }
    throw new BadInputException(
        describeShape()
            + " does not say which axis is which: the default is (station, user, subchannel, rx,"
            + " tx), with or without a leading sample axis. "
            + advice());
  }

  /** Returns the words for a list, or for a tool's name and the ranges that follow it. */
  List<AxisWord> parse(String text, boolean paths) {
    Tool tool = tool(text).orElse(null);
    List<AxisWord> words =
        tool == null ? fit(list(text)) : narrowed(ofTool(tool, paths), list(text), tool);
    boolean tooFew = Shapes.withRank(shape, words.size()).length > words.size();
    boolean tooMany = !matlab && words.size() > shape.length;
    if (tooFew || tooMany) {
      throw new BadInputException(
          describeShape()
              + " has "
              + shape.length
              + " axes, and --axes "
              + text
              + (tool == null ? "" : " (" + tool.axes(paths).replace(",", ", ") + ")")
              + " does not fit them. "
              + (looksLikeSionnaRt(tool) ? sionnaRtAdvice(paths) : advice()));
    } else if (looksLikeSionnaRt(tool)) {
      warnings.add(
          "six axes are read as Sionna's seven, MATLAB having dropped the last: --axes "
              + AxisWord.list(words)
              + ". "
              + sionnaRtAdvice(paths));
    }
    while (words.size() < shape.length) {
      words.add(ONLY_INDEX);
    }
    return words;
  }

  /** Passes over the axes of length 1 that a list leaves out. */
  private List<AxisWord> fit(List<AxisWord> given) {
    List<AxisWord> words = new ArrayList<>(given);
    if (Arrays.stream(shape).filter(length -> length != 1).count() == given.size()
        && !(variable.isNested() && namesEveryLevel(given))) {
      IntStream.range(0, shape.length)
          .filter(axis -> shape[axis] == 1)
          .forEach(axis -> words.add(axis, ONLY_INDEX));
      return words;
    }
    // MATLAB gives a vector of cells two axes, of which users name one or both.
    for (int axis = 0; axis < cellAxes && axis <= words.size(); axis++) {
      boolean named =
          namesEveryLevel(words) && (variable.isNested() || words.size() >= shape.length);
      if (shape[axis] == 1 && !named) {
        words.add(axis, ONLY_INDEX);
      }
    }
    return words;
  }

  private boolean namesEveryLevel(List<AxisWord> words) {
    return words.stream().limit(cellAxes).noneMatch(AxisWord::isAntennas);
  }

  /** A tool that makes an array per link or per station has them gathered in cells or stacked. */
  private List<AxisWord> ofTool(Tool tool, boolean paths) {
    List<AxisWord> own = list(tool.axes(paths));
    if (tool == Tool.DEEPMIMO && cellAxes > 0 && variable.name().endsWith(DEEPMIMO_FIELD)) {
      own.remove(USER);
      if (shape.length == cellAxes + 2 && shape[cellAxes] > 1) {
        warnings.add(
            "each user's matrix is read as (rx, tx). DeepMIMO 1 stores (tx, subchannel): for that,"
                + " give --var "
                + variable.name()
                + " --axes "
                + (variable.isNested() ? "station," : "")
                + "user,tx,subchannel");
      }
    }
    List<AxisWord> words = new ArrayList<>();
    if (cellAxes == 2 && !own.contains(STATION)) {
      words.addAll(overCells(tool, own.contains(USER)));
    } else if (tool == Tool.DEEPMIMO && cellAxes == 0 && shape.length == own.size() + 1) {
      words.add(STATION);
      warnings.add(
          "five axes are ambiguous under deepmimo. They are read as stations stacked in front,"
              + " --axes station,"
              + tool.axes(paths)
              + ". DeepMIMO 4 puts time last: for that, give --axes "
              + tool.axes(paths)
              + ",0 (the first time) or --axes "
              + tool.axes(paths)
              + ",sample (every time)");
    }
    if (cellAxes > 0 && words.isEmpty()) {
      throw new BadInputException(
          describeShape() + " has cells that --axes " + tool + " does not explain. " + advice());
    }
    words.addAll(own);
    // A single snapshot has often lost its axis.
    if (words.size() == shape.length + 1
        && own.get(own.size() - 1).time()
        && !own.contains(STATION)) {
      words.remove(shape.length);
    }
    return words;
  }

  private List<AxisWord> overCells(Tool tool, boolean eachHasAllUsers) {
    if (variable.isNested()) {
      return tool == Tool.DEEPMIMO && !eachHasAllUsers ? List.of(STATION, USER) : List.of();
    } else if (shape[0] != 1 && shape[1] != 1) {
      return eachHasAllUsers ? List.of() : List.of(USER, STATION);
    }
    List<AxisWord> words = new ArrayList<>(Collections.nCopies(2, ONLY_INDEX));
    words.set(shape[0] == 1 ? 1 : 0, eachHasAllUsers ? STATION : USER);
    return words;
  }

  private static List<AxisWord> narrowed(List<AxisWord> words, List<AxisWord> ranges, Tool tool) {
    for (AxisWord range : ranges) {
      words.replaceAll(word -> word.namesSameAxis(range) ? range : word);
      if (words.stream().noneMatch(range::namesSameAxis)) {
        throw new BadInputException(
            "--axes "
                + tool
                + " reads this array as "
                + AxisWord.list(words)
                + ", which has no '"
                + (range.time() ? "time" : range)
                + "'; only ranges of its axes may follow, as in "
                + tool
                + ",user=0:10");
      }
    }
    return words;
  }

  private boolean looksLikeSionnaRt(@Nullable Tool tool) {
    return tool == Tool.SIONNA && cellAxes == 0 && shape.length == 6;
  }

  private static String sionnaRtAdvice(boolean paths) {
    return "Sionna RT has no sample axis ("
        + Tool.SIONNA_RT.axes(paths).replace(",", ", ")
        + "): for that, give --axes "
        + Tool.SIONNA_RT;
  }

  private String describeShape() {
    String cells = cellAxes == 0 ? "" : ", the first " + cellAxes + " axes being the cells',";
    return "the shape " + Shapes.describe(shape) + cells;
  }

  private static String advice() {
    return "List the axes in the file's order, such as --axes rx,tx,user,station, from "
        + String.join(", ", Arrays.stream(Axis.values()).map(Axis::toString).toList())
        + " (an index in place of a name picks one slice), or name the tool that made the file: "
        + String.join(", ", Tool.NAMES);
  }
}
