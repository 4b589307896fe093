package io.github.beamslot.run.spi;

import static io.github.beamslot.run.spi.Runs.files;
import static io.github.beamslot.run.spi.Runs.tables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergerTest {
  @TempDir static Path shards;
  @TempDir Path out;
  private final Runs runs = new Runs();

  @BeforeAll
  static void runShards() throws IOException {
    Runs runs = new Runs();
    runs.run(shards.resolve("plain"), "drops=7");
    for (int index = 1; index <= 3; index++) {
      runs.shard(shards.resolve("s" + index), index + "/3", "drops=7");
    }
    runs.shard(shards.resolve("again2"), "2/3", "drops=7");
    runs.shard(shards.resolve("foreign"), "3/3", "drops=7", "seed=5");
    runs.shard(shards.resolve("half"), "2/2", "drops=7");
    runs.shard(shards.resolve("cut3"), "3/3", "drops=7");
    Files.delete(files(shards.resolve("cut3"), ".json.gz").get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"s1 s2 s3", "s3 s1 s2", "s2 s3 s1", "plain"})
  void shardsInAnyOrderGiveThePlainTables(String names) throws IOException {
    assertThat(merge(names, false).isPartial()).isFalse();
    assertThat(tables(out)).isEqualTo(tables(shards.resolve("plain")));
  }

  @Test
  void everyFaultIsNamedAndNothingWritten() {
    assertThatThrownBy(() -> merge("foreign s1 again2 half s2", true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "foreign is from another scenario: seed is 5 there and 1 in",
            "half is shard 2/2",
            "shard 2/3 is doubled",
            "again2",
            "shard 3/3 is missing");
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void gapsNeedLeaveAndCanBeFilledLater() throws IOException {
    assertThatThrownBy(() -> merge("s1 cut3", false))
        .hasMessageContainingAll("shard 2/3 is missing", "cut3 is unfinished", "--partial");

    assertThat(merge("s1 cut3", true).isPartial()).isTrue();
    assertThat(runs.warnings).hasSize(2);

    runs.run(out, "drops=7");
    assertThat(runs.computed).hasValue(3 * 4);
    assertThat(tables(out)).isEqualTo(tables(shards.resolve("plain")));
  }

  @Test
  void aShardIsNeverTheTarget() {
    List<Path> all = Stream.of("s1", "s2", "s3").map(shards::resolve).toList();
    assertThatThrownBy(() -> Merger.merge(all, all.get(1), false, true, runs))
        .hasMessageContaining("one of the folders to merge");
    assertThatThrownBy(() -> runs.shard(all.get(1), "1/3", "drops=7"))
        .hasMessageContaining("holds shard 2/3");
  }

  @Test
  void shardsShareOutEveryDropOnce() {
    for (int drops = 1; drops < 12; drops++) {
      for (int count = 1; count < 14; count++) {
        List<Integer> dealt = new ArrayList<>();
        for (int index = 1; index <= count; index++) {
          new Shard(index, count).drops(drops).forEach(dealt::add);
        }
        assertThat(dealt)
            .containsExactlyInAnyOrderElementsOf(IntStream.range(0, drops).boxed().toList());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/3", "4/3", "1/0", "3", "-1/3", "a/b", "1/99999999999"})
  void aBadShardIsRefused(String text) {
    assertThatThrownBy(() -> Shard.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(text, "I from 1 to N");
  }

  private Run merge(String names, boolean partial) {
    List<Path> folders = Stream.of(names.split(" ")).map(shards::resolve).toList();
    return Merger.merge(folders, out, partial, false, runs);
  }
}
