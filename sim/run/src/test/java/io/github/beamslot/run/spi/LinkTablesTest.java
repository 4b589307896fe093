package io.github.beamslot.run.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The link layer's metrics in a run's tables. */
class LinkTablesTest {
  private static final String[] NR = {
    "link.model=nr",
    "link.pattern=DDDSU",
    "link.harq_round_trip_slots=2",
    "channel.model=umi",
    "channel.csi_error_db=-15",
    "channel.csi_delay_slots=2",
    "traffic.model=periodic",
    "traffic.period_ms=4",
    "traffic.packet_bits=700",
    "output.packets=true",
    "sweep={}",
    "sweep.network.users_per_cell=1,3,8"
  };

  @TempDir static Path plain;
  @TempDir Path folder;

  @BeforeAll
  static void runPlainly() {
    new Runs().run(Runs.tiny(NR), plain, 1, Shard.WHOLE, false);
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static List<CSVRecord> rows(String table, int users) throws IOException {
    return Runs.rows(plain.resolve(table)).stream()
        .filter(
            row ->
                row.get("algorithm").equals("decentralized")
                    && number(row, "network.users_per_cell") == users)
        .toList();
  }

  @Test
  void threadsShardsAndAnInterruptionChangeNoByte() throws IOException {
    Runs runs = new Runs();
    List<Path> shards = List.of(folder.resolve("1"), folder.resolve("2"));
    runs.run(Runs.tiny(NR), shards.get(0), 3, Shard.parse("1/2"), false);
    runs.shard(shards.get(1), "2/2", NR);
    Files.delete(Runs.files(shards.get(1), ".json.gz").get(0));
    runs.shard(shards.get(1), "2/2", NR);
    assertThat(runs.computed).hasPositiveValue();
    Merger.merge(shards, folder.resolve("all"), false, false, runs);
    assertThat(Runs.tables(folder.resolve("all")))
        .containsKeys("mcs.csv", "capacity.csv")
        .isEqualTo(Runs.tables(plain));
  }

  @Test
  void perceivedThroughputIsThatOfTheLoggedPackets() throws IOException {
    Map<String, Double> byUser =
        rows("packets.csv", 3).stream()
            .filter(row -> row.get("counted").equals("true"))
            .collect(
                Collectors.groupingBy(
                    row -> row.get("drop") + " " + row.get("user"),
                    Collectors.averagingDouble(
                        row ->
                            row.get("latency_ms").equals("inf")
                                ? 0
                                : 0.7 / number(row, "latency_ms"))));
    assertThat(number(rows("summary.csv", 3).get(0), "perceived_mbps"))
        .isPositive()
        .isCloseTo(
            byUser.values().stream().mapToDouble(x -> x).average().orElseThrow(), within(1e-8));
  }

  @Test
  void blocksAreCounted() throws IOException {
    CSVRecord summary = rows("summary.csv", 3).get(0);
    assertThat(number(summary, "block_error_rate"))
        .isStrictlyBetween(number(summary, "lost_block_share"), 1.0);
    assertThat(number(summary, "retransmissions_per_block")).isPositive();
    assertThat(rows("mcs.csv", 3).stream().mapToDouble(row -> number(row, "share")).sum())
        .isCloseTo(1, within(1e-8));
  }

  @Test
  void theEdgeOfNineteenUsersOrFewerIsTheWeakest() throws IOException {
    Map<String, Double> least = new TreeMap<>();
    rows("users.csv", 1)
        .forEach(row -> least.merge(row.get("drop"), number(row, "throughput_mbps"), Math::min));
    CSVRecord summary = rows("summary.csv", 1).get(0);
    assertThat(number(summary, "edge_efficiency"))
        .isCloseTo(least.values().stream().mapToDouble(x -> x).sum() / 6 / 0.36, within(1e-8))
        .isStrictlyBetween(
            number(summary, "edge_efficiency_low"), number(summary, "edge_efficiency_high"));
  }

  @Test
  void capacityIsWhereNineInTenUsersAreSatisfied() throws IOException {
    new Runs()
        .run(
            folder,
            "algorithms=decentralized",
            "sweep={}",
            "sweep.network.users_per_cell=1,8",
            "traffic.model=periodic",
            "traffic.period_ms=2",
            "traffic.packet_bits=1500",
            "channel.indoor_fraction=0");
    List<CSVRecord> summary = Runs.rows(folder.resolve("summary.csv"));
    double few = number(summary.get(0), "satisfied_share");
    double many = number(summary.get(1), "satisfied_share");
    assertThat(0.9).isBetween(many, few);
    assertThat(number(Runs.rows(folder.resolve("capacity.csv")).get(0), "users_per_cell"))
        .isCloseTo(1 + 7 * (few - 0.9) / (few - many), within(1e-6));
  }
}
