package io.github.beamslot.sim.internal.scenario;

import io.github.beamslot.channel.spi.ChannelKey;
import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * The values that a key takes.
 *
 * @param wanted ends the sentence "it must be ..."
 * @param reader gives a value in its stored form (Long, Double, Boolean, String or a List of them),
 *     or nothing if it breaks the rule
 * @param choices the words allowed, if the rule is a choice
 */
record Rule(String wanted, Function<Object, Optional<?>> reader, List<String> choices) {
  static final Rule FLAG =
      new Rule("true or false", value -> Optional.of(value).filter(Boolean.class::isInstance));
  static final Rule NAME = text("a name in quotes");
  static final Rule MODEL =
      new Rule(
          NAME.wanted,
          value -> NAME.reader.apply(value).map(name -> name.toString().toLowerCase(Locale.ROOT)));
  static final Rule FILE = text("a file's path in quotes");

  /** A policy's parameter. */
  static final Rule PARAMETER =
      new Rule("a list or a single number, text, true or false", Rule::parameter);

  static final Rule COLUMN =
      new Rule(
          "a column's heading in quotes, or its position from 0",
          value -> (value instanceof String ? NAME : whole(0, 100_000)).reader.apply(value));

  private Rule(String wanted, Function<Object, Optional<?>> reader) {
    this(wanted, reader, List.of());
  }

  /** The channel's keys check their own values, and word their own refusals. */
  static Rule of(ChannelKey key) {
    return new Rule(
        "a single value",
        value -> {
          Object checked = key.check(value instanceof String text ? text.strip() : value);
          return Optional.of(checked instanceof Integer whole ? Long.valueOf(whole) : checked);
        });
  }

  static Rule text(String wanted) {
    return new Rule(
        wanted,
        value ->
            value instanceof String text && !text.isBlank()
                ? Optional.of(text.strip())
                : Optional.empty());
  }

  static Rule whole(long least, long most) {
    return new Rule(
        "a whole number from " + least + " to " + most,
        value ->
            value instanceof Number number
                    && number.doubleValue() == (double) number.longValue()
                    && number.longValue() >= least
                    && number.longValue() <= most
                ? Optional.of(number.longValue())
                : Optional.empty());
  }

  static Rule number(double least, double most) {
    return number(
        "a number from " + TomlText.of(least) + " to " + TomlText.of(most),
        x -> x >= least && x <= most);
  }

  static Rule positive(double most) {
    return number("a number above 0 and at most " + TomlText.of(most), x -> x > 0 && x <= most);
  }

  static Rule number(String wanted, DoublePredicate valid) {
    return new Rule(
        wanted,
        value ->
            value instanceof Number number && valid.test(number.doubleValue())
                ? Optional.of(number.doubleValue() + 0.0)
                : Optional.empty());
  }

  static Rule choice(String... words) {
    List<String> choices = List.of(words);
    return new Rule(
        "one of " + TomlText.of(choices),
        value ->
            Optional.of(value.toString().strip().toLowerCase(Locale.ROOT))
                .filter(choices::contains),
        choices);
  }

  /** A list that is not empty. A lone value stands for a list of one. */
  static Rule listOf(Rule item) {
    return new Rule(
        "a list, each entry " + item.wanted,
        value -> {
          List<?> given = value instanceof List<?> list ? list : List.of(value);
          List<Object> read = new ArrayList<>();
          given.forEach(entry -> item.reader.apply(entry).ifPresent(read::add));
          return read.isEmpty() || read.size() < given.size()
              ? Optional.empty()
              : Optional.of(List.copyOf(read));
        });
  }

  /** Returns an entry with its value in stored form, or refuses it. */
  Entry check(Entry entry) {
    Object value = entry.value();
    if (value instanceof String text && text.indexOf(TextFile.UNREADABLE) >= 0) {
      throw entry.refuse("some of its letters could not be read. Save the file as UTF-8");
    }
    Optional<?> read;
    try {
      read = reader.apply(value);
    } catch (BadInputException refusal) {
      throw entry.error(refusal.getMessage() + (isQuoted(value) ? ", without quotes" : ""));
    }
    return entry.withValue(
        read.orElseThrow(() -> entry.refuse("it must be " + wanted + hint(value))));
  }

  /** Whole numbers are stored alike however they are written, since they are written back alike. */
  private static Optional<?> parameter(Object value) {
    if (value instanceof List<?> list) {
      List<Object> read = new ArrayList<>();
      list.forEach(item -> parameter(item).ifPresent(read::add));
      return read.size() == list.size() ? Optional.of(List.copyOf(read)) : Optional.empty();
    }
    if (value instanceof Double number && number == (double) number.longValue()) {
      return Optional.of(number.longValue());
    }
    return Optional.of(value)
        .filter(
            plain ->
                plain instanceof Number || plain instanceof String || plain instanceof Boolean);
  }

  private static boolean isQuoted(Object value) {
    return value instanceof String text && text.matches("true|false|[-+]?[0-9]+(\\.[0-9]+)?");
  }

  private String hint(Object value) {
    if (!(value instanceof String text)) {
      return "";
    }
    if (isQuoted(text)) {
      return ", without quotes";
    }
    return Spelling.nearest(text, choices).map(word -> "; did you mean '" + word + "'?").orElse("");
  }
}
