package io.github.beamslot.files.internal;

import static io.github.beamslot.files.internal.array.ArrayFile.within;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.Box;
import io.github.beamslot.files.internal.array.Cells;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Variable;
import io.github.beamslot.files.spi.ChannelFile.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds the channels in a file, and names their axes, from the headers alone. */
final class ChannelLayout {
  /** Names are compared in pairs only in files with fewer variables than this. */
  static final int MOST_NAMES_PAIRED = 1000;

  private final ArrayFile file;
  private final Options options;
  private final boolean matlab;
  private final List<Variable> parts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final AxisMap axes;

  ChannelLayout(ArrayFile file, Options options) {
    this.file = file;
    this.options = options;
    matlab = file.format().isMatlab();
    List<Variable> stored = stored();
    Variable first = stored.get(0);
    parts.add(within(first.name(), () -> first.isCells() ? takenCells(first) : first.asNumbers()));
    axes = within(first.name(), () -> checked(map(parts.get(0))));
    if (stored.size() == 2) {
      parts.add(alongside(stored.get(1)));
    }
    requireRealParts();
  }

  /** Returns the channels, or their real and their imaginary parts. */
  List<Variable> parts() {
    return parts;
  }

  AxisMap axes() {
    return axes;
  }

  List<String> warnings() {
    return warnings;
  }

  List<String> notices() {
    return notices;
  }

  /** Returns another variable as numbers. If it has the channels' cells, the same are taken. */
  Variable alongside(Variable other) {
    Variable channels = parts.get(0);
    int[] cells = Arrays.copyOf(channels.shape(), channels.cellAxes());
    return within(
        other.name(),
        () ->
            other.isCells() && Arrays.equals(Cells.shape(other), cells)
                ? Cells.join(other, axes.box().axes(0, cells.length))
                : other.asNumbers());
  }

  /** Returns the variable that an option names, and refuses a name that the file lacks. */
  static Variable named(ArrayFile file, String name, String advice) {
    return file.find(name)
        .orElseThrow(
            () -> {
              List<String> names = file.leaves().stream().map(Variable::name).toList();
              String hint = names.isEmpty() ? ", nor any other" : Spelling.hint(name, names);
              return new BadInputException(
                  "there is no variable '" + name + "'" + (hint.isEmpty() ? "." : hint) + advice);
            });
  }

  private List<Variable> stored() {
    if (file.format() == ArrayFile.Format.NPY || file.format() == ArrayFile.Format.CSV) {
      return file.variables();
    }
    String asked = options.variable() == null ? ArrayFile.ONLY_ARRAY : options.variable();
    Optional<Variable> exact =
        file.variables().stream().anyMatch(v -> v.name().equals(asked))
            ? file.find(asked)
            : Optional.empty();
    if (exact.isPresent()) {
      return List.of(withinDeepMimo(exact.get()));
    }
    String[] names = asked.split(",", -1);
    if (names.length > 2) {
      throw new BadInputException("--var takes one name, or the real and the imaginary part's");
    }
    List<String> all = file.variables().stream().map(Variable::name).toList();
    Optional<String> halves =
        all.stream()
            .filter(name -> names.length == 1 && all.size() < MOST_NAMES_PAIRED)
            .flatMap(name -> Companions.bothParts(name, all).stream())
            .findFirst();
    if (halves.isPresent() && file.find(asked).isEmpty()) {
      throw new BadInputException(
          "there is no variable '"
              + asked
              + "'. For real and imaginary parts apart, give --var "
              + halves.get()
              + "; 'inspect' lists the variables.");
    }
    String advice = " Name the channels with --var; 'inspect' lists them.";
    return Arrays.stream(names)
        .map(name -> withinDeepMimo(named(file, name.strip(), advice)))
        .toList();
  }

  /** DeepMIMO's MATLAB layout is {@code dataset{station}.user{user}.channel}. */
  private Variable withinDeepMimo(Variable variable) {
    if (options.axes() == null || AxisNames.tool(options.axes()).orElse(null) != Tool.DEEPMIMO) {
      return variable;
    }
    return within(
        variable.name(),
        () -> {
          Variable users =
              variable.fieldNames().contains("user") ? variable.field("user") : variable;
          return users.fieldNames().contains("channel") ? users.field("channel") : variable;
        });
  }

