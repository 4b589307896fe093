package io.github.beamslot.kernels.nd4j;

import io.github.beamslot.kernels.Columns;

/** The operations that take each entry once: transfers, sums and inner products. */
final class Entrywise {
  private final Crew crew;
  private final Operation upload = this::uploadOne;
  private final Operation download = this::downloadOne;
  private final Operation scale = this::scaleOne;
  private final Operation combine = this::combineOne;
  private final Operation dots = this::dotsOfOne;
  private Nd4jBatch a = Operation.UNSET;
  private Nd4jBatch b = Operation.UNSET;
  private Nd4jBatch out = Operation.UNSET;
  private Columns columns = (matrix, column, buffer, offset) -> {};
  private double[] scalesA = {};
  private double[] scalesB = {};
  private double[] results = {};
  private int blocks;

  Entrywise(Crew crew) {
    this.crew = crew;
  }

  void upload(Columns source, Nd4jBatch out) {
    this.columns = source;
    this.a = out;
    run(upload);
  }

  void download(Nd4jBatch batch, Columns sink) {
    this.columns = sink;
    this.a = batch;
    run(download);
  }

  void identity(Nd4jBatch out) {
    for (int k = 0; k < out.count(); k++) {
      crew.own().c.at(out, k).setIdentity(out.rows());
    }
  }

  void addDiagonal(double[] shifts, Nd4jBatch a) {
    for (int k = 0; k < a.count(); k++) {
      View matrix = crew.own().c.at(a, k);
      for (int i = 0; i < a.rows(); i++) {
        matrix.set(i, i, matrix.real(i, i) + shifts[k], matrix.imaginary(i, i));
      }
    }
  }

  void scale(double[] scales, Nd4jBatch a, Nd4jBatch out) {
    this.scalesA = scales;
    this.a = a;
    this.out = out.shapeLike(a);
    run(scale);
  }

  void combine(double[] scalesA, Nd4jBatch a, double[] scalesB, Nd4jBatch b, Nd4jBatch out) {
    this.scalesA = scalesA;
    this.scalesB = scalesB;
    this.a = a;
    this.b = b;
    this.out = out.shapeLike(a);
    run(combine);
  }

  void blockDots(Nd4jBatch a, Nd4jBatch b, int blocks, double[] out) {
    this.a = a;
    this.b = b;
    this.blocks = blocks;
    this.results = out;
    run(dots);
  }

  private void run(Operation operation) {
    crew.run(operation, a.count(), 4L * a.count() * entries());
  }

  private int entries() {
    return a.rows() * a.columns();
  }

  private void uploadOne(int k, Blas blas) {
    double[] buffer = blas.column(a.rows());
    View matrix = blas.a.at(a, k);
    for (int column = 0; column < a.columns(); column++) {
      columns.transfer(k, column, buffer, 0);
      matrix.setColumn(column, buffer);
    }
  }

  private void downloadOne(int k, Blas blas) {
    double[] buffer = blas.column(a.rows());
    View matrix = blas.a.at(a, k);
    for (int column = 0; column < a.columns(); column++) {
      matrix.getColumn(column, buffer);
      columns.transfer(k, column, buffer, 0);
    }
  }

  private void scaleOne(int k, Blas blas) {
    View source = blas.a.at(a, k);
    View target = blas.c.at(out, k);
    double factor = scalesA[k];
    for (int i = 0, end = 2 * entries(); i < end; i++) {
      target.setPart(i, factor * source.part(i));
    }
  }

  private void combineOne(int k, Blas blas) {
    View first = blas.a.at(a, k);
    View second = blas.b.at(b, k);
    View target = blas.c.at(out, k);
    double x = scalesA[k];
    double y = scalesB[k];
    for (int i = 0, end = 2 * entries(); i < end; i++) {
      target.setPart(i, x * first.part(i) + y * second.part(i));
    }
  }

  private void dotsOfOne(int k, Blas blas) {
    int width = a.columns() / blocks;
    for (int block = 0; block < blocks; block++) {
      blas.a.at(a, k, 0, block * width);
      blas.b.at(b, k, 0, block * width);
      results[k * blocks + block] = blas.dot(a.rows() * width);
    }
  }
}
