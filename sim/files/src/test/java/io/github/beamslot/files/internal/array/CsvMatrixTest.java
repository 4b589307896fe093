package io.github.beamslot.files.internal.array;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvMatrixTest {
  private static final double[] EXPECTED = {1.5, 2, 0, -1, -3, 0, 1e-7, -0.25};

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5+2i,0-1i\n-3+0i,1e-07-0.25i\n",
        " (1.500e+00+2.000e+00j)  (0.0e+00-1.0e+00j)\n (-3.0e+00+0.0e+00j)  (1.0e-07+-2.5e-01j)\n",
        "\ufeffsep=;\r\n1,5+2i;-1i;;\r\n;;;\r\n-3;1E-07-0,25i;;\r\n",
        ",0,1\n0,(1.5+2j),-1j\n1,(-3+0j),(1e-07-0.25j)\n",
        "\"\",\"V1\",\"V2\"\n\"1\",1.5+2i,0-1i\n\"2\",-3+0i,1e-07-0.25i",
        "\"V1\" \"V2\"\n\"1\" 1.5+2i 0-1i\n\"2\" -3+0i 1e-07-0.25i\n",
        "Measured in room 3\n\nuser\ttx1\ttx2\nAda\t1.5+2i\t-i\nBo\t\u22123\t1e-7-.25i\n",
        "% channels\r  1.5 + 2i   0 - 1i\r  -3 + 0i   1e-7 - 0.25i\r"
      })
  void readsWhatToolsAndSpreadsheetsWrite(String text) throws IOException {
    for (Path path :
        new Path[] {write(text), Files.writeString(folder.resolve("wide"), text, UTF_16)}) {
      try (ArrayFile file = ArrayFile.open(path)) {
        assertThat(file.variables().get(0).shape()).containsExactly(2, 2);
        assertThat(Fixtures.values(file.variables().get(0))).containsExactly(EXPECTED);
        assertThat(file.warnings()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1,2/3       | line 2, which starts with '3', has 1 values
          1+2x,3/4,5  | line 1, column 1 holds '1+2x'
          1,,2/3,4,5  | line 1, column 2 holds ''
          1,(2)/3,4   | line 1, column 2 holds '(2)'
          NA,1/2,3    | line 1, column 1 holds 'NA'
          #REF!,1/2,3 | line 1, column 1 holds '#REF!'
          ca 1,2/3,4  | 'ca 1' on line 1 is not a number
          x1 2 3/4 5 6 | 'x1' on line 1 is not a number
          1,2/Total,3 | line 2, column 1 holds 'Total'
          """)
  void namesTheLineAndTheValue(String rows, String message) throws IOException {
    Path path = write(rows.replace('/', '\n'));
    assertThatThrownBy(() -> ArrayFile.open(path))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,1,2/.5,.2,.1 | first row counts",
        "1,.5/2,.7 | first column counts",
        "5;1,234/7;8 | decimal point",
        "V1 V2/5 .1 .2/9 .3 .4 | one name fewer",
        "a,b,c/.1,.2,/.3,.4, | names 3 columns, and only 2 are filled",
        "x1 2/3 4/5 6 | skipped as a title"
      })
  void warnsWhereALabelOrAThousandMayHaveBeenMeant(String rows, String warning) throws IOException {
    try (ArrayFile file = ArrayFile.open(write(rows.replace('/', '\n')))) {
      assertThat(file.warnings()).singleElement().asString().contains(warning);
    }
  }

  @Test
  void aMatrixOfManyBlocksComesBackWhole() throws IOException {
    Path path = folder.resolve("long.csv");
    try (Writer out = Files.newBufferedWriter(path)) {
      for (int row = 0; row < 5000; row++) {
        out.write("7," + row + "i,-1\n");
      }
    }
    try (ArrayFile file = ArrayFile.open(path)) {
      double[] values = Fixtures.values(file.variables().get(0));
      assertThat(values).hasSize(30_000).endsWith(7, 0, 0, 4999, -1, 0);
    }
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("h.csv"), text);
  }
}
