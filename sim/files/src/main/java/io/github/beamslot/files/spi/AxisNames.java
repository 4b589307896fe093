package io.github.beamslot.files.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns what a user gives for {@code --axes} into one name or index for each axis of an array. */
final class AxisNames {
  /** A tool's axis of symbols or snapshots, of which the first is taken. */
  static final String TIME = "time";

  static final List<String> ALL = Arrays.stream(Axis.values()).map(Axis::toString).toList();

  /** The name of an axis of length 1 that the user's list passes over. */
  private static final String ONLY_INDEX = "0";

  private static final Map<String, List<String>> TOOLS =
      new TreeMap<>(
          Map.of(
              "sionna", List.of("sample", "user", "rx", "station", "tx", TIME, "subchannel"),
              "quadriga", List.of("rx", "tx", "subchannel", TIME),
              "deepmimo", List.of("user", "rx", "tx", "subchannel"),
              "matlab5g", List.of("subchannel", TIME, "rx", "tx")));

  private final int[] shape;
  private final int cellAxes;
  private final boolean matlab;

  AxisNames(Variable variable, boolean matlab) {
    shape = variable.shape();
    cellAxes = variable.cellAxes();
    this.matlab = matlab;
  }

  /**
   * Returns the default names. There may be more than the array has axes, if MATLAB dropped some.
   *
   * @param usersConfirmed whether another variable shows that the second axis runs over users
   */
  List<String> byDefault(boolean usersConfirmed) {
    int rank = shape.length;
    if (cellAxes == 0 && rank == ALL.size()) {
      return ALL;
    }
    int unsampled = ALL.size() - 1;
    if (cellAxes == 0 && (rank == unsampled || (matlab && usersConfirmed && rank < unsampled))) {
      return ALL.subList(1, ALL.size());
    }
    throw new BadInputException(
        describeShape()
            + " does not say which axis is which: the default is (station, user, subchannel, rx,"
            + " tx), with or without a leading sample axis. "
            + advice());
  }

  /** Returns the names for a list or a tool's name. */
  List<String> parse(String text) {
    String lower = text.strip().toLowerCase(Locale.ROOT);
    List<String> tool = TOOLS.get(lower);
    List<String> names = tool == null ? fit(list(lower)) : ofTool(lower, tool);
    boolean tooFew = Shapes.withRank(shape, names.size()).length > names.size();
    boolean tooMany = !matlab && names.size() > shape.length;
    if (tooFew || tooMany) {
      throw new BadInputException(
          describeShape()
              + " has "
              + shape.length
              + " axes, and --axes "
              + text
              + (tool == null ? "" : " (" + String.join(", ", tool) + ")")
              + " does not fit them. "
              + advice());
    }
    return Stream.concat(names.stream(), Stream.generate(() -> ONLY_INDEX))
        .limit(Math.max(names.size(), shape.length))
        .toList();
  }

  private static List<String> list(String text) {
    List<String> names = new ArrayList<>();
    for (String word : text.split(",", -1)) {
      String name = word.strip().replaceFirst("^sub-?(channel|carrier)$", "subchannel");
      if (ALL.contains(name) && names.contains(name)) {
        throw new BadInputException("--axes names '" + name + "' twice");
      } else if (!ALL.contains(name) && !name.matches("\\d{1,9}")) {
        List<String> known = new ArrayList<>(ALL);
        if (!text.contains(",")) {
          known.addAll(TOOLS.keySet());
        }
        throw new BadInputException(
            "--axes has the unknown axis '"
                + name
                + "'"
                + Spelling.hint(name, known)
                + " An index from 0 picks one slice.");
      }
      names.add(name);
    }
    return names;
  }

  /** Passes over the axes of length 1 that a list leaves out. */
  private List<String> fit(List<String> given) {
    List<String> names = new ArrayList<>(given);
    if (Arrays.stream(shape).filter(length -> length != 1).count() == given.size()) {
      IntStream.range(0, shape.length)
          .filter(axis -> shape[axis] == 1)
          .forEach(axis -> names.add(axis, ONLY_INDEX));
      return names;
    }
    // MATLAB gives a vector of cells two axes, of which users name one or both.
    for (int axis = 0; axis < cellAxes && axis <= names.size(); axis++) {
      List<String> overCells = names.subList(0, Math.min(cellAxes, names.size()));
      boolean antennas = overCells.contains("rx") || overCells.contains("tx");
      if (shape[axis] == 1 && (antennas || names.size() < shape.length)) {
        names.add(axis, ONLY_INDEX);
      }
    }
    return names;
  }

  /** A tool that makes an array per link or per station has them gathered in cells or stacked. */
  private List<String> ofTool(String tool, List<String> own) {
    List<String> names = new ArrayList<>();
    if (cellAxes == 2 && !own.contains("station")) {
      String gathered = own.contains("user") ? "station" : "user";
      if (shape[0] == 1 || shape[1] == 1) {
        Collections.addAll(names, ONLY_INDEX, ONLY_INDEX);
        names.set(shape[0] == 1 ? 1 : 0, gathered);
      } else if (gathered.equals("user")) {
        Collections.addAll(names, "user", "station");
      }
    } else if (tool.equals("deepmimo") && cellAxes == 0 && shape.length == own.size() + 1) {
      names.add("station");
    }
    if (cellAxes > 0 && names.isEmpty()) {
      throw new BadInputException(
          describeShape() + " has cells that --axes " + tool + " does not explain. " + advice());
    }
    names.addAll(own);
    // A single snapshot has often lost its axis.
    boolean timeDropped = names.size() == shape.length + 1 && own.indexOf(TIME) == own.size() - 1;
    return timeDropped ? names.subList(0, shape.length) : names;
  }

  private String describeShape() {
    String cells = cellAxes == 0 ? "" : ", the first " + cellAxes + " axes being the cells',";
    return "the shape " + Shapes.describe(shape) + cells;
  }

  private static String advice() {
    return "List the axes in the file's order, such as --axes rx,tx,user,station, from "
        + String.join(", ", ALL)
        + " (an index in place of a name picks one slice), or name the tool that made the file: "
        + String.join(", ", TOOLS.keySet());
  }
}
