package io.github.beamslot.report.spi.reproduction;

import io.github.beamslot.engine.Observer;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.ScenarioChannels;
import java.util.Arrays;

/** Each user's bits after every iteration of a solver, in the first slot of every drop. */
final class Trajectories {
  static final int ITERATIONS = 50;

  /** The tolerance within which a floor counts as met, applied to the queue too. */
  private static final double SLACK = 0.01;

  private final double floorBits;
  private final double queueBits;

  /** On the axes drop, iteration, user; not cut at the queue. */
  private final double[][][] bits;

  Trajectories(
      Scenario scenario, String solverName, String backend, double floorBits, double queueBits) {
    this.floorBits = floorBits;
    this.queueBits = queueBits;
    bits = new double[scenario.drops()][][];
    Case network = scenario.cases().get(0);
    double symbols = network.number("network.subchannel_khz") * network.slotMs();
    double[][] latest = new double[ITERATIONS + 1][];
    Observer recorder =
        new Observer() {
          @Override
          public void iterated(int iteration, double[] rates) {
            // A solver that stops early stays where it is.
            double[] carried = Arrays.stream(rates).map(rate -> rate * symbols).toArray();
            Arrays.fill(latest, iteration, latest.length, carried);
          }
        };
    SolverOptions options =
        SolverOptions.defaults()
            .withIterations(ITERATIONS)
            .withTolerance(0)
            .withBackend(backend)
            .withObserver(recorder);
    try (Solver solver = Solvers.create(solverName, options)) {
      for (int drop = 0; drop < bits.length; drop++) {
        try (ScenarioChannels channels = ScenarioChannels.open(network, drop)) {
          Problem.Builder slot = channels.next().toBuilder();
          solver.solve(slot.floors(floorBits / symbols).caps(queueBits / symbols).build());
        }
        bits[drop] = latest.clone();
      }
    }
  }

  int users() {
    return bits[0][0].length;
  }

  double bits(int drop, int iteration, int user) {
    return bits[drop][iteration][user];
  }

  /** Returns the mean over drops of the bits that leave all queues. */
  double servedBits(int[] drops, int iteration) {
    double sum = 0;
    for (int drop : drops) {
      for (double carried : bits[drop][iteration]) {
        sum += Math.min(carried, queueBits);
      }
    }
    return sum / drops.length;
  }

  /** Returns the percentage of drops in which every user reaches the floor. */
  double floorsMet(int[] drops, int iteration) {
    return allWithin(drops, iteration, Double.POSITIVE_INFINITY);
  }

  /** Returns the percentage of drops in which every user is between floor and queue. */
  double settled(int[] drops, int iteration) {
    return allWithin(drops, iteration, (1 + SLACK) * queueBits);
  }

  private double allWithin(int[] drops, int iteration, double most) {
    double least = (1 - SLACK) * floorBits;
    long count =
        Arrays.stream(drops)
            .filter(
                drop -> Arrays.stream(bits[drop][iteration]).allMatch(x -> x >= least && x <= most))
            .count();
    return 100.0 * (double) count / drops.length;
  }
}
