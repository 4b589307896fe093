package io.github.beamslot.engine.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoxQuadraticTest {
  /**
   * For a convex function with separable kinks, a point that no single variable improves is best.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 40, 120})
  void noVariableCanImproveTheResult(int size) {
    Random random = new Random(size);
    BoxQuadratic model = new BoxQuadratic();
    for (int trial = 0; trial < 20; trial++) {
      double[] hessian = new double[size * size];
      for (int rank = 0; rank < Math.max(1, size - trial % 3); rank++) {
        double[] column = random.doubles(size, -1, 1).toArray();
        for (int k = 0; k < hessian.length; k++) {
          hessian[k] += column[k / size] * column[k % size];
        }
      }
      DualTerms terms = new DualTerms(size);
      for (int i = 0; i < size; i++) {
        terms.most[i] = 3;
        terms.kink[i] = 1;
        terms.above[i] = random.nextDouble();
        terms.below[i] = terms.above[i] + random.nextDouble();
      }
      double[] y = random.doubles(size, 0.3, 2).toArray();
      double[] gradient = random.doubles(size, -3, 5).toArray();
      double[] z = new double[size];
      model.minimise(hessian, gradient, y, terms, 4, z);
      for (int i = 0; i < size; i++) {
        double slope = gradient[i];
        for (int j = 0; j < size; j++) {
          slope += hessian[i * size + j] * (z[j] - y[j]);
        }
        double above = terms.above[i];
        assertThat(z[i]).isBetween(y[i] / 4, Math.min(3, 4 * y[i]));
        if (z[i] < Math.min(3, 4 * y[i])) {
          assertThat(slope - (z[i] >= 1 ? above : terms.below[i])).isGreaterThan(-1e-7);
        }
        if (z[i] > y[i] / 4) {
          assertThat(slope - (z[i] > 1 ? above : terms.below[i])).isLessThan(1e-7);
        }
      }
    }
  }
}
