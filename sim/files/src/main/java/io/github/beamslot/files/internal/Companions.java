package io.github.beamslot.files.internal;

import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.Variable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the variables that belong with another, by the names that people give them. */
public final class Companions {
  private static final Pattern DELAYS = Pattern.compile("(?i)(path_?)?(taus?|delays?|toa)");
  private static final List<List<String>> PART_WORDS =
      List.of(List.of("real", "imag"), List.of("re", "im"), List.of("r", "i"), List.of("i", "q"));

  private Companions() {}

  /** Returns the variables in the same struct or group as one, or beside it in the file. */
  public static List<Variable> siblings(ArrayFile file, String name) {
    String prefix = name.substring(0, name.length() - lastPart(name).length());
    if (prefix.endsWith(".") && file.format().isMatlab()) {
      Optional<Variable> parent = file.find(prefix.substring(0, prefix.length() - 1));
      return parent.stream().flatMap(p -> p.fieldNames().stream().map(p::field)).toList();
    }
    return file.variables().stream()
        .filter(other -> other.name().equals(prefix + lastPart(other.name())))
        .toList();
  }

  /** Returns a name without its struct or group. */
  public static String lastPart(String name) {
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('/')) + 1);
  }

  /** Returns what looks like the delays of an array of paths. */
  static Optional<String> delays(ArrayFile file, Variable coefficients) {
    return siblings(file, coefficients.name()).stream()
        .filter(other -> DELAYS.matcher(lastPart(other.name())).matches())
        .filter(other -> !other.name().equals(coefficients.name()))
        .filter(other -> other.isCells() ? coefficients.cellAxes() > 0 : fits(coefficients, other))
        .map(Variable::name)
        .findFirst();
  }

  /** Returns the value of {@code --var} for a real and an imaginary part, given either. */
  static Optional<String> bothParts(String name, List<String> names) {
    for (String other : names) {
      if (areParts(name, other)) {
        return Optional.of(name + "," + other);
      } else if (areParts(other, name)) {
        return Optional.of(other + "," + name);
      }
    }
    return Optional.empty();
  }

  private static boolean fits(Variable coefficients, Variable delays) {
    return delays.isNumeric() && DelayAxes.couldBelong(coefficients.shape(), delays.shape());
  }

  private static boolean areParts(String realName, String imaginaryName) {
    String real = realName.toLowerCase(Locale.ROOT);
    String imaginary = imaginaryName.toLowerCase(Locale.ROOT);
    for (List<String> words : PART_WORDS) {
      String word = words.get(0);
      for (int at = real.indexOf(word); at >= 0; at = real.indexOf(word, at + 1)) {
        if (imaginary.equals(
            real.substring(0, at) + words.get(1) + real.substring(at + word.length()))) {
          return true;
        }
      }
    }
    return false;
  }
}
