package io.github.beamslot.sim.internal.traffic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns times into slots in decimal arithmetic, so that a time on a slot's edge stays there. */
final class SlotClock {
  /** Times count to the picosecond, which hides the rounding of whatever computed them. */
  private static final BigDecimal HALF_PICOSECOND = new BigDecimal("0.5e-12");

  private static final Map<String, Integer> EXPONENTS =
      Map.of("s", 0, "ms", -3, "us", -6, "ns", -9);
  private static final String UNIT =
      "[(\\[]?(?:(s)(?:ec(?:ond)?s?)?|(ms|[u\u00b5\u03bc]s|ns))[)\\]]?";
  private static final Pattern UNIT_ALONE = Pattern.compile(UNIT);
  private static final Pattern UNIT_AT_END = Pattern.compile("(?:[ _/]+|(?=[(\\[]))" + UNIT + "$");
  private static final Pattern CLOCK_TIME =
      Pattern.compile("(?:(\\d{4}-\\d\\d-\\d\\d)[ T])?(\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d{1,9})?)Z?");
  private static final int SECONDS_PER_DAY = 86_400;

  private final BigDecimal slotSeconds;

  SlotClock(double slotMs) {
    slotSeconds = new BigDecimal(slotMs, new MathContext(15)).scaleByPowerOfTen(-3);
  }

  /** Returns the slot in which a time falls. */
  double slot(BigDecimal seconds) {
    return seconds.add(HALF_PICOSECOND).divide(slotSeconds, 0, RoundingMode.FLOOR).doubleValue();
  }

  static BigDecimal seconds(BigDecimal time, String unit) {
    return time.scaleByPowerOfTen(Objects.requireNonNull(EXPONENTS.get(unit)));
  }

  /** Returns whether a first packet is so late that its time must be a date, as Unix time is. */
  static boolean isDate(BigDecimal seconds) {
    return seconds.doubleValue() > SECONDS_PER_DAY;
  }

  /** Returns whether two times of day without a date lie on either side of a midnight. */
  static boolean straddleMidnight(BigDecimal first, BigDecimal second) {
    return !isDate(first.max(second))
        && Math.abs(first.doubleValue() - second.doubleValue()) > SECONDS_PER_DAY / 2.0;
  }

  static boolean isClockTime(String cell) {
    return CLOCK_TIME.matcher(cell).matches();
  }

  /** Returns the seconds of a time of day, with or without an ISO date. */
  static Optional<BigDecimal> clockSeconds(String cell) {
    Matcher parts = CLOCK_TIME.matcher(cell);
    if (!parts.matches()) {
      return Optional.empty();
    }
    try {
      long day = parts.group(1) == null ? 0 : LocalDate.parse(parts.group(1)).toEpochDay();
      long nanoseconds = LocalTime.parse(parts.group(2).replace(',', '.')).toNanoOfDay();
      return Optional.of(
          BigDecimal.valueOf(nanoseconds, 9).add(BigDecimal.valueOf(day * SECONDS_PER_DAY)));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** Returns the unit that a heading such as "time [ms]" states, or that a cell is. */
  static Optional<String> unitOf(String heading) {
    Matcher unit = UNIT_ALONE.matcher(heading);
    if (!unit.matches() && !unit.usePattern(UNIT_AT_END).find(0)) {
      return Optional.empty();
    }
    return Optional.of(
        unit.group(1) != null ? "s" : unit.group(2).replaceAll("[\u00b5\u03bc]", "u"));
  }

  static String withoutUnit(String heading) {
    return UNIT_AT_END.matcher(heading).replaceFirst("");
  }
}
