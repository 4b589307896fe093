package io.github.beamslot.sim.internal.nr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class PhysicalLayerTest {
  @ParameterizedTest
  @CsvSource({
    "138, 6, 1, 2, 0.1, 1, 160",
    "138, 11, 1, 8, 0.1, 1, 1224",
    "96, 11, 1, 2, 0.9, 1, 1928",
    "96, 11, 1, 4, 0.9, 1, 3824",
    "126, 6, 1, 6, 0.9, 1, 4032",
    "108, 11, 4, 2, 0.9, 2, 8456",
    "138, 11, 4, 4, 0.9, 3, 22032",
    "138, 11, 4, 6, 0.9, 4, 32776",
    "100, 106, 4, 2, 0.3701, 4, 31240",
    "100, 106, 4, 6, 0.4277, 13, 108552",
    "132, 273, 1, 2, 0.1171875, 3, 8448",
    "144, 273, 4, 8, 0.92578125, 141, 1179864",
    "132, 1, 1, 2, 0.029296875, 1, 24"
  })
  void blockSizesAreTheStandards(
      int elements, int blocks, int layers, int modulation, double rate, int parts, long bits) {
    assertThat(BlockSize.of(1.0 * elements * blocks * layers, modulation, rate))
        .isEqualTo(new BlockSize(bits, parts));
  }

  @ParameterizedTest
  @CsvSource({"1.6, 4.5410", "5.16, 7.0076", "19.33, 9.2453"})
  void effectiveSinrHasItsWorkedValues(double beta, double expectedDb) {
    double[] sinrs =
        Arrays.stream(new double[] {0, 5, 10, 15}).map(db -> Math.pow(10, db / 10)).toArray();
    assertThat(10 * Math.log10(EffectiveSinr.of(sinrs, beta))).isCloseTo(expectedDb, within(1e-4));
  }

  @Test
  void effectiveSinrLiesBetweenTheLeastAndTheMean() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double[] sinrs =
          random.doubles(1 + random.nextInt(20), -3, 8).map(x -> Math.pow(10, x)).toArray();
      var all = Arrays.stream(sinrs).summaryStatistics();
      assertThat(EffectiveSinr.of(sinrs, 1.6)).isBetween(all.getMin(), all.getAverage());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 30, 256, -11.625, -11.094, -10.107", "2, 308, 256, -1.187, -0.654, 0.337",
        "2, 602, 1000, 2.359, 2.634, 3.145",
    "4, 490, 1000, 6.194, 6.481, 7.013", "6, 616, 4000, 12.514, 12.677, 12.979",
        "6, 948, 8448, 18.987, 19.117, 19.360",
    "8, 948, 8448, 25.050, 25.199, 25.475"
  })
  void errorRatesHaveTheirWorkedValues(
      int modulation, double rate, int bits, double tenth, double hundredth, double tail) {
    ErrorCurve curve = ErrorCurve.of(modulation, rate / 1024, bits);
    assertThat(new double[] {curve.sinrDb(0.1, 1), curve.sinrDb(0.01, 1), curve.sinrDb(1e-5, 1)})
        .containsExactly(new double[] {tenth, hundredth, tail}, within(1e-3));
    assertThat(curve.errorRate(tenth, 3)).isCloseTo(1 - 0.9 * 0.9 * 0.9, within(3e-3));
    assertThat(curve.sinrDb(1 - 0.9 * 0.9 * 0.9, 3)).isCloseTo(tenth, within(1e-3));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "thresholds.csv", numLinesToSkip = 1)
  void everySchemeHasItsThreshold(int table, int index, double sinrDb) {
    Mcs mcs = Mcs.ofTable(table).get(index);
    assertThat(ErrorCurve.of(mcs.bitsPerSymbol(), mcs.codeRate(), 4000).sinrDb(0.1, 1))
        .isCloseTo(sinrDb, within(0.0501));
  }

  @Test
  void theFormulaFollowsSimulatedLdpcCodes() throws IOException {
    try (InputStream in = PhysicalLayerTest.class.getResourceAsStream("ldpc-points.csv")) {
      DoubleSummaryStatistics squares =
          new String(Objects.requireNonNull(in).readAllBytes(), UTF_8)
              .lines()
              .filter(line -> !line.startsWith("#"))
              .mapToDouble(line -> Math.pow(missDb(line.split(",", -1)), 2))
              .summaryStatistics();
      assertThat(squares.getCount()).isEqualTo(510);
      assertThat(Math.sqrt(squares.getAverage())).isLessThan(0.4);
    }
  }

  private static double missDb(String[] point) {
    int modulation = Integer.parseInt(point[0]);
    double bits = Double.parseDouble(point[1]);
    // The simulated codes fill whole symbols, so a short one's rate is below its scheme's.
    double codeRate = bits / (modulation * Double.parseDouble(point[2]));
    return ErrorCurve.of(modulation, codeRate, bits).sinrDb(Double.parseDouble(point[3]), 1)
        - Double.parseDouble(point[4]);
  }
}
