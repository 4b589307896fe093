package io.github.beamslot.run.spi;

import static io.github.beamslot.run.spi.Runs.files;
import static io.github.beamslot.run.spi.Runs.rows;
import static io.github.beamslot.run.spi.Runs.tables;
import static io.github.beamslot.run.spi.Runs.tiny;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.beamslot.engine.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunnerTest {
  private static final int CASES = 4;
  private static Map<String, String> plain;

  @TempDir Path folder;
  private final Runs runs = new Runs();

  @BeforeAll
  static void runPlainly(@TempDir Path reference) throws IOException {
    new Runs().run(tiny(), reference, 1, Shard.WHOLE, false);
    plain = tables(reference);
    assertThat(plain)
        .containsOnlyKeys(
            "summary.csv", "latency.csv", "users.csv", "comparisons.csv", "supported-load.csv");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 13, 50})
  void tablesAreTheSameOnAnyThreads(int threads) throws IOException {
    Run run = runs.run(tiny(), folder, threads, Shard.WHOLE, false);

    assertThat(tables(folder)).isEqualTo(plain);
    assertThat(runs.computed).hasValue(6 * CASES);
    assertThat(run.isPartial()).isFalse();
    assertThat(Files.readString(folder.resolve("run.json")))
        .contains("\"backends\" : [ \"simd\" ]");
  }

  @Test
  void aGrowingStudyComputesOnlyWhatIsNew() throws IOException {
    String onePoint = "sweep.\"traffic.arrivals_per_slot\"=[0.4]";
    runs.run(folder, "drops=4", onePoint, "algorithms=['decentralized']");
    assertThat(runs.computed).hasValue(4);
    runs.run(folder, "drops=4", onePoint);
    assertThat(runs.computed).hasValue(4);
    runs.run(folder, "drops=4");
    assertThat(runs.computed).hasValue(8);
    runs.run(folder);
    assertThat(runs.computed).hasValue(2 * CASES);
    runs.run(folder);
    assertThat(runs.computed).hasValue(0);

    assertThat(tables(folder)).isEqualTo(plain);
    assertThat(runs.warnings).isEmpty();
  }

  @Test
  void askingForLessLosesNoResult() throws IOException {
    runs.run(folder);
    Run less = runs.run(folder, "drops=2", "algorithms=['rzf']");
    assertThat(less.summaries()).hasSize(2).allMatch(summary -> summary.drops() == 2);
    assertThat(runs.warnings).singleElement().asString().contains("stay stored");

    runs.run(folder);
    assertThat(runs.computed).hasValue(0);
    assertThat(tables(folder)).isEqualTo(plain);
  }

  @Test
  void casesThatDifferOnlyInLabelAreComputedOnce() {
    Run run = runs.run(folder, "algorithms=['rzf', {solver='rzf', label='again'}]");

    assertThat(runs.computed).hasValue(6 * 2);
    assertThat(run.summaries().get(1)).usingRecursiveComparison().isEqualTo(run.summaries().get(0));
  }

  @Test
  void everyKindOfDamageIsNoticedAndMended() throws IOException {
    runs.run(folder);
    List<Path> units = files(folder, ".json.gz");
    byte[] flipped = Files.readAllBytes(units.get(0));
    flipped[new Random(1).nextInt(flipped.length)] ^= 4;
    Files.write(units.get(0), flipped);
    Files.write(units.get(1), Arrays.copyOf(Files.readAllBytes(units.get(1)), 100));
    Files.write(units.get(2), new byte[0]);
    Files.move(units.get(3), units.get(4).resolveSibling(units.get(3).getFileName()));
    Files.writeString(units.get(5).resolveSibling(".beamslot-left.tmp"), "half a file");
    Files.writeString(folder.resolve("summary.csv"), "edited");
    assertThat(Run.open(folder).missingResults()).isEqualTo(4 * CASES);
    Files.writeString(folder.resolve("run.json"), "{\"format\": 1, \"dro");

    runs.run(folder);

    assertThat(runs.computed).hasValue(4 * CASES);
    assertThat(runs.warnings).hasSize(4).allMatch(warning -> warning.contains("is damaged"));
    assertThat(tables(folder)).isEqualTo(plain);
    assertThat(files(folder, ".json.gz")).isEqualTo(units);
    assertThat(files(folder, ".tmp")).isEmpty();
  }

  @Test
  void aStoppedRunIsMarkedPartialAndContinues() throws IOException {
    CompletableFuture<Void> stop = new CompletableFuture<>();
    CompletableFuture<Void> returned = new CompletableFuture<>();
    Runs stopping =
        new Runs() {
          @Override
          void afterUnit() {
            if (computed.get() == 2 * CASES) {
              stop.complete(null);
              returned.join();
            }
          }

          @Override
          public boolean shouldStop() {
            return stop.isDone();
          }
        };
    Run run = stopping.run(tiny(), folder, 1, Shard.WHOLE, false);
    returned.complete(null);

    assertThat(run.isPartial()).isTrue();
    assertThat(rows(folder.resolve("summary.csv")))
        .hasSize(CASES)
        .allMatch(row -> row.get("drops").equals("2") && row.get("partial").equals("true"));
    runs.run(folder);
    assertThat(runs.computed).hasValue(4 * CASES);
    assertThat(tables(folder)).isEqualTo(plain);
  }

  @Test
  void aFailureToWriteHarmsNothingStored() throws IOException {
    runs.run(folder, "drops=3");
    Map<String, String> before = tables(folder);
    Path obstacle = Files.createFile(folder.resolve("drops/000004"));

    assertThatThrownBy(() -> runs.run(tiny(), folder, 1, Shard.WHOLE, false))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("cannot write");
    assertThat(tables(folder)).isEqualTo(before);

    Files.delete(obstacle);
    runs.run(folder);
    assertThat(runs.computed).hasValue(2 * CASES);
    assertThat(tables(folder)).isEqualTo(plain);
  }

  @Test
  void aDifferentRunIsRefusedUnlessForced() throws IOException {
    runs.run(folder, "seed=2", "output.packets=true");
    Map<String, String> before = tables(folder);
    Files.createDirectory(folder.resolve("figures"));
    Path notes = Files.writeString(folder.resolve("drops/000000/notes.txt"), "mine");

    assertThatThrownBy(() -> runs.run(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("different run", "seed is 2 there and 1 here", "--force");
    assertThat(tables(folder)).isEqualTo(before);

    runs.run(tiny(), folder, 2, Shard.WHOLE, true);
    assertThat(tables(folder)).isEqualTo(plain);
    assertThat(files(folder, ".json.gz")).hasSize(6);
    assertThat(notes).hasContent("mine");
    assertThat(runs.warnings).isEmpty();
  }

  @Test
  void aUsersOwnFilesAreNotOverwritten() throws IOException {
    Path own = Files.writeString(folder.resolve("scenario.toml"), "# my notes");
    assertThatThrownBy(() -> runs.run(folder)).hasMessageContaining("already has scenario.toml");
    assertThat(own).hasContent("# my notes");

    Path trace = Files.writeString(folder.resolve("packets.csv"), "slot,user,bits\n0,1,500\n");
    assertThatThrownBy(() -> runs.run(tiny(traced(trace)), folder, 1, Shard.WHOLE, true))
        .hasMessageContaining("its own input");
    assertThat(trace).exists();
  }

  @Test
  void anInputFileCountsByItsContentAndNotItsPlace() throws IOException {
    Path out = folder.resolve("out");
    Path trace = Files.writeString(folder.resolve("a.csv"), "slot,user,bits\n0,1,500\n");
    runs.run(out, traced(trace));

    Path moved = Files.move(trace, folder.resolve("b.csv"));
    assertThat(Merger.redraw(out, runs).isPartial()).isFalse();
    runs.run(out, traced(moved));
    assertThat(runs.computed).hasValue(0);

    Files.writeString(moved, "slot,user,bits\n0,1,501\n");
    assertThatThrownBy(() -> runs.run(out, traced(moved)))
        .hasMessageContaining("the content of an input file differs");
  }

  @Test
  void anInputThatChangesUnderARunEndsIt() throws IOException {
    Path trace = Files.writeString(folder.resolve("a.csv"), "slot,user,bits\n0,1,500\n");
    Runs editing =
        new Runs() {
          @Override
          void afterUnit() {
            try {
              Files.setLastModifiedTime(trace, FileTime.fromMillis(0));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        };

    assertThatThrownBy(() -> editing.run(tiny(traced(trace)), folder, 1, Shard.WHOLE, false))
        .hasMessageContaining("changed during the run");
    assertThat(files(folder, ".json.gz")).hasSize(1);
  }

  @Test
  void aSecondWriterIsTurnedAway() throws IOException {
    List<Throwable> refusals = new CopyOnWriteArrayList<>();
    Runs first =
        new Runs() {
          @Override
          void afterUnit() {
            refusals.add(catchThrowable(() -> runs.run(tiny(), folder, 1, Shard.WHOLE, true)));
          }
        };
    first.run(tiny(), folder, 1, Shard.WHOLE, false);

    assertThat(refusals).hasSize(6).allMatch(e -> e.getMessage().contains("another process"));
    assertThat(tables(folder)).isEqualTo(plain);
  }

  @Test
  void theDefaultFolderIsOneThatTheRunContinues() {
    Path base = folder.resolve("study");
    assertThat(Runner.folderFor(tiny(), Shard.WHOLE, base)).isEqualTo(base);
    runs.run(base, "drops=2");

    assertThat(Runner.folderFor(tiny(), Shard.WHOLE, base)).isEqualTo(base);
    assertThat(Runner.folderFor(tiny("drops=1"), Shard.WHOLE, base)).hasFileName("study-2");
    assertThat(Runner.folderFor(tiny("seed=2"), Shard.WHOLE, base)).hasFileName("study-2");
  }

  @Test
  void aNewerFormatIsRefusedAndLeftAlone() throws IOException {
    Path manifest = Files.writeString(folder.resolve("run.json"), "{\"format\": 2}");

    assertThatThrownBy(() -> runs.run(folder)).hasMessageContaining("format version 2");
    assertThatThrownBy(() -> Run.open(folder)).hasMessageContaining("newer Beamslot");
    assertThat(manifest).hasContent("{\"format\": 2}");
  }

  private static String[] traced(Path trace) {
    return new String[] {"sweep={}", "traffic.model='trace'", "traffic.file='" + trace + "'"};
  }
}
