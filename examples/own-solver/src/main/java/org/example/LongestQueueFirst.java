package org.example;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Each station serves only its user with the longest queue, on one matched beam. */
public final class LongestQueueFirst implements SolverProvider {
  @Override
  public String name() {
    return "longest-queue";
  }

  @Override
  public boolean heedsFloors() {
    return false;
  }

  @Override
  public Solver create(SolverOptions options) {
    Evaluator evaluator = new Evaluator(options);
    return new Solver() {
      @Override
      public Solution solve(Problem problem) {
        return evaluator.evaluate(problem, precoders(problem));
      }

      @Override
      public void close() {
        evaluator.close();
      }
    };
  }

  private static double[] precoders(Problem problem) {
    double[] precoders = new double[problem.precoderLength()];
    for (int station = 0; station < problem.dimensions().stations(); station++) {
      int own = station;
      IntStream.range(0, problem.dimensions().users())
          .filter(user -> problem.serving(user) == own && problem.cap(user) > 0)
          .boxed()
          .max(Comparator.comparingDouble(problem::cap))
          .ifPresent(user -> aimAt(problem, user, precoders));
    }
    return precoders;
  }

  /** Points stream 0 at the user's first antenna, with equal power on every sub-channel. */
  private static void aimAt(Problem problem, int user, double[] precoders) {
    Dimensions sizes = problem.dimensions();
    double[] channels = problem.channels();
    int station = problem.serving(user);
    for (int n = 0; n < sizes.subchannels(); n++) {
      int row = sizes.index(station, user, n, 0, 0);
      double energy = 0;
      for (int i = row; i < row + 2 * sizes.txAntennas(); i++) {
        energy += channels[i] * channels[i];
      }
      double watts = problem.powerWatts(station) / sizes.subchannels();
      double scale = energy == 0 ? 0 : Math.sqrt(watts / energy);
      for (int tx = 0; tx < sizes.txAntennas(); tx++) {
        int entry = ((user * sizes.subchannels() + n) * sizes.txAntennas() + tx) * problem.streams();
        precoders[2 * entry] = scale * channels[row + 2 * tx];
        precoders[2 * entry + 1] = -scale * channels[row + 2 * tx + 1];
      }
    }
  }
}
