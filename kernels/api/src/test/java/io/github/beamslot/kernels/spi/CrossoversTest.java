package io.github.beamslot.kernels.spi;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.kernels.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossoversTest {
  private static final Crossover MEASURED = Crossover.at(new Workload(56, 32, 84));

  @TempDir Path folder;

  @Test
  void aWorkloadMustHaveBothTheMatricesAndTheWork() {
    assertThat(MEASURED.isReachedBy(new Workload(56, 32, 84))).isTrue();
    assertThat(MEASURED.isReachedBy(new Workload(56, 32, 83))).isFalse();
    assertThat(MEASURED.isReachedBy(new Workload(1, 512, 512))).isFalse();
    assertThat(Crossover.NEVER.isReachedBy(new Workload(1L << 40, 1L << 30, 1L << 30))).isFalse();
  }

  @Test
  void eachDeviceKeepsItsLatestCrossover() throws IOException {
    Path inner = folder.resolve("new/folder");
    Crossovers first = new Crossovers(inner.toFile());
    assertThat(first.isEmpty()).isTrue();
    first.store("A100 = ../big", Crossover.NEVER);
    assertThat(first.store("A100 = ../big", MEASURED)).hasParent(inner);
    first.store("RTX", Crossover.NEVER);
    Crossovers later = new Crossovers(inner.toFile());
    assertThat(later.of("A100 = ../big")).hasValue(MEASURED);
    assertThat(later.of("RTX")).hasValue(Crossover.NEVER);
    assertThat(later.of("other")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"format=1, format=2", "cores=, cores=9", "matrices=56, matrices=", "device=, \\uX"})
  void aFileOfAnotherFormatOrMachineOrADamagedOneIsMissing(String line, String changed)
      throws IOException {
    Path file = new Crossovers(folder.toFile()).store("A100", MEASURED);
    Files.writeString(file, Files.readString(file).replace(line, changed));
    assertThat(new Crossovers(folder.toFile()).isEmpty()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "cuda, cuda, 0",
    "cuda:0, cuda, 0",
    "auto:12, auto, 12",
    "cuda:, cuda:, 0",
    "cuda:-1, cuda:-1, 0",
    "cuda:99999999999, cuda:99999999999, 0"
  })
  void aNameMayEndInADevicesNumber(String name, String kind, int device) {
    assertThat(BackendName.parse(name)).isEqualTo(new BackendName(kind, device));
  }
}
