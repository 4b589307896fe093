package io.github.beamslot.run.spi;

import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import io.github.beamslot.support.spi.Csv;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a run's CSV tables in one pass over its drops. Each row starts by naming its case. */
final class Tables implements AutoCloseable {
  private final Path folder;
  private final Map<Case, String> labels = new HashMap<>();
  private final List<String> caseColumns = new ArrayList<>(List.of("algorithm"));
  private final Map<Table, Csv> started = new EnumMap<>(Table.class);

  private Tables(Path folder, Scenario scenario) {
    this.folder = folder;
    caseColumns.addAll(scenario.sweptKeys());
  }

  /** Brings the tables, the scenario and the manifest up to date. The caller holds the lock. */
  static Run write(RunFolder folder, Manifest stored, Scenario scenario, RunListener listener) {
    List<Case> cases = scenario.cases();
    Manifest manifest = Revisions.listedIn(stored, cases);
    try (Tables tables = new Tables(folder.path(), scenario)) {
      Run.labelsOf(scenario, manifest, warning -> {})
          .forEach(label -> tables.labels.put(cases.get(tables.labels.size()), label));
      Run run =
          new Run(
              folder,
              manifest,
              scenario,
              listener::warn,
              (drop, results) ->
                  results.forEach((index, result) -> tables.addDrop(cases.get(index), result)));
      for (int index = 0; index < cases.size(); index++) {
        Summary summary = run.summaries().get(index);
        tables.addSummary(cases.get(index), summary, summary.drops() < manifest.drops());
        tables.addLatencies(cases.get(index), summary);
      }
      tables.commit();
      folder.writeScenario(manifest);
      folder.write(manifest.withBackends(run.backends()));
      return run;
    }
  }

  @Override
  public void close() {
    started.values().forEach(Csv::close);
  }

  private void addSummary(Case of, Summary summary, boolean partial) {
    add(
        Table.SUMMARY,
        of,
        summary.drops(),
        summary.packets(),
        summary.outage().value(),
        summary.outage().low(),
        summary.outage().high(),
        summary.latencyMs(0.5),
        summary.latencyMs(0.9),
        summary.latencyMs(0.99),
        summary.throughputMbps(),
        summary.powerWatts(),
        summary.undelivered(),
        summary.pilotsPerSlot(),
        summary.backhaulValuesPerSlot(),
        summary.symbolsLostShare(),
        summary.emptiedSlotShare(),
        partial);
    if (summary.classes().size() > 1) {
      for (var group : summary.classes()) {
        add(
            Table.CLASSES,
            of,
            group.name(),
            group.packets(),
            group.outage().value(),
            group.outage().low(),
            group.outage().high(),
            group.throughputMbps());
      }
    }
  }

  private void addLatencies(Case of, Summary summary) {
    long[] counts = summary.latencyCounts();
    double packets = (double) summary.packets();
    long sum = 0;
    for (int slots = 1; slots < counts.length; slots++) {
      sum += counts[slots];
      if (counts[slots] > 0) {
        add(Table.LATENCY, of, slots * of.slotMs(), counts[slots], (double) sum / packets);
      }
    }
    if (summary.undelivered() > 0) {
      add(Table.LATENCY, of, Double.POSITIVE_INFINITY, summary.undelivered(), 1.0);
    }
  }

  private void addDrop(Case of, DropResult result) {
    int drop = result.drop();
    for (int index = 0; index < result.users().size(); index++) {
      DropResult.User user = result.users().get(index);
      add(
          Table.USERS,
          of,
          drop,
          index,
          user.station(),
          of.classNames().get(user.userClass()),
          user.xMeters(),
          user.yMeters(),
          user.linkGainDb(),
          user.weight(),
          user.packets(),
          (double) user.late() / (double) user.packets(),
          user.throughputMbps());
    }
    for (DropResult.Packet packet : result.packets()) {
      int slots = packet.latencySlots();
      add(
          Table.PACKETS,
          of,
          drop,
          packet.user(),
          packet.arrivalSlot(),
          packet.bits(),
          slots == 0 ? Double.POSITIVE_INFINITY : slots * of.slotMs(),
          packet.counted(),
          packet.late());
    }
    for (DropResult.Slot slot : result.slotRecords()) {
      add(
          Table.SLOTS,
          of,
          drop,
          slot.slot(),
          slot.user(),
          slot.queueBits(),
          slot.rateBits(),
          slot.servedBits(),
          slot.powerWatts());
    }
    for (DropResult.Exchange message : result.exchange()) {
      add(
          Table.EXCHANGE,
          of,
          drop,
          message.slot(),
          message.update(),
          message.kind(),
          message.sender(),
          message.receiver(),
          message.size());
    }
  }

  private void add(Table table, Case of, Object... cells) {
    List<Object> row = new ArrayList<>();
    row.add(labels.get(of));
    row.addAll(of.point().values());
    row.addAll(Arrays.asList(cells));
    start(table).row(row);
  }

  private Csv start(Table table) {
    return started.computeIfAbsent(
        table, key -> new Csv(folder.resolve(table.fileName()), table.header(caseColumns)));
  }

  private void commit() {
    for (Table table : Table.values()) {
      if (table.isAlwaysWritten() || started.containsKey(table)) {
        start(table).commit();
      } else {
        Disk.delete(folder.resolve(table.fileName()));
      }
    }
  }
}
