package io.github.beamslot.kernels.nd4j;

import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.spi.Shapes;

/** Products of whole matrices, a panel of the result's columns at a time. */
final class Product {
  private final Crew crew;
  private final Operation general = this::generalPanel;
  private final Operation lowerGram = this::lowerGramPanel;
  private final Operation mirror = this::mirrorOne;
  private Nd4jBatch a = Operation.UNSET;
  private Nd4jBatch b = Operation.UNSET;
  private Nd4jBatch out = Operation.UNSET;
  private Form formA = Form.PLAIN;
  private Form formB = Form.PLAIN;
  private double scale;
  private boolean add;
  private int panels;

  Product(Crew crew) {
    this.crew = crew;
  }

  void multiply(Nd4jBatch a, Form formA, Nd4jBatch b, Form formB, Nd4jBatch out) {
    if (a == b && formA != formB) {
      lowerGram(a, formA, out);
      crew.run(mirror, out.count(), 4L * out.count() * out.rows() * out.rows());
    } else {
      out.shape(a.count(), Shapes.rows(a, formA), Shapes.columns(b, formB));
      scale = 1;
      add = false;
      run(general, a, formA, b, formB, out);
    }
  }

  void multiplyAdd(double scale, Nd4jBatch a, Form formA, Nd4jBatch b, Form formB, Nd4jBatch out) {
    this.scale = scale;
    add = true;
    run(general, a, formA, b, formB, out);
  }

  /** Sets the lower triangle of out to that of form(a) form(a)^H. */
  void lowerGram(Nd4jBatch a, Form form, Nd4jBatch out) {
    int order = Shapes.rows(a, form);
    run(lowerGram, a, form, a, Blas.opposite(form), out.shape(a.count(), order, order));
  }

  private void run(
      Operation operation, Nd4jBatch a, Form formA, Nd4jBatch b, Form formB, Nd4jBatch out) {
    this.a = a;
    this.b = b;
    this.formA = formA;
    this.formB = formB;
    this.out = out;
    panels = Operation.panels(out.columns());
    long work = (long) out.count() * out.rows() * out.columns() * inner();
    crew.run(operation, out.count() * panels, work);
  }

  private void generalPanel(int piece, Blas blas) {
    int first = panelStart(piece % panels);
    int width = panelStart(piece % panels + 1) - first;
    aim(blas, piece / panels, 0, first);
    blas.multiply(scale, formA, formB, out.rows(), width, inner(), add);
  }

  /** A panel is a triangle on the diagonal, and a rectangle below it. */
  private void lowerGramPanel(int piece, Blas blas) {
    int first = panelStart(piece % panels);
    int end = panelStart(piece % panels + 1);
    aim(blas, piece / panels, first, first);
    blas.gram(formA, end - first, inner());
    if (end < out.rows()) {
      aim(blas, piece / panels, end, first);
      blas.multiply(formA, formB, out.rows() - end, end - first, inner());
    }
  }

  private void mirrorOne(int k, Blas blas) {
    blas.c.at(out, k);
    blas.mirror(out.rows());
  }

  /** Moves the views to the parts that give the result from the given corner on. */
  private void aim(Blas blas, int k, int row, int column) {
    boolean plainA = formA == Form.PLAIN;
    boolean plainB = formB == Form.PLAIN;
    blas.a.at(a, k, plainA ? row : 0, plainA ? 0 : row);
    blas.b.at(b, k, plainB ? 0 : column, plainB ? column : 0);
    blas.c.at(out, k, row, column);
  }

  private int panelStart(int panel) {
    return Operation.cut(panel, panels, out.columns());
  }

  private int inner() {
    return Shapes.columns(a, formA);
  }
}
