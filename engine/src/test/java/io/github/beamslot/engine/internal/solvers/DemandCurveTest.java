package io.github.beamslot.engine.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandCurveTest {
  private static final double FLOOR = 2;
  private static final double PRICE = 20;

  @ParameterizedTest
  @CsvSource({"1, 0.1, 100", "1, 0.5, 3", "0, 0.3, 5", "0, 0.001, 50", "1, 0.2, 2"})
  void theRateTakenLeavesTheGreatestSurplusOnAGrid(double weight, double elasticity, double cap) {
    DemandCurve curve = new DemandCurve(weight, FLOOR, cap, new Bid(PRICE, elasticity));
    for (double psi : new Random(1).doubles(30, weight, weight + PRICE).toArray()) {
      double taken = psi < curve.kink() ? cap : curve.rateAt(psi);
      double surplus = (weight - psi) * taken + curve.premium(taken);
      for (int step = 0; step <= 200; step++) {
        double rate = FLOOR * Math.pow(cap / FLOOR, step / 200.0);
        assertThat((weight - psi) * rate + curve.premium(rate)).isLessThanOrEqualTo(surplus + 1e-9);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.05, 2", "0.5, 15"})
  void steepnessIsTheDerivativeOfTheRate(double elasticity, double psi) {
    DemandCurve curve = new DemandCurve(1, FLOOR, 100, new Bid(PRICE, elasticity));
    assertThat(curve.steepness(psi, curve.rateAt(psi)))
        .isCloseTo((curve.rateAt(psi - 1e-5) - curve.rateAt(psi + 1e-5)) / 2e-5, within(1e-8));
  }
}
