package io.github.beamslot.files.spi;

import static io.github.beamslot.files.spi.SolutionVariable.HISTORY;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.support.spi.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The numeric variables of an .npz solution file, kept in memory with the last axis fastest. */
public final class SolutionArrays {
  private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final ProblemFile problems;
  private final int[] sampleAxis;
  private final Map<SolutionVariable, double[]> values = new EnumMap<>(SolutionVariable.class);
  private final double[][] histories;
  private volatile String backend = "";

  /** Makes room for every sample, refusing at once what does not fit. */
  public SolutionArrays(ProblemFile problems, boolean history) {
    this.problems = problems;
    int samples = problems.channels().samples();
    sampleAxis = problems.channels().sampleAxis().isPresent() ? new int[] {samples} : new int[0];
    double total = 0;
    for (SolutionVariable variable : SolutionVariable.ALL) {
      total += (double) length(variable);
    }
    Memory.require("holding the solutions", total * Double.BYTES);
    for (SolutionVariable variable : SolutionVariable.ALL) {
      values.put(variable, allocate(variable.title, length(variable)));
    }
    histories = new double[history ? samples : 0][];
  }

  /** Stores a sample's solution. Any thread may call it. */
  public void put(int sample, Problem problem, Solution solution, double seconds) {
    for (SolutionVariable variable : SolutionVariable.ALL) {
      double[] own = variable.of(problem, solution, seconds, 0);
      System.arraycopy(own, 0, values.get(variable), sample * own.length, own.length);
    }
    if (histories.length > 0) {
      histories[sample] = solution.objective();
    }
    backend = solution.backend();
  }

  /** Returns the variables' names, in the file's order. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    SolutionVariable.ALL.forEach(variable -> names.add(variable.title));
    if (histories.length > 0) {
      names.add(HISTORY);
    }
    return names;
  }

  /** Returns a variable's shape, with the sample axis first if the input has one. */
  public int[] shape(String name) {
    return Shapes.join(
        sampleAxis, name.equals(HISTORY) ? new int[] {longest()} : named(name).shape(problems));
  }

  /** Returns the name in NumPy of the type that a variable's doubles stand for. */
  public String dtype(String name) {
    return switch ((name.equals(HISTORY) ? SolutionVariable.RATE : named(name)).kind) {
      case COMPLEX -> "complex128";
      case INTEGER -> "int64";
      case BOOLEAN -> "bool";
      case REAL, TEXT -> "float64";
    };
  }

  /** Returns a variable once every sample has been put: real and imaginary parts in turn. */
  public double[] values(String name) {
    if (!name.equals(HISTORY)) {
      return Objects.requireNonNull(values.get(named(name)));
    }
    int longest = longest();
    Memory.require("holding " + HISTORY, (double) histories.length * longest * Double.BYTES);
    double[] padded = allocate(HISTORY, (long) histories.length * longest);
    for (int sample = 0; sample < histories.length; sample++) {
      double[] own = histories[sample];
      System.arraycopy(own, 0, padded, sample * longest, own.length);
      Arrays.fill(
          padded, sample * longest + own.length, (sample + 1) * longest, own[own.length - 1]);
    }
    return padded;
  }

  /** Returns the back end that did the work. */
  public String backend() {
    return backend;
  }

  private long length(SolutionVariable variable) {
    return Shapes.entries(Shapes.join(sampleAxis, variable.shape(problems)))
        * variable.kind.parts();
  }

  private int longest() {
    int longest = 0;
    for (double[] history : histories) {
      longest = Math.max(longest, history.length);
    }
    return longest;
  }

  private static SolutionVariable named(String name) {
    for (SolutionVariable variable : SolutionVariable.ALL) {
      if (variable.title.equals(name)) {
        return variable;
      }
    }
    throw new IllegalArgumentException("a solution has no variable '" + name + "'");
  }

  private static double[] allocate(String name, long length) {
    if (length > LONGEST_ARRAY) {
      throw new BadInputException(
          name
              + " has "
              + length
              + " values, more than an array holds; solve fewer samples at once");
    }
    return new double[(int) length];
  }
}
