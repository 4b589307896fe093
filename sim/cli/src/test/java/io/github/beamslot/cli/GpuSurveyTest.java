package io.github.beamslot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.cli.GpuLadder.Rung;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.kernels.spi.Crossover;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of {@code doctor --gpu}, with a processor's back end in the GPU's place. */
class GpuSurveyTest {
  private final StringWriter text = new StringWriter();
  private final PrintWriter out = new PrintWriter(text);

  @Test
  void everySolverIsComparedAndNamed() {
    assertThat(GpuAgreement.check("simd", out)).isTrue();
    for (String solver : Solvers.names()) {
      assertThat(text.toString()).containsPattern("(?m)^" + solver + " +0e\\+00  ok$");
    }
  }

  @Test
  void theLadderStopsWhenItsTimeIsUp() {
    List<Rung> rungs = new GpuLadder("simd", 0, out).climb(GpuLadder.SIZES);
    assertThat(rungs).extracting(Rung::size).containsExactly(GpuLadder.SIZES.get(0));
    assertThat(text.toString())
        .containsPattern("4 +16 +4 +8( +\\d+\\.\\d\\d){3}")
        .contains("too long");
  }

  @ParameterizedTest
  @CsvSource({
    "0.1 0.5 2 9, 2",
    "3 0.5 2 9, 2",
    "2 2 2 2, 0",
    "0.1 1.1 1.2 1.3, 3",
    "9 9 9 1.1, -1"
  })
  void theCrossoverIsWhereAClearWinStartsAndLasts(String speedUps, int expected) {
    List<Rung> rungs = new ArrayList<>();
    for (String speedUp : speedUps.split(" ", -1)) {
      rungs.add(new Rung(GpuLadder.SIZES.get(rungs.size()), Double.parseDouble(speedUp), 1));
    }
    assertThat(GpuLadder.firstLastingWin(rungs).map(GpuLadder.SIZES::indexOf).orElse(-1))
        .isEqualTo(expected);
  }

  @Test
  void eachSizeOfTheLadderIsPastTheOnesBefore() {
    List<Crossover> steps = GpuLadder.SIZES.stream().map(GpuLadder::crossoverAt).toList();
    assertThat(steps.get(0)).isEqualTo(new Crossover(16, 16 * 8 * 8 * 32));
    assertThat(steps).extracting(Crossover::matrices).isSorted().doesNotHaveDuplicates();
    assertThat(steps).extracting(Crossover::multiplyAdds).isSorted().doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "doctor --gpu 999, 1, cuda:999 back end cannot run",
    "doctor --gpu=-1, 2, numbered from 0"
  })
  void aGpuThatIsNotThereIsAnError(String command, int status, String message) {
    assertThat(Main.commandLine().setOut(out).setErr(out).execute(command.split(" ", -1)))
        .isEqualTo(status);
    assertThat(text.toString()).contains(message);
  }
}
