package io.github.beamslot.files.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads what h5py wrote; src/test/python/make_hdf5.py says what that is. */
class Hdf5Test {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "layouts_earliest, 56",
    "layouts_v108, 56",
    "layouts_v110, 56",
    "layouts_v112, 56",
    "layouts_v114, 56",
    "layouts_latest, 56",
    "deep_earliest, 4",
    "deep_v110, 4",
    "deep_latest, 4"
  })
  void readsEveryIndexAndFilterWholeAndInPart(String name, int count) throws IOException {
    Random random = new Random(3);
    try (ArrayFile file = open(name + ".h5")) {
      assertThat(file.variables()).filteredOn(Variable::isNumeric).hasSize(count);
      for (Variable variable : file.variables().stream().filter(Variable::isNumeric).toList()) {
        int[] shape = variable.shape();
        assertNumbered(variable, Box.whole(shape));
        int[] start = Arrays.stream(shape).map(random::nextInt).toArray();
        int[] lengths = new int[shape.length];
        Arrays.setAll(lengths, axis -> 1 + random.nextInt(shape[axis] - start[axis]));
        assertNumbered(variable, new Box(start, lengths));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "scaleoffset, filter scaleoffset",
    "szip, filter szip",
    "blosc, filter blosc",
    "long_double, 64-bit mantissa",
    "never_written, never written",
    "half_written, 'chunk at [2, 0, 0]'",
    "external, external storage",
    "virtual, virtual dataset",
    "bad_checksum, checksum"
  })
  void refusesByNameWhatItCannotRead(String name, String message) throws IOException {
    try (ArrayFile file = open("unusual.h5")) {
      assertThatThrownBy(file.find(name).orElseThrow()::open)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(message);
    }
  }

  @Test
  void readsTheSoundPartsOfAnUnusualFile() throws IOException {
    try (ArrayFile file = open("unusual.h5")) {
      assertNumbered(file.find("sound").orElseThrow(), Box.whole(new int[] {3, 4, 5}));
      assertNumbered(file.find("native_complex").orElseThrow(), Box.whole(new int[] {3, 4, 5}));
      assertNumbered(file.find("half_written").orElseThrow(), Box.whole(new int[] {2, 4, 5}));
    }
  }

  /** Each matrix is a multiple of one whose last entry is 6 - 2.5j. */
  @ParameterizedTest
  @CsvSource({
    "data.H, '(2, 3)', 1",
    "links.H, '(1, 2, 2, 3)', 1 2",
    "links(2).H, '(2, 3)', 2",
    "dataset.user.channel, '(2, 3, 2, 3)', 1 2 3 4 5 6",
    "dataset{2}.user{:}.channel, '(1, 3, 2, 3)', 4 5 6",
    "dataset.user{3}.channel, '(1, 2, 2, 3)', 3 6"
  })
  void followsMatlabsStructs(String path, String shape, String factors) throws IOException {
    try (ArrayFile file = open("structs.mat")) {
      Variable variable = file.find(path).orElseThrow().asNumbers();
      assertThat(Shapes.describe(variable.shape())).isEqualTo(shape);
      double[] values = Fixtures.values(variable);
      String[] expected = factors.split(" ", -1);
      for (int matrix = 0; matrix < expected.length; matrix++) {
        double factor = Double.parseDouble(expected[matrix]);
        assertThat(Arrays.copyOfRange(values, 12 * matrix + 10, 12 * matrix + 12))
            .containsExactly(6 * factor, -2.5 * factor);
      }
    }
  }

  private ArrayFile open(String name) throws IOException {
    return ArrayFile.open(Files.write(folder.resolve(name), Fixtures.hdf5(name)));
  }

  private static void assertNumbered(Variable variable, Box box) {
    int rank = box.start.length;
    Slice slice = Slice.rowMajor(new int[rank], box.count);
    double[] values = new double[(int) (2 * Shapes.entries(box.count))];
    variable.open(box).read(slice, values);
    long[] strides = Shapes.strides(variable.shape(), Shapes.order(rank, false), 1);
    double[] expected = new double[values.length];
    Slice within = Slice.rowMajor(box.start, box.count);
    int[] index = box.start.clone();
    do {
      double number = (double) (Shapes.offset(index, strides) % 251);
      expected[within.place(index)] = number + 1;
      expected[within.place(index) + 1] = variable.isComplex() ? 0 - number / 2 : 0;
    } while (Shapes.advance(index, box.start, box.count, Box.at(index).count));
    assertThat(Arrays.mismatch(values, expected)).as(variable.name()).isEqualTo(-1);
  }
}
