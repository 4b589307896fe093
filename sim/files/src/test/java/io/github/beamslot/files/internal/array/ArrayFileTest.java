package io.github.beamslot.files.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

class ArrayFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "plain.npy, NPY, 1", "version3.npy, NPY, 1", "stored.npz, NPZ, 26", "deflated.npz, NPZ, 26",
    "zip64.npz, NPZ, 2", "v6.mat, MAT5, 13", "v7.mat, MAT5, 13", "v73.mat, MAT73, 5",
    "plain.h5, HDF5, 2"
  })
  void readsWhatPythonWroteUnderAnyName(String name, ArrayFile.Format format, int count)
      throws IOException {
    try (ArrayFile file = ArrayFile.open(Files.copy(Fixtures.array(name), folder.resolve("a b")))) {
      assertThat(file.format()).isEqualTo(format);
      assertThat(file.variables()).hasSize(count);
      for (Variable stored : file.variables()) {
        Variable variable = stored.asNumbers();
        double slope = variable.type().startsWith("complex") ? 0.5 : 0;
        double[] expected =
            IntStream.range(0, 24)
                .mapToObj(i -> new double[] {i + 1, 0 - slope * i})
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertThat(Shapes.withRank(variable.shape(), 3)).containsExactly(2, 3, 4);
        assertThat(Fixtures.values(variable)).as(variable.name()).containsExactly(expected);
      }
    }
  }

  /** For a cell array, the energy is that of its first cell. */
  @ParameterizedTest
  @CsvSource({
    "multicell_miso_channel.mat, channel, 162.6995652, 11, 0.166851662, -0.161782754",
    "mu_mimo_cell_array.mat, H, 16.64943745, 15, 0.630489216, 0.700210477",
    "measured_intel5300.mat, csi_scaled, 97912.05305, 149, -16.5173872, -5.69565076",
    "v73_complex.mat, imaginary, 11, 4, -1, 1",
    "testcomplex_7.4_GLNX86.mat, testcomplex, 9, 2, 0, 1",
    "testcomplex_6.1_SOL2.mat, testcomplex, 9, 2, 0, 1",
    "test3dmatrix_7.4_GLNX86.mat, test3dmatrix, 4900, 19, 22, 0",
    "test3dmatrix_6.1_SOL2.mat, test3dmatrix, 4900, 19, 22, 0",
    "testhdf5_7.4_GLNX86.mat, testdouble, 125.8374561, 8, 6.283185307, 0"
  })
  void readsPublicFiles(
      String name, String variable, double energy, int entry, double real, double imaginary) {
    try (ArrayFile file = ArrayFile.open(Fixtures.publicFile(name))) {
      Variable numbers = file.find(variable).orElseThrow().asNumbers();
      double[] values = Fixtures.values(numbers);
      long cells = Shapes.entries(Arrays.copyOf(numbers.shape(), numbers.cellAxes()));
      assertThat(Arrays.stream(values).limit(values.length / cells).map(x -> x * x).sum())
          .isCloseTo(energy, within(1e-9 * energy));
      assertThat(values[2 * entry]).isCloseTo(real, within(1e-7));
      assertThat(values[2 * entry + 1]).isCloseTo(imaginary, within(1e-7));
    }
  }

  @Test
  void readsBigEndianMatlabFiles() throws IOException {
    Matrix matrix = Mat5.newComplex(2, 3);
    matrix.setDouble(1, 0, 1e-7);
    matrix.setImaginaryDouble(0, 2, -3);
    Path path = folder.resolve("big.mat");
    try (Sink sink = Sinks.newStreamingFile(path.toFile()).order(ByteOrder.BIG_ENDIAN)) {
      Mat5.newWriter(sink).writeMat(Mat5.newMatFile().addArray("H", matrix));
    }
    assertThat(Files.readString(path, ISO_8859_1).substring(126, 128)).isEqualTo("MI");
    try (ArrayFile file = ArrayFile.open(path)) {
      assertThat(Fixtures.values(file.find("H").orElseThrow()))
          .containsExactly(0, 0, 0, 0, 0, -3, 1e-7, 0, 0, 0, 0, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UINT8, ff, 255",
    "INT8, ff, -1",
    "UINT16, ffff, 65535",
    "UINT32, ffffffff, 4294967295",
    "UINT64, ffffffffffffffff, 18446744073709551616",
    "INT64, ffffffffffffffff, -1",
    "FLOAT16, 0001, 5.9604644775390625e-8",
    "FLOAT16, fbff, -65504",
    "FLOAT16, 7c00, Infinity"
  })
  void decodesTheEndsOfEachRange(NumberType type, String hex, double expected) {
    ByteBuffer bytes = ByteBuffer.wrap(java.util.HexFormat.of().parseHex(hex));
    assertThat(type.get(bytes, 0)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "not_numbers.npz, pickled, never loaded",
    "not_numbers.npz, text, of type text",
    "not_numbers.npz, record, of type record",
    "not_numbers.mat, structure, of type struct",
    "not_numbers.mat, sparse, of type sparse",
    "not_numbers.mat, uneven, 'cell 2 has the shape (5, 1) and cell 1 has (4, 1)'"
  })
  void listsButRefusesWhatIsNotNumbers(String name, String variable, String message) {
    try (ArrayFile file = ArrayFile.open(Fixtures.array(name))) {
      assertThatThrownBy(file.find(variable).orElseThrow()::open)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(message);
    }
  }

  @Test
  void refusesAHeaderThatClaimsMoreThanTheFileHas() throws IOException {
    Path path = Files.write(folder.resolve("h.npy"), Npy.header("<c16", new int[] {99999, 99999}));
    assertThatThrownBy(() -> ArrayFile.open(path))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("h.npy", "claims 159996800016 bytes where 0 are left");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.npy", "stored.npz", "v6.mat", "v7.mat", "v73.mat"})
  void refusesTruncatedFiles(String name) throws IOException {
    byte[] whole = Files.readAllBytes(Fixtures.array(name));
    Path path = Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length * 2 / 3));
    assertThatThrownBy(() -> readAll(path))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("truncated");
  }

  @Test
  void noticesOneChangedBitInAnUncompressedArchive() throws IOException {
    byte[] bytes = Files.readAllBytes(Fixtures.array("stored.npz"));
    bytes[400] ^= 1;
    Path path = Files.write(folder.resolve("bit.npz"), bytes);
    assertThatThrownBy(() -> readAll(path)).hasMessageContaining("checksum");
  }

  @ParameterizedTest
  @CsvSource({
    "'', is empty",
    "\u0080abc, pickle",
    "# Created by Octave, -v7",
    "one;two, not a NumPy"
  })
  void saysWhatAnotherKindOfFileIs(String content, String message) throws IOException {
    Path path = Files.writeString(folder.resolve("h.npz"), content, ISO_8859_1);
    assertThatThrownBy(() -> ArrayFile.open(path))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static void readAll(Path path) {
    try (ArrayFile file = ArrayFile.open(path)) {
      file.variables().forEach(Fixtures::values);
    }
  }
}
