package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.internal.scenario.TextFile;
import io.github.beamslot.support.spi.Memory;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a trace into packets, each with a slot, a user and a size in bits. */
final class TraceReader {
  /** Takes each packet, in the file's order. */
  interface Sink {
    void packet(long line, int slot, int user, double bits);
  }

  private static final int MOST_PACKETS = 100_000_000;
  private static final int MOST_NAMED_USERS = 100_000;
  private static final int BYTES_PER_PACKET = 64;
  private static final double MOST_BITS = 1e15;

  private final Path file;
  private final TraceFormat format;
  private final TraceLayout layout;
  private final TraceRows rows;
  private final Numerals numerals;
  private final SlotClock clock;
  private final Map<String, Integer> usersByName = new HashMap<>();
  private final Map<Integer, BigDecimal> secondsByUser = new HashMap<>();
  private long packets;
  private boolean hasUserNumbers;
  private @Nullable BigDecimal lastClockTime;
  private @Nullable BigDecimal earliest;
  private BigDecimal origin = BigDecimal.ZERO;
  private String unit = "s";

  private TraceReader(Path file, TraceFormat format) throws IOException {
    this.file = file;
    this.format = format;
    layout = LayoutSearch.find(file, format);
    rows = new TraceRows(file, layout);
    numerals = new Numerals(layout.delimiter() == ',' || layout.delimiter() == ' ');
    clock = new SlotClock(format.slotMs());
  }

  /** Reads a file, and returns whether its users had names or addresses in place of numbers. */
  static boolean read(Path file, TraceFormat format, Sink sink) {
    try {
      TraceReader reader = new TraceReader(file, format);
      reader.readInto(sink);
      return !reader.usersByName.isEmpty();
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private void readInto(Sink sink) throws IOException {
    rows.forEach((row, line) -> survey(row));
    requireRoom();
    if (layout.arrivals() != Column.SLOT) {
      unit = timeUnit();
    }
    if (layout.arrivals() == Column.TIME) {
      rows.forEach(this::surveyTime);
      origin =
          Optional.ofNullable(earliest)
              .filter(first -> lastClockTime != null || SlotClock.isDate(first))
              .orElse(origin);
    }
    rows.forEach(
        (row, line) -> {
          int user = user(row, line);
          sink.packet(line, slot(row, line, user), user, bits(row, line));
        });
  }

  private void survey(List<String> row) {
    layout.places().keySet().forEach(column -> numerals.learn(layout.cell(row, column)));
    hasUserNumbers = hasUserNumbers || Numerals.isNumber(layout.cell(row, Column.USER));
    packets++;
  }

  private void surveyTime(List<String> row, long line) {
    BigDecimal time = seconds(row, line);
    earliest = earliest == null ? time : earliest.min(time);
    if (SlotClock.isClockTime(layout.cell(row, Column.TIME))) {
      if (lastClockTime != null && SlotClock.straddleMidnight(lastClockTime, time)) {
        throw refuse(
            line,
            Column.TIME,
            row,
            "the trace seems to pass midnight. Save the times with their dates, or as seconds");
      }
      lastClockTime = time;
    }
  }

  private String timeUnit() {
    Optional<String> stated = rows.statedUnit();
    if (stated.isPresent() && format.timeUnit().isPresent() && !stated.equals(format.timeUnit())) {
      throw new BadInputException(
          file
              + " says that its times are in "
              + stated.get()
              + ", and traffic.time_unit says "
              + format.timeUnit().get());
    }
    return stated.or(format::timeUnit).orElse("s");
  }

  private int slot(List<String> row, long line, int user) {
    if (layout.arrivals() == Column.SLOT) {
      return index(Column.SLOT, row, line);
    }
    BigDecimal time = seconds(row, line).subtract(origin);
    if (layout.arrivals() == Column.GAP) {
      time = secondsByUser.merge(user, time, BigDecimal::add).subtract(time);
    }
    double slot = clock.slot(time);
    if (slot >= Integer.MAX_VALUE) {
      throw refuse(
          line,
          layout.arrivals(),
          row,
          "that is over "
              + Integer.MAX_VALUE
              + " slots from the start. Is traffic.time_unit right?");
    }
    return (int) slot;
  }

  private BigDecimal seconds(List<String> row, long line) {
    Column column = layout.arrivals();
    String cell = layout.cell(row, column);
    Optional<BigDecimal> ofDay = SlotClock.clockSeconds(cell);
    if (ofDay.isPresent()) {
      return ofDay.get();
    }
    double rough = number(column, row, line);
    if (!(rough >= 0 && Double.isFinite(rough))) {
      throw refuse(
          line, column, row, "it must be a number, 0 or more, or a time such as 13:05:59.25");
    }
    return rough == 0 ? BigDecimal.ZERO : SlotClock.seconds(numerals.exact(cell), unit);
  }

  /** Names and addresses become numbers here, in order of appearance, and go no further. */
  private int user(List<String> row, long line) {
    if (!layout.places().containsKey(Column.USER)) {
      return 0;
    }
    String name = layout.cell(row, Column.USER);
    if (hasUserNumbers || name.isEmpty()) {
      return index(Column.USER, row, line);
    }
    if (usersByName.size() > MOST_NAMED_USERS) {
      throw rows.refuse(line, "the trace names over " + MOST_NAMED_USERS + " users");
    }
    return usersByName.computeIfAbsent(name, first -> usersByName.size());
  }

  private int index(Column column, List<String> row, long line) {
    double value = number(column, row, line);
    if (!(value >= 0 && value == Math.rint(value) && value < Integer.MAX_VALUE)) {
      throw refuse(
          line, column, row, "it must be a whole number from 0 to " + (Integer.MAX_VALUE - 1));
    }
    return (int) value;
  }

  private double bits(List<String> row, long line) {
    Column column = layout.sizes();
    double value = number(column, row, line) * (column == Column.BYTES ? Byte.SIZE : 1);
    if (!(value > 0 && value <= MOST_BITS)) {
      throw refuse(line, column, row, "it must be a number above 0 and at most 1e15 bits");
    }
    if (column == Column.BYTES && value < Byte.SIZE) {
      throw refuse(line, column, row, "that is less than one byte. Is this the column of sizes?");
    }
    return value;
  }

  private double number(Column column, List<String> row, long line) {
    String cell = layout.cell(row, column);
    if (numerals.isAmbiguous(cell)) {
      throw refuse(
          line,
          column,
          row,
          "that mark could group thousands or start decimals. Save the numbers without grouping, and not with exactly three decimals");
    }
    return numerals.parse(cell);
  }

  private void requireRoom() {
    if (packets == 0) {
      throw rows.refuse(layout.linesAbove(), "no packets follow the header");
    }
    if (packets > MOST_PACKETS) {
      throw new BadInputException(
          file + " has " + packets + " packets; the limit is " + MOST_PACKETS);
    }
    Memory.require(
        "reading the " + packets + " packets of " + file, (double) packets * BYTES_PER_PACKET);
  }

  private BadInputException refuse(long line, Column column, List<String> row, String why) {
    String cell = layout.cell(row, column);
    return rows.refuse(
        line,
        column.label() + " is " + (cell.isEmpty() ? "empty" : Cells.shown(cell)) + "; " + why);
  }
}
