package io.github.beamslot.sim.internal.scenario;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes values as TOML, with the same characters on every JDK and in every locale. */
public final class TomlText {
  private TomlText() {}

  /** Returns a number, flag, text, path, list or table as a TOML value. */
  public static String of(Object value) {
    if (value instanceof Double number) {
      return number(number);
    }
    if (value instanceof String || value instanceof Path) {
      return quoted(value.toString());
    }
    if (value instanceof List<?> list) {
      return list.stream().map(TomlText::of).collect(joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> table) {
      return table.entrySet().stream()
          .map(entry -> key(entry.getKey().toString()) + " = " + of(entry.getValue()))
          .collect(joining(", ", "{ ", " }"));
    }
    return value instanceof Entry entry ? of(entry.value()) : value.toString();
  }

  /** Returns one part of a key, in quotes if it needs them. */
  static String key(String name) {
    return name.matches("[A-Za-z0-9_-]+") ? name : quoted(name);
  }

  private static String quoted(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        out.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
      } else {
        out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return out.append('"').toString();
  }

  /** The fewest digits that give the number back; Double.toString changed in Java 19. */
  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits)).stripTrailingZeros();
      if (rounded.doubleValue() == value) {
        return Math.abs(value) >= 1e-6 && Math.abs(value) < 1e9
            ? rounded.toPlainString()
            : rounded.toString().replace("E+", "e").replace('E', 'e');
      }
    }
  }
}
