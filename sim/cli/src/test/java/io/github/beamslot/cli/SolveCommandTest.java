package io.github.beamslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.ArrayWriter;
import io.github.beamslot.files.internal.array.OutputArray.Kind;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Slice;
import io.github.beamslot.files.internal.array.Variable;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.ScenarioChannels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands {@code solve}, {@code inspect} and {@code channel}. */
class SolveCommandTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/solution-v1");
  private static final Path CHANNELS = VERSION_1.resolve("channels.npz");

  @TempDir Path folder;
  private Path result;

  @BeforeEach
  void nameTheResult() {
    result = folder.resolve("the result.npz");
  }

  /** Gains of 4 and 1 over the noise, and 1 W: the water stands at 9/8. */
  @Test
  void oneUserGetsWaterFillingOnTheInputsOwnScale() {
    Path input = twoSubchannels("h.npz", Map.of());
    solved(input, "--power-dbm 30 --noise-dbm -110 --algorithm wmmse --tolerance 1e-13");

    assertThat(real(result, "rate")[0])
        .isCloseTo(Math.log(4.5 * 1.125) / Math.log(2), within(1e-6));
    double[] m = complex(result, "M");
    assertThat(Math.hypot(m[0], m[1])).isCloseTo(Math.sqrt(0.875), within(1e-4));
    double[] w = complex(result, "W");
    double received = 2e-7 * Math.sqrt(0.875);
    assertThat(Math.hypot(w[0], w[1]) * (received * received + 1e-14) / received)
        .isCloseTo(1, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"h.npz, user 0 (counted from 0)", "h.mat, user 1 (counted from 1)"})
  void anUnmetFloorIsAResultWithAWarning(String name, String user) {
    Invocation run = solved(twoSubchannels(name, Map.of("floor", 9.0)), "--power 1 --noise 1e-14");
    assertThat(run.err()).contains("floors are not met for " + user);
    assertThat(real(result, "shortfall")[0] + real(result, "rate")[0]).isCloseTo(9, within(1e-9));
  }

  @Test
  void warnsOfUnitsOfIgnoredInputsAndOfStoppingShort() {
    Path input = twoSubchannels("h.npz", Map.of("floor", 1.0, "cap", 2.0));
    assertThat(solved(input, "--power 1 --noise 1 --algorithm wmmse --iterations 1").err())
        .contains("mistake in units", "ignores the floors", "ignores the caps", "not converged");
  }

  @Test
  void threadsChangeNothingButSeconds() {
    Path single = folder.resolve("single.npz");
    assertThat(
            Invocation.of("solve", CHANNELS, "--iterations 5 --threads 1 --out", single).status())
        .isZero();
    solved(CHANNELS, "--iterations 5 --threads 5");
    for (String name : List.of("M", "W", "rate", "objective", "power_used", "kkt_residual")) {
      assertThat(complex(result, name)).isEqualTo(complex(single, name));
    }
  }

  /** Files of format version 1 open, and today's files hold all that they held. */
  @ParameterizedTest
  @ValueSource(strings = {"solution.npz", "solution.mat"})
  void formatVersionOneStays(String name) {
    Path old = VERSION_1.resolve(name);
    result = folder.resolve(name);
    solved(CHANNELS, "--algorithm newton --iterations 10 --tolerance 0");
    assertThat(Invocation.of("inspect", result).out().lines().skip(1))
        .containsAll(Invocation.of("inspect", old).out().lines().skip(1).toList());
    assertThat(real(old, "format_version")).containsExactly(1);
    assertThat(real(result, "serving")).isEqualTo(real(old, "serving"));

    Path restart = folder.resolve("restart.npz");
    try (ArrayWriter writer = new ArrayWriter(restart, OptionalInt.empty())) {
      writer.shared("H", Kind.COMPLEX, 2, 2, 3, 2, 2, 3).put(0, complex(CHANNELS, "H"));
      writer.shared("M0", Kind.COMPLEX, 2, 3, 2, 3, 2).put(0, complex(old, "M"));
      for (String input : List.of("serving", "power", "noise")) {
        double[] values = real(CHANNELS, input);
        writer.shared(input, Kind.REAL, values.length).put(0, values);
      }
      writer.commit();
    }
    solved(restart, "--algorithm wmmse --iterations 0");
    assertThat(real(result, "rate")).containsExactly(real(old, "rate"), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"h.npz", "h.mat"})
  void exportedChannelsAreTheSimulatorsAndCanBeSolved(String name) {
    Path input = folder.resolve(name);
    Invocation export =
        Invocation.of("channel paper --set seed=5 --drop 3 --drops 2 --slots 5 --out", input);
    assertThat(export.out()).contains("10 samples of 4 stations, 16 users");
    Scenario scenario = Scenario.load("paper", List.of("seed=5"));
    try (ScenarioChannels drop = ScenarioChannels.open(scenario.cases().get(0), 4)) {
      drop.next();
      double[] slot = drop.next().channels();
      assertThat(Arrays.copyOfRange(complex(input, "H"), 6 * slot.length, 7 * slot.length))
          .isEqualTo(slot);
    }
    assertThat(solved(input, "--algorithm rzf").err()).isEmpty();
    assertThat(Arrays.stream(real(result, "power_used")).max().orElseThrow())
        .isCloseTo(Math.pow(10, 0.5), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          multicell_miso_channel.mat | --var channel --axes rx,tx,user,station          | 4
          mu_mimo_cell_array.mat     | --axes user,rx,tx                                | 4
          measured_intel5300.mat     | --var csi_scaled --axes sample,tx,rx,subchannel  | 26
          """)
  void solvesPublicFiles(String name, String options, int rates) {
    Path input = Path.of("../../../shared/channels", name);
    assumeTrue(Files.exists(input), "other people's files are not in ../shared/channels");
    solved(input, options + " --power 1 --noise 1 --iterations 5");
    assertThat(real(result, "rate")).hasSize(rates);
    assertThat(Arrays.stream(real(result, "rate")).sum()).isPositive().isFinite();
    assertThat(Arrays.stream(real(result, "power_used"))).allMatch(p -> Math.abs(p - 1) < 1e-5);
  }

  @Test
  void tracesEachSamplesMessagesInOrder() throws IOException {
    Path trace = folder.resolve("trace.csv");
    solved(CHANNELS, "--algorithm decentralized --iterations 1 --threads 2 --trace", trace);
    List<String> lines = Files.readAllLines(trace);
    assertThat(lines.get(0)).isEqualTo("sample,update,kind,sender,receiver,size");
    assertThat(lines).contains("0,0,forward_pilots,0,all,2", "1,0,forward_pilots,1,all,4");
    assertThat(lines.stream().skip(1).map(line -> line.charAt(0)).toList())
        .isSorted()
        .contains('1');
    assertThat(lines).anyMatch(line -> line.contains(",backhaul,0,1,"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --noise 1                                   | has no variable 'power'
          --power 1 --power-dbm 30 --noise 1          | not both
          --power 1 --noise -90                       | use --noise-dbm
          --power NaN --noise 1                       | --power is NaN
          --power 1 --noise 1 --var h                 | did you mean 'H'
          --power 1 --noise 1 --streams 2             | --streams is 2
          --power 1 --noise 1 --algorithm wmse        | did you mean 'wmmse'
          --power 1 --noise 1 --algorithm deadline    | only in simulations
          --power 1 --noise 1 --algorithm bound       | only in simulations
          --power 1 --noise 1 --algorithm jsfra       | needs a finite 'cap'
          --power 1 --noise 1 --message-passing       | needs --algorithm decentralized
          --power 1 --noise 1 --tolerance -1          | tolerance is -1
          """)
  void refusesBadOptionsAndLeavesNothing(String options, String message) {
    Path input = twoSubchannels("h.npz", Map.of());
    Invocation run = Invocation.of("solve", input, options, "--out", result);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("Exception");
    assertThat(folder.toFile().list()).containsExactly("h.npz");
  }

  @Test
  void neverOverwritesItsInput() throws IOException {
    Path input = Files.copy(CHANNELS, folder.resolve("h.npz"));
    Invocation run = Invocation.of("solve", input, "--out", folder.resolve("./h.npz"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(input).hasSameBinaryContentAs(CHANNELS);
  }

  private Invocation solved(Path input, Object... options) {
    Object[] command =
        Arrays.copyOf(new Object[] {"solve", input, "--out", result}, 4 + options.length);
    System.arraycopy(options, 0, command, 4, options.length);
    Invocation run = Invocation.of(command);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private Path twoSubchannels(String name, Map<String, Double> scalars) {
    Path path = folder.resolve(name);
    try (ArrayWriter writer = new ArrayWriter(path, OptionalInt.empty())) {
      writer.shared("H", Kind.COMPLEX, 1, 1, 2, 1, 1).put(0, 0, 2e-7, -1e-7, 0);
      scalars.forEach((key, value) -> writer.shared(key, Kind.REAL).put(0, value));
      writer.commit();
    }
    return path;
  }

  private static double[] complex(Path path, String name) {
    try (ArrayFile file = ArrayFile.open(path)) {
      Variable variable = file.find(name).orElseThrow();
      int[] shape = variable.shape();
      double[] values = new double[(int) (2 * Shapes.entries(shape))];
      variable.open().read(Slice.rowMajor(new int[shape.length], shape), values);
      return values;
    }
  }

  private static double[] real(Path path, String name) {
    double[] values = complex(path, name);
    return IntStream.range(0, values.length / 2).mapToDouble(i -> values[2 * i]).toArray();
  }
}
