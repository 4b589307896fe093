package io.github.beamslot.files.internal;

import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.MemoryArrays;
import io.github.beamslot.files.internal.array.Variable;
import java.util.Locale;
import java.util.Optional;

/** The value of an option such as {@code --power}: a number, a list, or a variable's name. */
public final class GivenInput {
  private GivenInput() {}

  /** Returns the numbers of a list, or nothing if the text is not one. */
  public static Optional<double[]> numbers(String text) {
    String list =
        text.startsWith("[") && text.endsWith("]") ? text.substring(1, text.length() - 1) : text;
    String[] words = list.split(",", -1);
    double[] numbers = new double[words.length];
    for (int i = 0; i < words.length; i++) {
      String word = words[i].strip();
      try {
        numbers[i] =
            word.toLowerCase(Locale.ROOT).equals("inf")
                ? Double.POSITIVE_INFINITY
                : Double.parseDouble(word);
      } catch (NumberFormatException name) {
        return Optional.empty();
      }
    }
    return Optional.of(numbers);
  }

  /** Returns the numbers as a variable that is called as the option, or the variable named. */
  public static Variable variable(ArrayFile file, String option, String text) {
    return numbers(text)
        .map(values -> MemoryArrays.of(option, new int[] {values.length}, false, values))
        .orElseGet(
            () ->
                ChannelLayout.named(
                    file, text, " " + option + " takes a number, a list or a variable's name."));
  }
}
