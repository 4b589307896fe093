package io.github.beamslot.kernels.nd4j;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import java.util.Arrays;

/**
 * Correlates two Gram matrices tile by tile. The result is symmetric, so a piece forms a panel of
 * each Gram matrix from the diagonal down, and sums over the batch in order.
 */
final class GramCorrelation implements Operation {
  private static final int PANEL_COLUMNS = 48;

  private final Crew crew;
  private Nd4jBatch a = UNSET;
  private Nd4jBatch b = UNSET;
  private double[] out = {};
  private int blocks;
  private int problems;
  private int run;
  private int panels;

  GramCorrelation(Crew crew) {
    this.crew = crew;
  }

  void correlate(Nd4jBatch a, Nd4jBatch b, int blocks, int problems, int run, double[] out) {
    this.problems = problems;
    this.run = run;
    this.a = a;
    this.b = b;
    this.blocks = blocks;
    this.out = out;
    panels = Math.min(blocks, 1 + (a.columns() - 1) / PANEL_COLUMNS);
    Arrays.fill(out, 0, problems * blocks * blocks, 0);
    crew.run(this, panels, (long) a.count() * a.columns() * a.columns() * (a.rows() + b.rows()));
    for (int first = 0; first < problems * blocks * blocks; first += blocks * blocks) {
      for (int v = 0; v < blocks; v++) {
        for (int u = v + 1; u < blocks; u++) {
          out[first + u * blocks + v] = out[first + v * blocks + u];
        }
      }
    }
  }

  @Override
  public void compute(int panel, Blas blas) {
    int width = a.columns() / blocks;
    int first = Operation.cut(panel, panels, blocks);
    int end = Operation.cut(panel + 1, panels, blocks);
    Nd4jBatch grams = blas.scratch.shape(2, (blocks - first) * width, (end - first) * width);
    for (int k = 0; k < a.count(); k++) {
      gramPanel(blas, a, k, first * width, 0);
      gramPanel(blas, b, k, first * width, 1);
      for (int column = 0; column < grams.columns(); column++) {
        int v = first + column / width;
        View left = blas.a.at(grams, 0, 0, column);
        View right = blas.b.at(grams, 1, 0, column);
        for (int u = v; u < blocks; u++) {
          double sum = 0;
          for (int i = 2 * width * (u - first), stop = i + 2 * width; i < stop; i++) {
            sum += left.part(i) * right.part(i);
          }
          out[(k / run % problems * blocks + v) * blocks + u] += sum;
        }
      }
    }
  }

  private static void gramPanel(Blas blas, Nd4jBatch source, int k, int firstColumn, int target) {
    blas.a.at(source, k, 0, firstColumn);
    blas.b.at(source, k, 0, firstColumn);
    blas.c.at(blas.scratch, target);
    blas.multiply(ADJOINT, PLAIN, blas.scratch.rows(), blas.scratch.columns(), source.rows());
  }
}
