package io.github.beamslot.files.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.Box;
import io.github.beamslot.files.internal.array.Cells;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Guesses the options of {@code solve} for a file, from its variables' names and shapes. */
public final class Suggestion {
  private static final Pattern CHANNELS = Pattern.compile("(?i)h|channels?|cfr|csi|coeff|a");
  private static final Pattern POWER =
      Pattern.compile("(?i)p_?(t|tx|max|total|bs)?|(tx_?)?powers?");
  private static final Pattern NOISE =
      Pattern.compile("(?i)sigma_?(2|sq)|n_?[0o]|(var_)?noise(_?(var|power))?");
  private static final Pattern WEIGHT = Pattern.compile("(?i)omega|weights?");
  private static final Pattern GAINS = Pattern.compile("(?i)g|.*gains?(_?db)?");

  private final ArrayFile file;
  private final List<String> options = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<Variable> arrays;

  /** Makes the guess. Of a cell array it looks at the first cell only. */
  public Suggestion(ArrayFile file) {
    this.file = file;
    arrays = file.leaves().stream().flatMap(leaf -> outline(leaf).stream()).toList();
    boolean solution = file.find("format_version").isPresent() && file.find("M").isPresent();
    arrays.stream()
        .filter(array -> !solution)
        .max(
            Comparator.comparing((Variable array) -> array.name().equals(ArrayFile.ONLY_ARRAY))
                .thenComparing(Variable::isComplex)
                .thenComparing(array -> Shapes.entries(array.shape()) > 1 && is(CHANNELS, array))
                .thenComparing(array -> Shapes.entries(array.shape())))
        .ifPresent(this::suggest);
  }

  /** Returns an array of numbers as it is, and cells as if all were like the first. */
  public static Optional<Variable> outline(Variable variable) {
    try {
      return variable.isCells()
          ? Optional.of(Cells.join(variable, Box.at(new int[Cells.shape(variable).length])))
          : Optional.of(variable).filter(v -> v.isNumeric() && Shapes.entries(v.shape()) > 0);
    } catch (BadInputException notNumbers) {
      return Optional.empty();
    }
  }

  /** Returns the options word by word; none if nothing looks like channels. */
  public List<String> options() {
    return options;
  }

  /** Returns what in them is only a guess. */
  public List<String> remarks() {
    return remarks;
  }

  private void suggest(Variable channels) {
    List<String> names = arrays.stream().map(Variable::name).toList();
    Optional<String> both =
        channels.isComplex() ? Optional.empty() : Companions.bothParts(channels.name(), names);
    String name = both.orElse(channels.name());
    if (!name.equals(ArrayFile.ONLY_ARRAY)) {
      add("--var", name);
    }
    boolean real = !channels.isComplex() && both.isEmpty();
    Optional<String> delays = Companions.delays(file, channels);
    axes(channels, real, delays.isPresent()).ifPresent(axes -> add("--axes", axes));
    if (delays.isPresent()) {
      add("--delays", delays.get(), "--subchannels", "12", "--spacing-khz", "30");
      remarks.add("The array looks like paths: give your own number and spacing of sub-channels.");
    } else if (real && is(GAINS, channels)) {
      add("--gains", channels.name().matches("(?i).*db") ? "db" : "power");
      remarks.add("The name suggests power gains; leave out --gains if they are amplitudes.");
    }
    required("power", POWER, channels);
    required("noise", NOISE, channels);
    input("weight", WEIGHT, channels);
    add("--out", file.format().isMatlab() ? "solution.mat" : "solution.npz");
  }

  private Optional<String> axes(Variable channels, boolean real, boolean paths) {
    int[] shape = channels.shape();
    int cells = channels.cellAxes();
    int rank = shape.length - cells;
    boolean matlab = file.format().isMatlab();
    boolean timeOfOne =
        rank == 6 && shape[4] == 1 && shape[5] > 1 && file.find("serving").isEmpty();
    if (cells == 0 && !paths && (rank == 5 || rank == 6) && file.find("serving").isPresent()) {
      return Optional.empty();
    }
    remarks.add(
        "The axes are a guess from the shape: check them against the code that made the file.");
    if (cells > 0 && channels.name().endsWith(AxisNames.DEEPMIMO_FIELD)) {
      return Optional.of(Tool.DEEPMIMO.toString());
    } else if (cells > 0) {
      return Optional.of(paths ? Tool.QUADRIGA.toString() : ofCells(shape, cells));
    } else if (real && !paths && rank > 2 && shape[rank - 1] == 2 && !is(GAINS, channels)) {
      return Optional.of(byRank(Arrays.copyOf(shape, rank - 1), matlab, false) + ",complex");
    } else if (rank == 7) {
      return Optional.of(Tool.SIONNA.toString());
    } else if (rank == 6 && (paths || timeOfOne)) {
      return Optional.of(Tool.SIONNA_RT.toString());
    } else if (paths) {
      return Optional.of((matlab ? Tool.QUADRIGA : Tool.DEEPMIMO).toString());
    } else if (rank == 5 && file.format() == ArrayFile.Format.NPY) {
      remarks.add("For DeepMIMO 4's array over time, give --axes user,rx,tx,subchannel,sample.");
    }
    return Optional.of(byRank(shape, matlab, real && is(GAINS, channels)));
  }

  private static String ofCells(int[] shape, int cells) {
    long named = Arrays.stream(shape, 0, cells).filter(length -> length > 1).count();
    String outer = named > 2 ? "sample,user,station" : named > 1 ? "user,station" : "user";
    List<String> inner = List.of("rx", "tx", "subchannel", "0", "0", "0");
    return outer
        + ","
        + String.join(",", inner.subList(0, Math.min(inner.size(), shape.length - cells)));
  }

  private static String byRank(int[] shape, boolean matlab, boolean links) {
    return switch (shape.length) {
      case 0, 1 -> "tx";
      case 2 -> links ? "user,station" : "user,tx";
      case 3 -> links ? "sample,user,station" : matlab ? "rx,tx,user" : "sample,user,tx";
      case 4 -> matlab ? "rx,tx,user,station" : Tool.DEEPMIMO.axes(false);
      case 5 -> "station,user,subchannel,rx,tx";
      default -> "sample,station,user,subchannel,rx,tx" + ",0".repeat(shape.length - 6);
    };
  }

  private void required(String name, Pattern others, Variable channels) {
    if (!input(name, others, channels)) {
      add("--" + name, "1");
      remarks.add("No variable seems to hold the " + name + ": give yours in watts.");
    }
  }

  /** Names an input that has another name than its own, and returns whether there is any. */
  private boolean input(String name, Pattern others, Variable channels) {
    if (file.find(name).isPresent()) {
      return true;
    }
    Optional<Variable> found =
        arrays.stream()
            .filter(array -> is(others, array) && array.cellAxes() == 0 && !array.isComplex())
            .filter(array -> !array.name().equals(channels.name()))
            .findFirst();
    found.ifPresent(array -> add("--" + name, array.name()));
    return found.isPresent();
  }

  private static boolean is(Pattern names, Variable variable) {
    return names.matcher(Companions.lastPart(variable.name())).matches();
  }

  private void add(String... words) {
    Collections.addAll(options, words);
  }
}
