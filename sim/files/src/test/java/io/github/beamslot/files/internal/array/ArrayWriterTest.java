package io.github.beamslot.files.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.OutputArray.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

class ArrayWriterTest {
  @TempDir Path folder;

  @Test
  void anotherLibraryReadsTheMatlabFile() throws IOException {
    Path path = folder.resolve("out.mat");
    try (ArrayWriter writer = new ArrayWriter(path, OptionalInt.of(2))) {
      OutputArray complex = writer.perSample("M", Kind.COMPLEX, 1, 3);
      complex.put(1, 7, 8, 9, 10, 11, 12);
      complex.put(0, 1, 2, 3, 4, 5, 6);
      OutputArray flags = writer.perSample("converged", Kind.BOOLEAN);
      flags.put(0, 0);
      flags.put(1, 1);
      writer.shared("serving", Kind.INTEGER, 3).put(0, 1, 2, 3);
      writer.text("backend", "simd5");
      writer.commit();
    }
    try (MatFile file = Mat5.readFromFile(path.toFile())) {
      assertThat(file.getMatrix("M").getDimensions()).containsExactly(2, 1, 3);
      assertThat(file.getMatrix("M").getDouble(new int[] {1, 0, 1})).isEqualTo(9);
      assertThat(file.getMatrix("M").getImaginaryDouble(new int[] {0, 0, 2})).isEqualTo(6);
      assertThat(file.getMatrix("converged").getDimensions()).containsExactly(2, 1);
      assertThat(file.getMatrix("converged").getBoolean(1)).isTrue();
      assertThat(file.getMatrix("serving").getDimensions()).containsExactly(1, 3);
      assertThat(file.getChar("backend").getString()).isEqualTo("simd5");
    }
  }

  /** The last shape takes several tiles to reorder, with part tiles at the edges. */
  @ParameterizedTest
  @ValueSource(strings = {"out.npz", "out.mat"})
  void everySliceAlongEveryAxisComesBack(String name) {
    Random random = new Random(1);
    for (int[] shape : new int[][] {{1, 1, 1}, {13, 1, 9}, {3, 700, 2}, {1031, 23, 29}}) {
      double[] all = random.doubles(2 * Shapes.entries(shape)).toArray();
      int length = all.length / shape[0];
      try (ArrayWriter writer = new ArrayWriter(folder.resolve(name), OptionalInt.of(shape[0]))) {
        OutputArray array = writer.perSample("H", Kind.COMPLEX, shape[1], shape[2]);
        for (int sample = shape[0] - 1; sample >= 0; sample--) {
          array.put(sample, Arrays.copyOfRange(all, sample * length, (sample + 1) * length));
        }
        writer.commit();
      }
      try (ArrayFile file = ArrayFile.open(folder.resolve(name))) {
        for (int axis = 0; axis < shape.length; axis++) {
          NumericArray array = file.find("H").orElseThrow().open().slicedAlong(axis);
          assertThat(Arrays.mismatch(readBySlices(array, shape, axis), all)).isEqualTo(-1);
        }
      }
    }
  }

  @Test
  void shortRowsRepeatTheirLastValue() {
    Path path = folder.resolve("out.npz");
    try (ArrayWriter writer = new ArrayWriter(path, OptionalInt.of(2))) {
      RaggedRows rows = writer.raggedRows();
      rows.put(1, new double[] {3, 4, 5});
      rows.put(0, new double[] {1, 2});
      writer.padded("objective", rows);
      writer.commit();
    }
    try (ArrayFile file = ArrayFile.open(path)) {
      assertThat(Fixtures.values(file.find("objective").orElseThrow()))
          .containsExactly(1, 0, 2, 0, 2, 0, 3, 0, 4, 0, 5, 0);
    }
  }

  @Test
  void refusesWhatCannotBeWrittenAndLeavesNothing() {
    try (ArrayWriter matlab = new ArrayWriter(folder.resolve("a.mat"), OptionalInt.of(1 << 27));
        ArrayWriter numpy = new ArrayWriter(folder.resolve("a.npz"), OptionalInt.of(1 << 27))) {
      assertThatThrownBy(() -> matlab.perSample("M", Kind.COMPLEX))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("write an .npz");
      assertThatThrownBy(() -> numpy.perSample("M", Kind.COMPLEX, 1 << 27))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("GB of disk");
    }
    assertThat(folder).isEmptyDirectory();
  }

  private static double[] readBySlices(NumericArray array, int[] shape, int axis) {
    double[] all = new double[(int) (2 * Shapes.entries(shape))];
    int[] strides = Slice.rowMajor(new int[shape.length], shape).strides;
    int[] count = shape.clone();
    count[axis] = 1;
    for (int index = 0; index < shape[axis]; index++) {
      int[] start = new int[shape.length];
      start[axis] = index;
      array.read(new Slice(start, count, strides, index * strides[axis]), all);
    }
    return all;
  }
}
