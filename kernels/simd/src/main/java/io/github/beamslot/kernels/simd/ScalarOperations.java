package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.FusedOperations;
import io.github.beamslot.kernels.spi.Shapes;

/**
 * The fused operations on matrices of one entry, as users with a single antenna have them. Each is
 * a line of arithmetic, where the general form takes a dozen calls.
 */
class ScalarOperations extends FusedOperations {
  ScalarOperations(Kernels kernels) {
    super(kernels);
  }

  private static boolean isScalar(Batch batch) {
    return batch.rows() == 1 && batch.columns() == 1;
  }

  private static double[] data(Batch batch) {
    return ((LaneBatch) batch).data;
  }

  private static double[] shaped(Batch out, Batch like) {
    return ((LaneBatch) out).shape(like.count(), 1, 1).data;
  }

  /** Returns the square of a scalar's {@link Kernels#cholesky} factor. */
  private static double pivot(double value) {
    return value > 0 ? value + Kernels.SMALLEST_PIVOT : Kernels.SMALLEST_PIVOT;
  }

  @Override
  public void wienerFilter(
      Batch g, Batch j, Batch filter, Batch error, Batch inverseError, Batch factor) {
    if (!isScalar(g)) {
      super.wienerFilter(g, j, filter, error, inverseError, factor);
      return;
    }
    Shapes.wienerFilter(g, j, filter, error, inverseError, factor);
    LaneBatch layout = (LaneBatch) g;
    int imaginary = layout.width;
    double[] gains = layout.data;
    double[] noises = data(j);
    double[] filters = shaped(filter, g);
    double[] errors = shaped(error, g);
    double[] inverses = shaped(inverseError, g);
    double[] factors = shaped(factor, g);
    for (int k = 0, count = g.count(); k < count; k++) {
      int at = layout.corner(k);
      double re = gains[at];
      double im = gains[at + imaginary];
      double noise = pivot(noises[at]);
      double total = noise + (re * re + im * im);
      double overTotal = 1 / total;
      double inverse = total / noise;
      filters[at] = re * overTotal;
      filters[at + imaginary] = im * overTotal;
      errors[at] = noise * overTotal;
      errors[at + imaginary] = 0;
      inverses[at] = inverse;
      inverses[at + imaginary] = 0;
      factors[at] = Math.sqrt(inverse);
      factors[at + imaginary] = 0;
    }
  }

  @Override
  public void weigh(Batch a, Batch weights, Batch root, Batch weighted) {
    if (!isScalar(a)) {
      super.weigh(a, weights, root, weighted);
      return;
    }
    Shapes.weigh(a, weights, root, weighted);
    LaneBatch layout = (LaneBatch) a;
    int imaginary = layout.width;
    double[] values = layout.data;
    double[] squares = data(weights);
    double[] roots = shaped(root, a);
    double[] products = shaped(weighted, a);
    for (int k = 0, count = a.count(); k < count; k++) {
      int at = layout.corner(k);
      double re = values[at];
      double im = values[at + imaginary];
      double weight = pivot(squares[at]);
      double factor = Math.sqrt(weight);
      roots[at] = re * factor;
      roots[at + imaginary] = im * factor;
      products[at] = re * weight;
      products[at + imaginary] = im * weight;
    }
  }
}
