package io.github.beamslot.files.spi;

import static io.github.beamslot.files.spi.TestFile.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.files.spi.ProblemFile.Overrides;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shapes are written one digit to an axis. */
class ProblemFileTest {
  private static final Overrides UNIT_POWERS = powers("1", "1");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "h.npz, 2, '', 7, 7 7 7",
    "h.npz, 2, 3, 1 2 3, 1 2 3",
    "h.mat, 2, 31, 1 2 3, 1 2 3",
    "h.mat, 2, 13, 1 2 3, 1 2 3",
    "h.npz, 2, 2, 1 2, 2 2 2",
    "h.npz, 2, 23, 1 2 3 4 5 6, 4 5 6",
    "h.mat, 2, 32, 1 2 3 4 5 6, 2 4 6",
    "h.npz, 3, 3, 1 2 3, 1 2 3",
    "h.npz, 3, 31, 1 2 3, 2 2 2",
    "h.mat, 3, 31, 1 2 3, 1 2 3",
    "h.mat, 3, 33, 1 2 3 4 5 6 7 8 9, 4 5 6"
  })
  void inputsHoldForAllSamplesOrCarryTheAxis(
      String name, int samples, String shape, String values, String second) {
    TestFile input = new TestFile(folder.resolve(name)).numbered(samples, 2, 3, 1, 1, 2);
    Problem problem = problem(input.real("weight", shape(shape), numbers(values)), UNIT_POWERS);
    assertThat(IntStream.range(0, 3).mapToDouble(problem::weight).toArray())
        .containsExactly(numbers(second));
  }

  @ParameterizedTest
  @CsvSource({"h.npz, 1 0 1", "h.mat, 2 1 2"})
  void stationsCountAsTheFilesToolDoes(String name, String serving) {
    Problem problem =
        problem(channels(name).real("serving", shape("3"), numbers(serving)), UNIT_POWERS);
    assertThat(IntStream.range(0, 3).map(problem::serving)).containsExactly(1, 0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h.npz | serving | 3    | 0 2 1       | serving[1] is 2; it must be a station from 0 to 1
          h.mat | serving | 13   | 1 0 1       | serving(1, 2) is 0; it must be a station from 1 to 2
          h.npz | serving | 3    | 0 0.5 1     | serving[1] is 0.5
          h.npz | weight  | 23   | 1 1 1 1 1 NaN | weight[1, 2] is NaN
          h.npz | floor   | 1    | Infinity    | floor is Infinity
          h.npz | cap     | 3    | 1 -1 1      | cap[1] is -1
          h.npz | cap     | 4    | 1 1 1 1     | cap has the shape (4); it must hold one value, or one per user (3)
          h.npz | M0      | 32   | 1 1 1 1 1 1 | M0 has the shape (3, 2)
          h.npz | M0      | 3121 | 1 1 1 NaN 1 1 | M0[1, 0, 1, 0] is NaN
          """)
  void namesTheBadValue(String name, String variable, String shape, String values, String message) {
    TestFile input = channels(name).real(variable, shape(shape), numbers(values));
    assertThatThrownBy(() -> problem(input, UNIT_POWERS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, message);
  }

  @ParameterizedTest
  @CsvSource({"-1, 1, power is -1", "1, 0, noise is 0", "1, -90, not dBm"})
  void refusesImpossiblePowers(double power, double noise, String message) {
    TestFile input = channels("h.npz").real("power", shape(""), power);
    input.real("noise", shape(""), noise);
    assertThatThrownBy(() -> problem(input, Overrides.NONE)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"h.npz | H[2, 0, 1] has the imaginary part NaN", "h.mat | H(3, 1, 2) has"})
  void namesABadChannelByItsIndexInTheFile(String name, String message) {
    double[] values = new double[2 * 12];
    values[2 * 9 + 1] = Double.NaN;
    TestFile input = new TestFile(folder.resolve(name)).complex("H", shape("322"), values);
    try (ChannelFile file = input.open("tx,user,sample", false)) {
      file.read(0, new double[12]);
      assertThatThrownBy(() -> file.read(1, new double[12])).hasMessageContaining(message);
    }
  }

  @Test
  void theCommandLineWinsAndIgnoredVariablesAreMentioned() {
    TestFile input = channels("h.npz").real("power", shape(""), -5).real("Weights", shape(""), 2);
    try (ChannelFile file = input.open()) {
      ProblemFile problems = new ProblemFile(file, UNIT_POWERS);
      assertThat(problems.read(0, new double[24]).build().powerWatts(1)).isEqualTo(1);
      assertThat(String.join("\n", problems.notices()))
          .contains("did you mean 'weight'", "takes the place of the file's");
    }
  }

  @Test
  void matlabsEmptyMatrixIsNoInput() {
    try (ChannelFile file = channels("h.mat").real("floor", shape("00")).open()) {
      ProblemFile problems = new ProblemFile(file, UNIT_POWERS);
      assertThat(problems.read(0, new double[24]).build().floor(0)).isZero();
      assertThat(problems.notices()).noneMatch(notice -> notice.contains("floor"));
    }
  }

  @Test
  void aStartMayHaveLostItsStreamAxisAndSetsTheStreams() {
    TestFile input = new TestFile(folder.resolve("h.mat")).numbered(2, 1, 1, 1, 2, 2);
    Problem problem = problem(input.real("M0", shape("2112"), 1, 2, 3, 4), UNIT_POWERS);
    assertThat(problem.streams()).isEqualTo(1);
    assertThat(problem.initialPrecoders().orElseThrow()).containsExactly(3, 0, 4, 0);
  }

  @Test
  void theSurveyGivesTheRangeOfSnr() {
    TestFile input = new TestFile(folder.resolve("h.npz"));
    input.real("H", shape("13211"), 1e-6, 1e-6, 0, 0, 1e-7, -1e-7);
    try (ChannelFile file = input.open()) {
      ProblemFile problems = new ProblemFile(file, powers("2", "1e-15"));
      assertThat(new SampleWorkers(problems, 2, false).survey(() -> {}).describe())
          .endsWith("10.0 to 30.0 dB, and 1 with no signal");
    }
  }

  @Test
  void aJobThatCannotFitIsRefusedWithItsEstimate() {
    TestFile input = new TestFile(folder.resolve("h.npz")).numbered(1, 100_000, 1, 1, 1);
    try (ChannelFile file = input.open()) {
      assertThatThrownBy(() -> new SampleWorkers(new ProblemFile(file, UNIT_POWERS), 1, false))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("100000 users", "GB of memory", "-Xmx");
    }
  }

  static Overrides powers(String power, String noise) {
    return new Overrides(power, null, noise, null, null, null, null, null, false);
  }

  private TestFile channels(String name) {
    return new TestFile(folder.resolve(name)).numbered(2, 2, 3, 1, 1, 2);
  }

  /** Returns the second sample. */
  private static Problem problem(TestFile input, Overrides overrides) {
    try (ChannelFile file = input.open()) {
      return new ProblemFile(file, overrides)
          .read(1, new double[2 * file.dimensions().entries()])
          .build();
    }
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
