package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.FusedOperations;
import io.github.beamslot.kernels.spi.Shapes;

/** Each chain as one launch. Matrices that suit the libraries take the separate operations. */
final class DeviceFusedOperations extends FusedOperations {
  private final OpenDevice gpu;
  private final Algebra algebra;
  private final DeviceBatch innerFactor;
  private final DeviceBatch tall;
  private final DeviceBatch square;
  private final DeviceMemory scalars;
  private double[] received = {};

  DeviceFusedOperations(Kernels kernels, OpenDevice gpu, Algebra algebra) {
    super(kernels);
    this.gpu = gpu;
    this.algebra = algebra;
    innerFactor = gpu.batch();
    tall = gpu.batch();
    square = gpu.batch();
    scalars = gpu.memory();
  }

  @Override
  public void wienerFilter(
      Batch g, Batch j, Batch filter, Batch error, Batch inverseError, Batch factor) {
    Shapes.wienerFilter(g, j, filter, error, inverseError, factor);
    if (!beginSmall(g)) {
      super.wienerFilter(g, j, filter, error, inverseError, factor);
      return;
    }
    call(Routine.WIENER_FILTER, g)
        .array(gpu.held(g))
        .array(gpu.held(j))
        .array(innerFactor.shapeLike(j))
        .array(tall.shapeLike(g))
        .array(squares(g, square))
        .array(gpu.held(filter).shapeLike(g))
        .array(squares(g, error))
        .array(squares(g, inverseError))
        .array(squares(g, factor))
        .run();
  }

  @Override
  public void filterError(Batch filter, Batch g, Batch j, Batch error) {
    Shapes.filterError(filter, g, j, error);
    if (!beginSmall(g)) {
      super.filterError(filter, g, j, error);
      return;
    }
    call(Routine.FILTER_ERROR, g)
        .array(gpu.held(filter))
        .array(gpu.held(g))
        .array(gpu.held(j))
        .array(tall.shapeLike(g))
        .array(squares(g, square))
        .array(squares(g, error))
        .run();
  }

  @Override
  public void invert(Batch a, Batch factor, Batch inverse) {
    Shapes.invert(a, factor, inverse);
    if (!beginSmall(a)) {
      super.invert(a, factor, inverse);
      return;
    }
    gpu.launcher
        .callTeams(Routine.INVERT, a.count(), team(a))
        .index(a.rows())
        .array(gpu.held(a))
        .array(squares(a, square))
        .array(squares(a, factor))
        .array(squares(a, inverse))
        .run();
  }

  @Override
  public void logDeterminantAndDot(
      Batch factor, Batch a, Batch b, double[] logDeterminants, double[] dots) {
    Shapes.square(factor, logDeterminants);
    Shapes.blockDots(a, b, 1, dots);
    gpu.begin();
    int length = factor.count() + a.count();
    scalars.reserve(length, Double.BYTES);
    algebra.sumDiagonals(Routine.LOG_DETERMINANT, gpu.held(factor), scalars);
    algebra.dots(gpu.held(a), gpu.held(b), 1, scalars, factor.count());
    received = received.length < length ? new double[length] : received;
    gpu.transfers.receive(scalars, length, received);
    System.arraycopy(received, 0, logDeterminants, 0, factor.count());
    System.arraycopy(received, factor.count(), dots, 0, a.count());
  }

  @Override
  public void weigh(Batch a, Batch weights, Batch root, Batch weighted) {
    Shapes.weigh(a, weights, root, weighted);
    if (!beginSmall(a)) {
      super.weigh(a, weights, root, weighted);
      return;
    }
    call(Routine.WEIGH, a)
        .array(gpu.held(a))
        .array(gpu.held(weights))
        .array(squares(a, square))
        .array(gpu.held(root).shapeLike(a))
        .array(gpu.held(weighted).shapeLike(a))
        .run();
  }

  /** Begins an operation, and says whether its matrices are for our own routines. */
  private boolean beginSmall(Batch a) {
    gpu.begin();
    return gpu.librariesFor(Math.max(a.rows(), a.columns())) == null;
  }

  private Launcher call(Routine routine, Batch a) {
    return gpu.launcher.callTeams(routine, a.count(), team(a)).index(a.rows()).index(a.columns());
  }

  private static int team(Batch a) {
    long order = Math.max(a.rows(), a.columns());
    return Launcher.teamFor(order * order);
  }

  /** Shapes a batch like a^H a. */
  private DeviceBatch squares(Batch a, Batch out) {
    return gpu.held(out).shape(a.count(), a.columns(), a.columns());
  }
}
