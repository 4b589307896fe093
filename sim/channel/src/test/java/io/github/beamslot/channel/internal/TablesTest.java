package io.github.beamslot.channel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The constants of TR 38.901, laid out as the standard prints them and compared exactly. */
class TablesTest {
  private static final List<String> ORDER = List.of("SF", "K", "DS", "ASD", "ASA", "ZSD", "ZSA");

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          SF,  K,    0.5,  0,    0,    0,    0
          SF,  DS,  -0.4, -0.7, -0.4, -0.4, -0.5
          SF,  ASD, -0.5,  0,   -0.5, -0.6,  0.2
          SF,  ASA, -0.4, -0.4, -0.5,  0,    0
          SF,  ZSD,  0,    0,    0,    0,    0
          SF,  ZSA,  0,    0,   -0.8, -0.4,  0
          K,   DS,  -0.7,  0,   -0.4,  0,    0
          K,   ASD, -0.2,  0,    0,    0,    0
          K,   ASA, -0.3,  0,   -0.2,  0,    0
          K,   ZSD,  0,    0,    0,    0,    0
          K,   ZSA,  0,    0,    0,    0,    0
          DS,  ASD,  0.5,  0,    0.4,  0.4,  0.4
          DS,  ASA,  0.8,  0.4,  0.8,  0.6,  0.4
          DS,  ZSD,  0,   -0.5, -0.2, -0.5, -0.6
          DS,  ZSA,  0.2,  0,    0,    0,   -0.2
          ASD, ASA,  0.4,  0,    0,    0.4,  0
          ASD, ZSD,  0.5,  0.5,  0.5,  0.5, -0.2
          ASD, ZSA,  0.3,  0.5,  0,   -0.1,  0
          ASA, ZSD,  0,    0,   -0.3,  0,    0
          ASA, ZSA,  0,    0.2,  0.4,  0,    0.5
          ZSD, ZSA,  0,    0,    0,    0,    0.5
          """)
  void crossCorrelations(String p, String q, double a, double b, double c, double d, double e) {
    assertThat(Condition.values())
        .extracting(x -> LargeScaleTable.crossCorrelations(x)[ORDER.indexOf(q)][ORDER.indexOf(p)])
        .containsExactly(a, b, c, d, e);
  }

  @ParameterizedTest
  @CsvSource({
    "UMI_LOS, 0.010490",
    "UMI_NLOS, 0.038162",
    "UMA_LOS, 0.002565",
    "UMA_NLOS, 0.016238",
    "INDOOR, 0.015482"
  })
  void smallestEigenvalues(Condition condition, double expected) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(LargeScaleTable.crossCorrelations(condition));
    double[] eigenvalues = new EigenDecompositionSymmetric(matrix).getEigenvalues();
    assertThat(StatUtils.min(eigenvalues)).isCloseTo(expected, within(5e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "SF,  10, 13, 37, 50, 7",
    "K,   15, 13, 12, 50, 7",
    "DS,  7,  10, 30, 40, 10",
    "ASD, 8,  10, 18, 50, 11",
    "ASA, 8,  9,  15, 50, 17",
    "ZSD, 12, 10, 15, 50, 25",
    "ZSA, 12, 10, 15, 50, 25"
  })
  void correlationDistances(String parameter, int a, int b, int c, int d, int e) {
    assertThat(Condition.values())
        .extracting(x -> LargeScaleTable.correlationDistancesM(x)[ORDER.indexOf(parameter)])
        .containsExactly(a, b, c, d, e);
  }

  /** Each cell is a mean, its slope in frequency, a deviation and its slope. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          SF,  0 0 4 0, 0 0 7.82 0, 0 0 4 0, 0 0 6 0, 0 0 7 0
          K,   9 0 5 0, 0 0 0 0, 9 0 3.5 0, 0 0 0 0, 0 0 0 0
          DS,  -7.14 -.24 .38 0, -6.83 -.24 .28 .16, -6.955 -.0963 .66 0, -6.28 -.204 .39 0, -6.62 0 .32 0
          ASD, 1.21 -.05 .41 0, 1.53 -.23 .33 .11, 1.06 .1114 .28 0, 1.5 -.1144 .28 0, 1.25 0 .42 0
          ASA, 1.73 -.08 .28 .014, 1.81 -.08 .3 .05, 1.81 0 .2 0, 2.08 -.27 .11 0, 1.76 0 .16 0
          ZSA, .73 -.1 .34 -.04, .92 -.04 .41 -.07, .95 0 .16 0, 1.512 -.3236 .16 0, 1.01 0 .43 0
          """)
  void laws(String parameter, String a, String b, String c, String d, String e) {
    assertThat(Condition.values())
        .extracting(condition -> law(condition, parameter))
        .containsExactly(parse(a), parse(b), parse(c), parse(d), parse(e));
  }

  @ParameterizedTest
  @CsvSource({
    "UMI, UMI_LOS,  -7.2545 0.38 1.1861 0.41 1.6918 0.2867 0.6823 0.3209",
    "UMI, UMI_NLOS, -6.9445 0.3563 1.4203 0.3825 1.7718 0.3239 0.9009 0.3766",
    "UMA, UMA_LOS,  -7.0299 0.66 1.1467 0.28 1.81 0.20 0.95 0.16",
    "UMA, UMA_NLOS, -6.4387 0.39 1.4110 0.28 1.8699 0.11 1.2602 0.16"
  })
  void workedLawsAtTwoGigahertzAndBelow(Environment environment, Condition condition, String row) {
    double f = environment.frequencyTerm(2);
    double[] actual =
        List.of("DS", "ASD", "ASA", "ZSA").stream()
            .map(parameter -> law(condition, parameter))
            .flatMapToDouble(
                law -> Arrays.stream(new double[] {law.at(f, 0), law.at(f, 1) - law.at(f, 0)}))
            .toArray();
    assertThat(actual).containsExactly(numbers(row), within(5e-5));
    assertThat(environment.frequencyTerm(0.7)).isEqualTo(f);
  }

  @Test
  void clusterParameters() {
    List<ClusterTable> tables =
        Arrays.stream(Condition.values()).map(c -> ClusterTable.of(c, 0)).toList();
    assertThat(tables).map(ClusterTable::xprMeanDb).containsExactly(9., 8., 8., 7., 9.);
    assertThat(tables).map(ClusterTable::xprSigmaDb).containsExactly(3., 3., 4., 3., 5.);
    assertThat(tables).map(ClusterTable::delayScaling).containsExactly(3., 2.1, 2.5, 2.3, 2.2);
    assertThat(tables).map(ClusterTable::clusters).containsExactly(12, 19, 12, 20, 12);
    assertThat(tables).map(t -> t.delaySpreadNs()).containsExactly(5., 11., 6.5622, 6.5622, 11.);
    assertThat(tables).map(ClusterTable::asdDeg).containsExactly(3., 10., 5., 2., 5.);
    assertThat(tables).map(ClusterTable::asaDeg).containsExactly(17., 22., 11., 15., 8.);
    assertThat(tables).map(ClusterTable::zsaDeg).containsExactly(7., 7., 7., 7., 3.);
    assertThat(tables).map(ClusterTable::shadowingDb).containsExactly(3., 3., 3., 3., 4.);
    assertThat(tables)
        .map(t -> t.azimuthScaling())
        .containsExactly(1.146, 1.273, 1.146, 1.289, 1.146);
    assertThat(tables)
        .map(t -> t.zenithScaling())
        .containsExactly(1.104, 1.184, 1.104, 1.178, 1.104);
    double f = Environment.UMA.frequencyTerm(2);
    assertThat(ClusterTable.of(Condition.UMA_LOS, f).delaySpreadNs())
        .isCloseTo(3.910, within(5e-4));
    assertThat(ClusterTable.of(Condition.UMA_NLOS, 2).delaySpreadNs()).isEqualTo(0.25);
  }

  @Test
  void scalingsWithADirectRay() {
    assertThat(ClusterTable.directDelayScaling(9)).isCloseTo(0.40939, within(5e-6));
    assertThat(ClusterTable.directAzimuthScaling(9)).isCloseTo(0.7624, within(1e-12));
    assertThat(ClusterTable.directZenithScaling(9)).isCloseTo(1.1358, within(1e-12));
  }

  @Test
  void rayOffsetsAndSubClusters() {
    assertThat(ClusterTable.RAY_OFFSETS)
        .containsExactly(.0447, .1413, .2492, .3715, .5129, .6797, .8844, 1.1481, 1.5195, 2.1551);
    double meanSquare = ClusterTable.RAY_OFFSETS.stream().mapToDouble(x -> x * x / 10).sum();
    assertThat(Math.sqrt(meanSquare)).isCloseTo(1, within(5e-5));
    assertThat(ClusterTable.SUB_CLUSTERS)
        .map(part -> part.delay() + " " + part.rays())
        .containsExactly(
            "0.0 [1, 2, 3, 4, 5, 6, 7, 8, 19, 20]",
            "1.28 [9, 10, 11, 12, 17, 18]",
            "2.56 [13, 14, 15, 16]");
  }

  /** The expected values were worked out from Tables 7.5-7 and 7.5-8, at 6 GHz. */
  @ParameterizedTest
  @CsvSource({
    "UMI, true, 20, 1.5, 0.619 0.35 0",
    "UMI, true, 40, 19.5, 0.333 0.35 0",
    "UMI, true, 900, 4.5, -0.21 0.35 0",
    "UMI, false, 20, 1.5, 0.138 0.35 -22.307711",
    "UMI, false, 40, 19.5, 0.171 0.35 -7.886967",
    "UMI, false, 900, 4.5, -0.5 0.35 -0.073899",
    "UMA, true, 20, 1.5, 0.708 0.4 0",
    "UMA, true, 40, 19.5, 0.486 0.4 0",
    "UMA, true, 900, 4.5, -0.5 0.4 0",
    "UMA, false, 20, 1.5, 0.858 0.49 -11.531649",
    "UMA, false, 40, 19.5, 0.636 0.49 -0.472874",
    "UMA, false, 900, 4.5, -0.5 0.49 -0.76988"
  })
  void zenithOfDeparture(
      Environment environment, boolean clear, double groundM, double heightM, String expected) {
    double stationM = environment == Environment.UMI ? 10 : 25;
    Link link = new Link(new Sightline(groundM, 0, stationM, heightM), true, clear, 0);
    ZenithDeparture row = ZenithDeparture.of(environment, 6, link);
    assertThat(new double[] {row.meanLgSpread(), row.sigmaLgSpread(), row.offsetDeg()})
        .containsExactly(numbers(expected), within(1e-6));
  }

  private static LargeScaleTable.Law law(Condition condition, String parameter) {
    LargeScaleTable.Laws laws = LargeScaleTable.laws(condition);
    return switch (parameter) {
      case "SF" -> laws.shadowing();
      case "K" -> laws.ricean();
      case "DS" -> laws.ds();
      case "ASD" -> laws.asd();
      case "ASA" -> laws.asa();
      default -> laws.zsa();
    };
  }

  private static LargeScaleTable.Law parse(String cell) {
    double[] numbers = numbers(cell);
    return new LargeScaleTable.Law(numbers[0], numbers[1], numbers[2], numbers[3]);
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
