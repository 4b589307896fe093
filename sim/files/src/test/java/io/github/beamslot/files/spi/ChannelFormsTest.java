package io.github.beamslot.files.spi;

import static io.github.beamslot.files.spi.TestFile.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.spi.ChannelFile.Options;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** Paths, parts, ranges and structs, in files and in memory. Shapes have one digit to an axis. */
class ChannelFormsTest {
  @TempDir Path folder;
  private final Random random = new Random(4);

  /** Sionna's paths, with delays for each link or for each pair of antennas. */
  @ParameterizedTest
  @ValueSource(strings = {"2324", "232234"})
  void pathsSumToTheirFrequencyResponse(String delayShape) {
    int[] shape = shape("2322342");
    double[] a = random.doubles(2 * Shapes.entries(shape), -1, 1).toArray();
    double[] tau = random.doubles(Shapes.entries(shape(delayShape)), 0, 3e-6).toArray();
    InputArrays arrays =
        new InputArrays("test").put("H", shape, true, a).put("tau", shape(delayShape), false, tau);
    Options options =
        new Options(null, "sionna,user=1:3,time=1", false, null, "tau", 5, 120.0, null);
    try (ChannelFile file = ChannelFile.of(arrays, options)) {
      Dimensions sizes = file.dimensions();
      assertThat(sizes).isEqualTo(new Dimensions(2, 2, 5, 2, 3));
      double[] h = read(file, 1);
      for (int probe = 0; probe < 50; probe++) {
        int[] at = IntStream.of(2, 2, 5, 2, 3).map(random::nextInt).toArray();
        int user = 3 + 1 + at[1];
        int antennas = ((user * 2 + at[3]) * 2 + at[0]) * 3 + at[4];
        double[] expected = new double[2];
        for (int path = 0; path < 4; path++) {
          double delay = tau[4 * (delayShape.length() == 4 ? user * 2 + at[0] : antennas) + path];
          double phase = -2 * Math.PI * (at[2] - 2) * 120e3 * delay;
          int entry = 2 * ((antennas * 4 + path) * 2 + 1);
          expected[0] += a[entry] * Math.cos(phase) - a[entry + 1] * Math.sin(phase);
          expected[1] += a[entry] * Math.sin(phase) + a[entry + 1] * Math.cos(phase);
        }
        int index = sizes.index(at[0], at[1], at[2], at[3], at[4]);
        assertThat(new double[] {h[index], h[index + 1]}).containsExactly(expected, within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"23, several ways", "53, does not fit", "22, does not fit"})
  void delaysThatFitInNoWayOrInTwoAreRefused(String delays, String message) {
    InputArrays arrays = new InputArrays("test").put("H", shape("223"), false, new double[12]);
    arrays.put("tau", shape(delays), false, new double[(int) Shapes.entries(shape(delays))]);
    Options options = new Options(null, "user,station,path", false, null, "tau", 2, 15.0, null);
    assertThatThrownBy(() -> ChannelFile.of(arrays, options))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("test: tau", message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h.npz", "h.mat"})
  void aRangeTakesItsUsersAndSamplesOfEveryInput(String name) {
    TestFile input = new TestFile(folder.resolve(name)).numbered(12, 5, 2);
    input.real("weight", new int[] {12, 5}, IntStream.range(0, 60).asDoubleStream().toArray());
    input.real("floor", shape("2"), 7, 8);
    try (ChannelFile file = input.open("sample=1:,user=2:4,tx", false)) {
      assertThat(file.samples()).isEqualTo(11);
      Problem problem =
          new ProblemFile(file, ProblemFileTest.powers("1", "1")).read(9, new double[8]).build();
      assertThat(problem.channels()).containsExactly(104, 1, 105, 1, 106, 1, 107, 1);
      assertThat(IntStream.range(0, 2).mapToDouble(problem::weight)).containsExactly(52.0, 53.0);
      assertThat(problem.floor(1)).isEqualTo(8);
    }
  }

  @Test
  void aComplexAxisMayStandAnywhereInABufferOfAnyType() {
    ByteBuffer bytes = ByteBuffer.allocateDirect(16).order(ByteOrder.BIG_ENDIAN);
    IntStream.range(0, 8).forEach(i -> bytes.putShort((short) i));
    InputArrays arrays = new InputArrays("test").put("H", shape("222"), ">i2", bytes.flip());
    try (ChannelFile file = ChannelFile.of(arrays, new Options(null, "tx,complex,user", false))) {
      assertThat(read(file, 0)).containsExactly(0, 2, 4, 6, 1, 3, 5, 7);
    }
  }

  /** QuaDRiGa's links as an array of structs; the second has one path more. */
  @Test
  void linksMayDifferInTheirNumberOfPaths() throws IOException {
    Struct links = Mat5.newStruct(1, 2);
    links.set("coeff", 0, filled(shape("11"), 3)).set("delay", 0, filled(shape("11"), 1e-6));
    links
        .set("coeff", 1, filled(shape("112"), 1, -1))
        .set("delay", 1, filled(shape("21"), 0, 1e-6));
    Options options = new Options("c.coeff", "quadriga", false, null, "c.delay", 2, 500.0, null);
    try (ChannelFile file = ChannelFile.open(save("c", links), options)) {
      assertThat(read(file, 0))
          .containsExactly(new double[] {-3, 0, 3, 0, 2, 0, 0, 0}, within(1e-12));
    }
  }

  @Test
  void cellsOutsideARangeAreNeverRead() throws IOException {
    Cell users = Mat5.newCell(1, 4);
    for (int user = 0; user < 4; user++) {
      users.set(
          user,
          Mat5.newStruct()
              .set("channel", user == 3 ? Mat5.newString("lost") : filled(shape("12"), user, 9)));
    }
    Path path = save("dataset", Mat5.newCell(1, 1).set(0, Mat5.newStruct().set("user", users)));
    try (ChannelFile file =
        ChannelFile.open(path, new Options("dataset", "deepmimo,user=1:3", false))) {
      assertThat(read(file, 0)).containsExactly(1, 0, 9, 0, 2, 0, 9, 0);
    }
    assertThatThrownBy(() -> ChannelFile.open(path, new Options("dataset", "deepmimo", false)))
        .hasMessageContaining("cell (1, 4) holds a text");
  }

  private Path save(String name, Array array) throws IOException {
    Path path = folder.resolve("h.mat");
    Mat5.writeToFile(Mat5.newMatFile().addArray(name, array), path.toFile());
    return path;
  }

  private static Matrix filled(int[] shape, double... values) {
    Matrix matrix = Mat5.newMatrix(shape);
    IntStream.range(0, values.length).forEach(i -> matrix.setDouble(i, values[i]));
    return matrix;
  }

  private static double[] read(ChannelFile file, int sample) {
    double[] values = new double[2 * file.dimensions().entries()];
    file.read(sample, values);
    return values;
  }
}
