package io.github.beamslot.run.spi;

import io.github.beamslot.sim.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Runs a tiny scenario, and keeps count of what was computed and said. */
class Runs implements RunListener {
  private static final String TINY =
      """
      drops = 6
      slots = 30
      algorithms = ["rzf", "decentralized"]
      [network]
      sites = 2
      users_per_cell = 2
      tx_antennas = 2
      rx_antennas = 1
      subchannels = 2
      [channel]
      model = "rayleigh"
      [traffic]
      packet_bits = 3000
      [qos]
      deadline_ms = 5
      [solver]
      iterations = 2
      inner_iterations = 2
      [sweep]
      "traffic.arrivals_per_slot" = [0.1, 0.4]
      """;

  final List<String> warnings = new CopyOnWriteArrayList<>();

  /** Results, each of a case on a drop, that the latest run computed. */
  final AtomicInteger computed = new AtomicInteger();

  static Scenario tiny(String... overrides) {
    Scenario scenario = Scenario.parse(TINY, Path.of(""), List.of(overrides));
    scenario.check();
    return scenario;
  }

  Run run(Path folder, String... overrides) {
    return run(tiny(overrides), folder, 2, Shard.WHOLE, false);
  }

  Run shard(Path folder, String shard, String... overrides) {
    return run(tiny(overrides), folder, 2, Shard.parse(shard), false);
  }

  Run run(Scenario scenario, Path folder, int threads, Shard shard, boolean force) {
    computed.set(0);
    Workers local = Workers.local("simd", threads);
    Workers counting =
        new Workers() {
          @Override
          public void check(Scenario checked) {
            local.check(checked);
          }

          @Override
          public void compute(Scenario wanted, Plan plan, Consumer<Outcome> sink) {
            local.compute(
                wanted,
                plan,
                outcome -> {
                  computed.addAndGet(outcome.unit().cases().size());
                  sink.accept(outcome);
                  afterUnit();
                });
          }
        };
    return Runner.run(scenario, folder, new RunOptions(counting, shard, force), this);
  }

  /** Runs on the worker's thread. */
  void afterUnit() {}

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  /** Returns every CSV table's text by its name. */
  static Map<String, String> tables(Path folder) throws IOException {
    Map<String, String> tables = new TreeMap<>();
    for (Path file : files(folder, ".csv")) {
      tables.put(file.getFileName().toString(), Files.readString(file));
    }
    return tables;
  }

  static void copy(Path fixture, Path folder) throws IOException {
    for (Path file : files(fixture, "")) {
      Path copy = folder.resolve(fixture.relativize(file));
      if (Files.isRegularFile(file)) {
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  static List<Path> files(Path folder, String suffix) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return new ArrayList<>(
          all.filter(file -> file.toString().endsWith(suffix)).sorted().toList());
    }
  }

  static List<CSVRecord> rows(Path table) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser parser = CSVParser.parse(Files.readString(table), format)) {
      return parser.getRecords();
    }
  }
}
