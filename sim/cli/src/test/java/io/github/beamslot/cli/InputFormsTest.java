package io.github.beamslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Slice;
import io.github.beamslot.files.internal.array.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Small synthetic files in the forms that people in the field use. The rates follow from closed
 * forms. In the options, P stands for a power of 2 and a noise of 1, and Q for 1 and 1.
 */
class InputFormsTest {
  private static final Path FORMS = Path.of("src/test/resources/forms");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          extendable.h5      | --axes user,tx P                                   | 6.6041
          room_to_grow.h5    | --axes user,tx P                                   | 6.6041
          paths.npz          | --var a --axes sionna Q --delays tau --subchannels 2 --spacing-khz 500         | 2.3219
          coeff_delay.mat    | --var coeff --axes quadriga Q --delays delay --subchannels 2 --spacing-khz 500 | 2.3219
          link_pairs.npz     | --axes user,station Q --serving pairs              | 1
          link_pairs.npz     | --axes user,station Q --serving 0,1                | 1
          power_gains.h5     | --var G --axes sample,user,station Q --gains power | 5.6195
          split_parts.h5     | --var H_r,H_i --axes user,tx P                     | 3.16993
          trailing_re_im.npy | --axes user,tx,complex P                           | 3.16993
          struct_field.mat   | --var data.H --axes user,tx P                      | 3.16993
          nested_users.mat   | --var dataset --axes deepmimo P                    | 3.16993
          nested_users.mat   | --var dataset{1}.user{j}.channel --axes deepmimo P | 3.16993
          nested_users.mat   | --var dataset --axes deepmimo,user=1:2 P           | 2.32193
          complex_matrix.csv | --axes user,tx P                                   | 3.16993
          pick_one_cell.mat  | --axes 0,tx,user P                                 | 3.16993
          pick_one_cell.mat  | --var H{1} --axes tx,user P                        | 3.16993
          pick_one_cell.mat  | --axes 1,tx,0 P                                    | 3.16993
          """)
  void givesTheRightSumRate(String file, String options, double sumRate) {
    Invocation run = solve(file, options);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain("warning");
    assertThat(Arrays.stream(rates()).sum()).isCloseTo(sumRate, within(2e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unequal_rx.mat  | --axes user,rx,tx --power 3 --noise 1                                 | 1      | 2
          other_names.mat | --var channel --axes user,tx --power Pt --noise sigma2 --weight omega | 2.1699 | 0.5850
          other_names.mat | --var channel --axes user,tx --power-dbm 33.0103 --noise 1,1 --weight 3,1 | 2.1699 | 0.5850
          """)
  void givesEachUserTheRightRate(String file, String options, double first, double second) {
    Invocation run = solve(file, options + " --tolerance 1e-12");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(rates()).containsExactly(new double[] {first, second}, within(2e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          deepmimo_times.npy | --axes deepmimo P                    | 0 | ambiguous; --axes station,user,rx,tx,subchannel; --axes user,rx,tx,subchannel,0
          deepmimo_times.npy | --axes user,rx,tx,subchannel,sample P | 0 | 5 samples of 1 station, 3 users, 2 sub-channels
          sionna_rt.npy      | --axes sionna P                      | 2 | --axes sionna-rt
          sionna_rt.mat      | --axes sionna P                      | 0 | warning; --axes sionna-rt; --axes sample,user,rx,station,tx,0,subchannel
          sionna_rt.npy      | --axes sionna-rt P                   | 0 | 2 stations, 3 users, 5 sub-channels
          sionna_rt.mat      | --axes sionna-rt P                   | 0 | 2 stations, 3 users, 5 sub-channels
          paths.npz          | --var a --axes sionna Q              | 0 | warning: a looks like paths; --delays tau
          coeff_delay.mat    | --var coeff --axes quadriga Q        | 0 | warning: coeff looks like paths; --delays delay
          link_pairs.npz     | --axes user,station Q                | 0 | most energy; --serving pairs
          power_gains.h5     | --var G --axes sample,user,station Q | 0 | real and not negative; --gains power
          split_parts.h5     | --axes user,tx P                     | 2 | --var H_r,H_i
          split_parts.h5     | --var H_i --axes user,tx P           | 0 | warning: H_i looks like half; --var H_r,H_i
          trailing_re_im.npy | --axes user,rx,tx P                  | 0 | are real; 'complex'
          struct_field.mat   | --var data --axes user,tx P          | 2 | as in data.H
          struct_field.mat   | --axes user,tx P                     | 2 | data.H
          pick_one_cell.mat  | --axes sample,user,tx P              | 2 | cell 2 has the shape (4, 2); only in rx, tx and path
          torch_like.pt      | --axes user,tx P                     | 2 | torch_like.pt: it is a PyTorch archive; numpy.savez
          paths.npz          | --var a --axes sionna Q --delays tau | 2 | --subchannels N --spacing-khz X
          complex_matrix.csv | --axes user,tx P --gains power       | 2 | H[0, 1] is complex
          complex_matrix.csv | --axes user,tx P --serving pairs     | 2 | gives user i station i
          complex_matrix.csv | --axes user=1:3,tx P                 | 2 | user=1:3 of an axis of length 2
          other_names.mat    | --var channel --axes user,tx --power Pmax --noise 1 | 2 | no variable 'Pmax'; a number, a list
          """)
  void saysWhatElseWasPossible(String file, String options, int status, String phrases) {
    Invocation run = solve(file, options);
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.out() + run.err()).contains(phrases.split("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          paths.npz          | --var a --axes sionna --delays tau
          coeff_delay.mat    | --var coeff --axes quadriga --delays delay
          sionna_rt.mat      | --axes sionna-rt
          power_gains.h5     | --var G --axes sample,user,station --gains power
          split_parts.h5     | --var H_r,H_i --axes user,tx
          trailing_re_im.npy | --axes user,tx,complex
          struct_field.mat   | --var data.H --axes user,tx
          nested_users.mat   | --var dataset.user.channel --axes deepmimo
          complex_matrix.csv | --axes user,tx
          unequal_rx.mat     | --axes user,rx,tx
          other_names.mat    | --var channel --axes user,tx --power Pt --noise sigma2 --weight omega
          """)
  void inspectSuggestsACommandThatRuns(String file, String expected) {
    String command =
        Invocation.of("inspect", FORMS.resolve(file))
            .out()
            .lines()
            .filter(line -> line.contains("beamslot solve"))
            .findFirst()
            .orElseThrow();
    assertThat(command).contains(file + " " + expected);
    Invocation run =
        solve(file, command.substring(command.indexOf(" --"), command.indexOf(" --out")));
    assertThat(run.status()).as(run.err()).isZero();
  }

  /** This module's class path joins the parser's libraries with those of the back ends. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time_user_bytes.csv |                                   | 0,0,9600 0,16,4800 1,2,800
          capture.csv         |                                   | 0,0,9600 0,16,4800 1,2,800
          time_bytes.txt      | columns = { time = 0, bytes = 1 } | 0,0,9600 0,2,800 0,16,4800
          frames_gap.csv      | columns = { bytes = 0, gap = 1 }  | 0,0,9600 0,16,4800 0,33,7200
          """)
  void aTraceGivesItsUsersSlotsAndBits(String file, @Nullable String columns, String packets)
      throws IOException {
    Files.copy(FORMS.resolve(file), folder.resolve(file));
    String scenario =
        """
        drops = 1
        slots = 40
        algorithms = ["mrt"]
        network = { sites = 1, users_per_cell = 2, tx_antennas = 2, subchannels = 1 }
        output = { packets = true }
        [traffic]
        model = "trace"
        """
            + "file = '"
            + file
            + "'\n"
            + (columns == null ? "" : columns);
    Invocation run =
        Invocation.of(
            "simulate",
            Files.writeString(folder.resolve("s.toml"), scenario),
            "--out",
            folder.resolve("run"));
    assertThat(run.status()).as(run.err()).isZero();
    List<String> lines = Files.readAllLines(folder.resolve("run/packets.csv"));
    int user = List.of(lines.get(0).split(",")).indexOf("user");
    assertThat(lines.stream().skip(1))
        .map(line -> String.join(",", List.of(line.split(",")).subList(user, user + 3)))
        .containsExactlyInAnyOrder(packets.split(" "));
  }

  @Test
  void theHistoryCanBeLeftOut() {
    assertThat(solve("complex_matrix.csv", "--axes user,tx P --no-history").status()).isZero();
    try (ArrayFile file = ArrayFile.open(folder.resolve("out.npz"))) {
      assertThat(file.variables()).map(Variable::name).contains("M").doesNotContain("objective");
    }
  }

  private Invocation solve(String file, String options) {
    String all =
        options
            .replaceAll("\\bP\\b", "--power 2 --noise 1")
            .replaceAll("\\bQ\\b", "--power 1 --noise 1");
    return Invocation.of("solve", FORMS.resolve(file), all, "--out", folder.resolve("out.npz"));
  }

  private double[] rates() {
    try (ArrayFile file = ArrayFile.open(folder.resolve("out.npz"))) {
      Variable rate = file.find("rate").orElseThrow();
      int[] shape = rate.shape();
      double[] values = new double[(int) (2 * Shapes.entries(shape))];
      rate.open().read(Slice.rowMajor(new int[shape.length], shape), values);
      return IntStream.range(0, values.length / 2).mapToDouble(i -> values[2 * i]).toArray();
    }
  }
}