  /**
   * Joins the cells that the axes take, so that the others' shapes do not matter. Which those are
   * depends on a cell's shape, so one that the leading indices point to is tried first.
   */
  private Variable takenCells(Variable cells) {
    int[] outer = Cells.shape(cells);
    List<BadInputException> refusals = new ArrayList<>();
    for (boolean unitAxesNamed : new boolean[] {false, true}) {
      Box taken;
      try {
        taken = map(Cells.join(cells, Box.at(firstTaken(outer, unitAxesNamed)))).box();
      } catch (BadInputException refusal) {
        refusals.add(refusal);
        continue;
      }
      return Cells.join(cells, taken.axes(0, outer.length));
    }
    throw refusals.get(0);
  }

  private int[] firstTaken(int[] outer, boolean unitAxesNamed) {
    String text = options.axes();
    List<AxisWord> words =
        text == null || AxisNames.tool(text).isPresent() ? List.of() : AxisNames.list(text);
    int[] index = new int[outer.length];
    for (int axis = 0, word = 0; axis < outer.length && word < words.size(); axis++) {
      if (outer[axis] > 1 || unitAxesNamed) {
        index[axis] = Math.min(words.get(word++).start(), outer[axis] - 1);
      }
    }
    return index;
  }

  private AxisMap map(Variable variable) {
    int[] shape = variable.shape();
    AxisNames names = new AxisNames(variable, matlab);
    List<AxisWord> words;
    if (options.axes() != null) {
      words = names.parse(options.axes(), options.delays() != null);
    } else {
      long served = file.find("serving").map(serving -> Shapes.entries(serving.shape())).orElse(0L);
      words = names.byDefault(shape.length > 1 && served > 1 && served == shape[1]);
    }
    warnings.clear();
    warnings.addAll(names.warnings());
    return new AxisMap(
        shape, options.uplink() ? words.stream().map(AxisWord::reversed).toList() : words);
  }

  /** Zeros stand for a missing antenna or path, and for nothing else. */
  private AxisMap checked(AxisMap map) {
    Variable variable = parts.get(0);
    int[] shape = variable.shape();
    for (int position = 0; position < shape.length; position++) {
      AxisWord word = map.words().get(position);
      Optional<String> uneven = variable.unevenAlong(position);
      if (uneven.isPresent() && !word.isAntennas() && word.axis() != Axis.PATH) {
        throw new BadInputException(
            uneven.get()
                + "; read as "
                + map.describe()
                + ", they may differ only in rx, tx and path. An index in --axes picks one cell");
      } else if (uneven.isPresent() && word.isAntennas()) {
        notices.add(
            uneven.get()
                + "; shorter cells are padded with zeros to "
                + shape[position]
                + " "
                + word.axis()
                + " antennas");
      } else if (word.equals(AxisWord.TIME)) {
        notices.add(
            "time (symbol or snapshot) is taken at index 0 of "
                + shape[position]
                + "; a list for --axes can pick another, or call that axis 'sample'");
      }
    }
    return map;
  }

  private void requireRealParts() {
    boolean alongAxis = axes.has(Axis.COMPLEX);
    if (parts.size() == 2 && alongAxis) {
      throw new BadInputException("give two names in --var or the axis 'complex', not both");
    }
    for (Variable part : parts) {
      if (part.isComplex() && (alongAxis || parts.size() == 2)) {
        throw new BadInputException(
            part.name() + " is " + part.type() + "; real and imaginary parts must be real");
      } else if (!Arrays.equals(part.shape(), parts.get(0).shape())) {
        throw new BadInputException(
            part.name()
                + " has the shape "
                + Shapes.describe(part.shape())
                + " and "
                + parts.get(0).name()
                + " has "
                + Shapes.describe(parts.get(0).shape())
                + "; real and imaginary parts must be alike");
      }
    }
  }
}
