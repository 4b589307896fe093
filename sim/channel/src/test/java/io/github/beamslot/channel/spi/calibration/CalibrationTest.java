package io.github.beamslot.channel.spi.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.beamslot.channel.internal.Environment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A small version of the {@code calibrate} command. */
class CalibrationTest {
  @Test
  void largeScaleCurvesAreThoseOf3gpp() {
    List<Comparison> curves = umi(CalibrationSetup.LARGE_SCALE, 50);
    assertThat(curves).hasSize(2).allMatch(Comparison::judged).allMatch(Comparison::meetsTarget);
    assertThat(curves.get(0).table()).contains("-136.40", "PASS, within 1.5 dB");
  }

  /**
   * The delay spread of v16.1 lies 2% inside 3GPP's band, which four drops cannot resolve. It is
   * held to the percentiles that Sionna publishes for the same version and set-up
   * (github.com/NVlabs/sionna, 6498239a72, UMi_6GHz_config1.json) instead.
   */
  @Test
  void spreadsAreThoseOf3gppAndOfSionna() {
    Map<Curve, Comparison> curves = new HashMap<>();
    umi(CalibrationSetup.CONFIGURATION_1, 4).forEach(curve -> curves.put(curve.curve, curve));
    assertThat(List.of(Curve.PANEL_SIR, Curve.ASD, Curve.ZSD))
        .allMatch(curve -> curves.get(curve).meetsTarget());
    double[] sionnaNs = {36.05, 88.47, 145.80, 237.24, 446.88};
    double[] sionnaDb = {-127.23, -114.43, -104.87, -94.85, -82.81};
    for (int i = 0; i < sionnaNs.length; i++) {
      assertThat(curves.get(Curve.DELAY_SPREAD).ours[4 * i])
          .isCloseTo(sionnaNs[i], withinPercentage(12));
      assertThat(curves.get(Curve.PANEL_GAIN).ours[4 * i]).isCloseTo(sionnaDb[i], within(1.5));
    }
  }

  @Test
  void eigenvaluesAreThoseOf3gpp() {
    assertThat(umi(CalibrationSetup.CONFIGURATION_2, 1))
        .hasSize(2)
        .allMatch(curve -> curve.largestDifference() < 1.5);
  }

  @ParameterizedTest
  @EnumSource(Curve.class)
  void aWrongCurveFailsOnlyWhereItIsJudged(Curve curve) {
    double[] samples = {1000, 2000};
    assertThat(new Comparison(Environment.UMI, curve, samples).table())
        .contains(curve.target == Curve.Target.NONE ? "for information" : "FAIL");
    assertThat(new Comparison(Environment.UMA, curve, samples).table()).contains("for information");
  }

  private static List<Comparison> umi(CalibrationSetup setup, int drops) {
    return Calibration.compare(Environment.UMI, setup, 1, drops, () -> {});
  }
}
