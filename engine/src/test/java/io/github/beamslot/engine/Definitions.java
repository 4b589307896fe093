package io.github.beamslot.engine;

import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** The paper's equations as printed, on EJML: the independent check of the engine's. */
final class Definitions {
  private Definitions() {}

  static Solution solve(String solver, Problem problem, SolverOptions options) {
    try (Solver open = Solvers.create(solver, options)) {
      return open.solve(problem);
    }
  }

  static SolverOptions exactly(int iterations) {
    return SolverOptions.defaults().withIterations(iterations).withTolerance(0);
  }

  static ZMatrixRMaj slice(double[] values, int index, int rows, int columns) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
    System.arraycopy(values, index * matrix.data.length, matrix.data, 0, matrix.data.length);
    return matrix;
  }

  /** H M, from the station of one user to another user. */
  static ZMatrixRMaj effective(Problem problem, double[] precoders, int from, int to, int n) {
    Dimensions size = problem.dimensions();
    int link = problem.serving(from) * size.users() + to;
    ZMatrixRMaj product = new ZMatrixRMaj(size.rxAntennas(), problem.streams());
    CommonOps_ZDRM.mult(
        slice(
            problem.channels(),
            link * size.subchannels() + n,
            size.rxAntennas(),
            size.txAntennas()),
        slice(precoders, from * size.subchannels() + n, size.txAntennas(), problem.streams()),
        product);
    return product;
  }

  /** The covariance of all that a user receives, over its noise power. */
  static ZMatrixRMaj covariance(
      Problem problem, double[] precoders, int user, int n, boolean withOwn) {
    ZMatrixRMaj sum = CommonOps_ZDRM.identity(problem.dimensions().rxAntennas());
    for (int other = 0; other < problem.dimensions().users(); other++) {
      ZMatrixRMaj heard = effective(problem, precoders, other, user, n);
      if (withOwn || other != user) {
        CommonOps_ZDRM.multAddTransB(1 / problem.noiseWatts(user), 0, heard, heard, sum);
      }
    }
    return sum;
  }

  /** (3), summed over sub-channels. */
  static double rate(Problem problem, double[] precoders, int user) {
    double rate = 0;
    for (int n = 0; n < problem.dimensions().subchannels(); n++) {
      Complex_F64 all = CommonOps_ZDRM.det(covariance(problem, precoders, user, n, true));
      Complex_F64 others = CommonOps_ZDRM.det(covariance(problem, precoders, user, n, false));
      rate += Math.log(all.real / others.real) / Math.log(2);
    }
    return rate;
  }

  /** (10). */
  static ZMatrixRMaj receiver(Problem problem, double[] precoders, int user, int n) {
    ZMatrixRMaj own = effective(problem, precoders, user, user, n);
    ZMatrixRMaj receiver = own.createLike();
    CommonOps_ZDRM.solve(covariance(problem, precoders, user, n, true), own, receiver);
    CommonOps_ZDRM.scale(1 / problem.noiseWatts(user), 0, receiver);
    return receiver;
  }
}
