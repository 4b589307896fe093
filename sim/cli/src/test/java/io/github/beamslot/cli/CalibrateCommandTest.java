package io.github.beamslot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrateCommandTest {
  @ParameterizedTest
  @CsvSource({"--drops, 0", "--drops, 1001", "--threads, -1"})
  void refusesCountsOutOfRange(String option, String value) {
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine().setErr(new PrintWriter(err)).execute("calibrate", option, value);
    assertThat(status).isEqualTo(2);
    assertThat(err.toString()).contains(option + " is " + value + "; it must be from 1 to");
  }
}
