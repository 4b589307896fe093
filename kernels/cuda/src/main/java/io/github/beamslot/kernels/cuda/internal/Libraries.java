package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.spi.Shapes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasDiagType;
import jcuda.jcublas.cublasFillMode;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasOperation;
import jcuda.jcublas.cublasSideMode;
import jcuda.jcusolver.JCusolver;
import jcuda.jcusolver.JCusolverDn;
import jcuda.jcusolver.cusolverDnHandle;
import jcuda.runtime.cudaStream_t;

/** The batched calls of cuBLAS and cuSOLVER, on handles that serve one queue. */
final class Libraries {
  /** Longer batches are split, in case a library lays them along a grid's y or z axis. */
  static final int MOST_MATRICES_PER_CALL = 65_535;

  /** The batched triangular solve of some versions is reported to fail beyond this. */
  static final int MOST_SOLVE_COLUMNS = 524_280;

  private static final int LOWER = cublasFillMode.CUBLAS_FILL_MODE_LOWER;

  private final Launcher launcher;
  private final cublasHandle blas = new cublasHandle();
  private final cusolverDnHandle solver = new cusolverDnHandle();
  private final ByteBuffer coefficients =
      ByteBuffer.allocateDirect(2 * DeviceBatch.ENTRY_BYTES).order(ByteOrder.nativeOrder());
  private final Pointer alpha = Pointer.to(coefficients);
  private final Pointer beta = alpha.withByteOffset(DeviceBatch.ENTRY_BYTES);

  /** Loads cuBLAS and cuSOLVER, or throws a {@link LinkageError}. */
  static void load() {
    Natives.unpack("JCublas2");
    Natives.unpack("JCusolver");
    JCublas2.initialize();
    JCusolver.initialize();
  }

  Libraries(WorkQueue queue, Launcher launcher, Releases releases) {
    this.launcher = launcher;
    cudaStream_t stream = new cudaStream_t(queue.stream());
    Status.blas("cublasCreate", JCublas2.cublasCreate(blas));
    releases.add(() -> Status.blas("cublasDestroy", JCublas2.cublasDestroy(blas)));
    Status.blas("cublasSetStream", JCublas2.cublasSetStream(blas, stream));
    Status.solver("cusolverDnCreate", JCusolverDn.cusolverDnCreate(solver));
    releases.add(() -> Status.solver("cusolverDnDestroy", JCusolverDn.cusolverDnDestroy(solver)));
    Status.solver("cusolverDnSetStream", JCusolverDn.cusolverDnSetStream(solver, stream));
  }

  /**
   * Overwrites the lower triangles with their Cholesky factors, and the upper ones with rubbish.
   */
  void factor(DeviceBatch a, DeviceMemory info) {
    DeviceMemory table = a.addressTable(launcher);
    for (long done = 0; done < a.count(); done += MOST_MATRICES_PER_CALL) {
      Status.solver(
          "cusolverDnZpotrfBatched",
          JCusolverDn.cusolverDnZpotrfBatched(
              solver,
              LOWER,
              a.rows(),
              table.at(done * Long.BYTES),
              a.rows(),
              info.at(done * Integer.BYTES),
              perCall(a.count() - done)));
    }
  }

  /** Overwrites b with form(factor)^-1 b. */
  void solve(DeviceBatch factor, Form form, DeviceBatch b) {
    DeviceMemory factors = factor.addressTable(launcher);
    DeviceMemory sides = b.addressTable(launcher);
    setCoefficients(1, 0);
    for (long done = 0; done < b.count(); done += MOST_MATRICES_PER_CALL) {
      Status.blas(
          "cublasZtrsmBatched",
          JCublas2.cublasZtrsmBatched(
              blas,
              cublasSideMode.CUBLAS_SIDE_LEFT,
              LOWER,
              operation(form),
              cublasDiagType.CUBLAS_DIAG_NON_UNIT,
              b.rows(),
              b.columns(),
              alpha,
              factors.at(done * Long.BYTES),
              factor.rows(),
              sides.at(done * Long.BYTES),
              b.rows(),
              perCall(b.count() - done)));
    }
  }

  /** Adds to out, or sets it to, scale formA(a) formB(b), from the first-th factors on. */
  void multiply(
      double scale,
      boolean adds,
      DeviceBatch a,
      Form formA,
      DeviceBatch b,
      Form formB,
      int first,
      DeviceBatch out) {
    setCoefficients(scale, adds ? 1 : 0);
    int count = out.count();
    int rows = out.rows();
    int columns = out.columns();
    int inner = Shapes.columns(a, formA);
    long strideA = (long) rows * inner;
    long strideB = (long) inner * columns;
    long strideOut = (long) rows * columns;
    for (long done = 0; done < count; done += MOST_MATRICES_PER_CALL) {
      Status.blas(
          "cublasZgemmStridedBatched",
          JCublas2.cublasZgemmStridedBatched(
              blas,
              operation(formA),
              operation(formB),
              rows,
              columns,
              inner,
              alpha,
              entry(a, (first + done) * strideA),
              a.rows(),
              strideA,
              entry(b, (first + done) * strideB),
              b.rows(),
              strideB,
              beta,
              entry(out, done * strideOut),
              rows,
              strideOut,
              perCall(count - done)));
    }
  }

  private void setCoefficients(double ofProduct, double ofOutput) {
    coefficients.putDouble(0, ofProduct).putDouble(DeviceBatch.ENTRY_BYTES, ofOutput);
  }

  private static Pointer entry(DeviceBatch batch, long index) {
    return batch.memory().at(index * DeviceBatch.ENTRY_BYTES);
  }

  private static int perCall(long matricesLeft) {
    return (int) Math.min(matricesLeft, MOST_MATRICES_PER_CALL);
  }

  private static int operation(Form form) {
    return form == Form.PLAIN ? cublasOperation.CUBLAS_OP_N : cublasOperation.CUBLAS_OP_C;
  }
}
