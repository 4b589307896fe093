package io.github.beamslot.kernels.nd4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.Workload;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Nd4jBackendTest {
  @ParameterizedTest
  @CsvSource({
    "paper, 16, 8, 32, false",
    "wideband, 364, 16, 112, false",
    "massive, 56, 64, 448, false",
    "crowd, 76, 32, 760, false",
    "narrow, 7, 64, 140, false",
    "xl, 24, 48, 48, false",
    "cell, 1, 64, 64, false",
    "few rows, 3, 8, 100000, false",
    "level with simd, 1, 256, 256, false",
    "many and large, 4, 512, 512, false",
    "few and large, 3, 512, 512, true",
    "one and wide, 1, 64, 800, false",
    "very large, 1, 3000000, 3000000, true"
  })
  void suitsOnlyAFewLargeMatrices(String name, int count, int rows, int columns, boolean suited) {
    int priority = new Nd4jBackend().priority(new Workload(count, rows, columns));
    assertThat(priority != Backend.UNSUITED).as(name).isEqualTo(suited);
  }
}
