package io.github.beamslot.run.spi;

import io.github.beamslot.sim.Scenario;
import io.github.beamslot.support.spi.Csv;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Gathers a run's rows: into CSV files in one pass over its drops, or into memory. */
final class Tables implements RowSink, AutoCloseable {
  private final Path folder;
  private final Scenario scenario;
  private final Map<Table, Csv> started = new EnumMap<>(Table.class);

  private Tables(Path folder, Scenario scenario) {
    this.folder = folder;
    this.scenario = scenario;
  }

  /** Brings the tables, the scenario and the manifest up to date. The caller holds the lock. */
  static Run write(RunFolder folder, Manifest stored, Scenario scenario, RunListener listener) {
    folder.saveUsersOwnTables(listener::warn);
    Manifest manifest = Revisions.listedIn(stored, scenario.cases());
    List<String> labels = Revisions.labels(scenario.cases(), manifest);
    try (Tables tables = new Tables(folder.path(), scenario)) {
      Run run =
          new Run(
              folder,
              manifest,
              scenario,
              listener::warn,
              new DropRows(scenario.cases(), labels, tables));
      List.of(Table.values()).forEach(new RunRows(run, tables)::add);
      tables.commit();
      folder.writeScenario(manifest);
      folder.write(manifest.withBackends(run.backends()));
      return run;
    }
  }

  /** Returns a table with the rows that its file has. */
  static DataTable read(Run run, Table wanted) {
    List<String> header = wanted.header(run.scenario());
    List<String> swept = run.scenario().sweptKeys();
    List<List<Object>> rows = new ArrayList<>();
    RowSink sink =
        (table, row) -> {
          if (table == wanted) {
            for (int column = 1; column <= swept.size(); column++) {
              if (swept.contains(header.get(column))) {
                row.set(column, typed(row.get(column).toString()));
              }
            }
            rows.add(row);
          }
        };
    if (wanted.isOfDrops()) {
      run.forEachDrop(new DropRows(run.scenario().cases(), run.labels(), sink));
    } else {
      new RunRows(run, sink).add(wanted);
    }
    return new DataTable(header, rows);
  }

  @Override
  public void accept(Table table, List<Object> row) {
    start(table).row(row);
  }

  @Override
  public void close() {
    started.values().forEach(Csv::close);
  }

  private static Object typed(String swept) {
    if (swept.matches("-?\\d{1,18}")) {
      return Long.valueOf(swept);
    }
    if (swept.matches("-?(inf|\\d+(\\.\\d+)?([eE][-+]?\\d+)?)")) {
      return Double.valueOf(swept.replace("inf", "Infinity"));
    }
    return swept.matches("true|false") ? Boolean.valueOf(swept) : swept;
  }

  private Csv start(Table table) {
    return started.computeIfAbsent(
        table, key -> new Csv(folder.resolve(table.fileName()), table.header(scenario)));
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
