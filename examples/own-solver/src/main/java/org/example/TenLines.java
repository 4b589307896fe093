package org.example;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.Solvers;
import java.util.Arrays;
import java.util.Random;

/** Solves one slot of random channels, with a floor of 2 bit/s/Hz for every user. */
public final class TenLines {
  private TenLines() {}

  public static void main(String[] args) {
    Dimensions sizes = new Dimensions(2, 4, 1, 2, 4); // stations, users, sub-channels, rx, tx
    double[] channels = new double[2 * sizes.entries()]; // real, imaginary, real, ...
    Random random = new Random(1);
    Arrays.setAll(channels, i -> 1e-6 * random.nextGaussian());
    Problem problem =
        Problem.builder(sizes, channels).powerWatts(1).noiseWatts(1e-13).floors(2).build();
    try (Solver solver = Solvers.create("auto")) {
      Solution solution = solver.solve(problem);
      System.out.println("rates in bit/s/Hz: " + Arrays.toString(solution.rates()));
    }
  }
}
