package io.github.beamslot.files.internal;

import io.github.beamslot.engine.BadInputException;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Names an array's entries in messages, the way its owner would type them. */
public final class Entries {
  private Entries() {}

  /** Returns H[0, 1] for NumPy; H(1, 2), or H{3, 1}(1, 2) in a cell array, for MATLAB. */
  public static String name(String variable, int[] index, int cellAxes, boolean matlab) {
    if (index.length == 0) {
      return variable;
    } else if (!matlab) {
      return variable + Arrays.toString(index);
    }
    String cell = cellAxes == 0 ? "" : "{" + fromOne(index, 0, cellAxes) + "}";
    return variable + cell + "(" + fromOne(index, cellAxes, index.length) + ")";
  }

  /** Refuses NaN and infinity among complex values, given the name of each entry by its number. */
  public static void requireFinite(double[] values, IntFunction<String> names) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        String part = i % 2 == 0 ? " is " : " has the imaginary part ";
        throw new BadInputException(
            names.apply(i / 2) + part + values[i] + "; every entry must be finite");
      }
    }
  }

  /** Returns a number without the ".0" of a whole one. */
  public static String number(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }

  private static String fromOne(int[] index, int from, int to) {
    return Arrays.stream(index, from, to)
        .mapToObj(i -> Integer.toString(i + 1))
        .collect(Collectors.joining(", "));
  }
}
