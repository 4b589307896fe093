package io.github.beamslot.files.spi;

import static io.github.beamslot.files.spi.TestFile.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;

/**
 * Shapes are written one digit to an axis; results as sample, station, user, subchannel, rx, tx.
 */
class AxesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"h.npz", "h.mat"})
  void anyOrderOfAxesGivesTheSameChannels(String name) {
    Random random = new Random(2);
    List<String> names = List.of("sample", "station", "user", "subchannel", "rx", "tx");
    int[] lengths = {11, 2, 3, 4, 5, 6};
    for (int round = 0; round < 12; round++) {
      List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5));
      Collections.shuffle(order, random);
      int[] shape = order.stream().mapToInt(axis -> lengths[axis]).toArray();
      String axes = String.join(",", order.stream().map(names::get).toList());
      try (ChannelFile file =
          new TestFile(folder.resolve(name)).numbered(shape).open(axes, false)) {
        assertThat(file.dimensions()).isEqualTo(new Dimensions(2, 3, 4, 5, 6));
        for (int probe = 0; probe < 20; probe++) {
          int[] at = IntStream.of(lengths).map(random::nextInt).toArray();
          int number = order.stream().reduce(0, (sum, axis) -> sum * lengths[axis] + at[axis]);
          double[] sample = read(file, at[0]);
          int index = file.dimensions().index(at[1], at[2], at[3], at[4], at[5]);
          assertThat(new double[] {sample[index], sample[index + 1]}).containsExactly(number, 1);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h.npz | 23456   |                       | false | 123456
          h.mat | 723456  |                       | false | 723456
          h.npz | 23456   |                       | true  | 132465
          h.npz | 2345678 | sionna                | false | 253846
          h.npz | 2345678 | Sionna                | true  | 235864
          h.npz | 2345    | deepmimo              | false | 112534
          h.npz | 62345   | deepmimo              | false | 162534
          h.mat | 234     | deepmimo              | false | 112134
          h.mat | 2345    | quadriga              | false | 111423
          h.npz | 234     | quadriga              | false | 111423
          h.mat | 2345    | matlab5g              | false | 111245
          h.mat | 234     | matlab5g              | false | 111241
          h.mat | 1842    | rx,tx,user,station    | false | 124118
          h.mat | 1842    | tx, user, station     | false | 124118
          h.mat | 284     | rx,tx,user,station    | false | 114128
          h.mat | 17      | tx                    | false | 111117
          h.npz | 234     | user,2,subcarrier     | false | 112411
          """)
  void readsListsAndTools(String name, String shape, String axes, boolean uplink, String sizes) {
    try (ChannelFile file =
        new TestFile(folder.resolve(name)).numbered(shape(shape)).open(axes, uplink)) {
      assertThat(sizes(file)).isEqualTo(sizes);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          41 | 28  | user,rx,tx                    | 114128
          14 | 28  | user,rx,tx                    | 114128
          41 | 28  | user,station,rx,tx            | 114128
          41 | 28  | user,rx,tx,subchannel         | 114128
          14 | 28  | user,rx,tx,subchannel         | 114128
          41 | 18  | user,rx,tx                    | 114118
          11 | 28  | user,rx,tx                    | 111128
          11 | 28  | rx,tx                         | 111128
          51 | 234 | sample,tx,rx,subchannel       | 511432
          43 | 285 | user,station,rx,tx,subchannel | 134528
          43 | 285 | quadriga                      | 134528
          14 | 285 | quadriga                      | 114528
          13 | 428 | deepmimo                      | 134128
          """)
  void aCellArraysAxesComeFirst(String outer, String inner, String axes, String sizes)
      throws IOException {
    Cell cells = Mat5.newCell(shape(outer));
    for (int i = 0; i < cells.getNumElements(); i++) {
      Matrix matrix = Mat5.newMatrix(shape(inner));
      matrix.setDouble(matrix.getNumElements() - 1, i + 1);
      cells.set(i, matrix);
    }
    Path path = folder.resolve("cells.mat");
    Mat5.writeToFile(Mat5.newMatFile().addArray("H", cells), path.toFile());
    try (ChannelFile file = ChannelFile.open(path, new ChannelFile.Options(null, axes, false))) {
      assertThat(sizes(file)).isEqualTo(sizes);
      double[] last = read(file, file.samples() - 1);
      assertThat(last[last.length - 2]).isEqualTo(cells.getNumElements());
    }
  }

  @Test
  void anIndexPicksASliceAndUplinkDoesNotConjugate() {
    try (ChannelFile file =
        new TestFile(folder.resolve("h.npz")).numbered(2, 3, 2).open("rx,1,tx", true)) {
      assertThat(read(file, 0)).containsExactly(2, 1, 8, 1, 3, 1, 9, 1);
    }
  }

  @Test
  void aToolsTimeIsTakenAtZeroWithANotice() {
    try (ChannelFile file =
        new TestFile(folder.resolve("h.npz")).numbered(1, 2, 1, 3).open("quadriga", false)) {
      assertThat(read(file, 0)).containsExactly(0, 1, 3, 1);
      assertThat(file.notices()).singleElement().asString().contains("index 0 of 3");
    }
  }

  @Test
  void droppedAxesAreRestoredWhereServingConfirmsTheOrder() {
    TestFile input = new TestFile(folder.resolve("h.mat")).numbered(2, 3, 4);
    try (ChannelFile file = input.real("serving", shape("31"), 1, 2, 2).open()) {
      assertThat(sizes(file)).isEqualTo("123411");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          h.npz | 2345 |                    | (2, 3, 4, 5) does not say which axis is which
          h.mat | 1842 |                    | --axes rx,tx,user,station
          h.npz | 234  | rx,tx              | has 3 axes
          h.npz | 234  | rx,tx,user,station | has 3 axes
          h.npz | 234  | sionna             | does not fit
          h.npz | 234  | siona              | did you mean 'sionna'
          h.npz | 234  | rx,tx,usr          | did you mean 'user'
          h.npz | 234  | rx,tx,rx           | 'rx' twice
          h.npz | 234  | rx,3,tx            | index 3 of an axis of length 3
          h.npz | 204  | rx,user,tx         | holds nothing
          """)
  void refusesRatherThanGuesses(String name, String shape, String axes, String message) {
    TestFile input = new TestFile(folder.resolve(name)).numbered(shape(shape));
    assertThatThrownBy(() -> input.open(axes, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, message);
  }

  private static double[] read(ChannelFile file, int sample) {
    double[] values = new double[2 * file.dimensions().entries()];
    file.read(sample, values);
    return values;
  }

  private static String sizes(ChannelFile file) {
    Dimensions d = file.dimensions();
    return IntStream.of(
            file.samples(),
            d.stations(),
            d.users(),
            d.subchannels(),
            d.rxAntennas(),
            d.txAntennas())
        .mapToObj(Integer::toString)
        .reduce("", String::concat);
  }
}
