package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.Subproblem;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.kernels.Batch;
import java.util.Arrays;

/**
 * Algorithm 1 with elastic floors. Each problem (15) is solved on its dual, from the last one's.
 */
final class Centralized implements Algorithm {
  /** The relative gain of an inner update below which they end. */
  private static final double INNER_TOLERANCE = 1e-6;

  private final Downlink downlink;
  private final int innerIterations;
  private final int newtonSteps;
  private final Subproblem subproblem;
  private final DualNewton newton;
  private final Batch best;
  private double[] bestDuals = {};
  private double[] ones = {};
  private double[] values = {};
  private double[] rates = {};
  private boolean atBest;

  Centralized(Downlink downlink, int innerIterations, int newtonSteps) {
    this.downlink = downlink;
    this.innerIterations = innerIterations;
    this.newtonSteps = newtonSteps;
    subproblem = new Subproblem(downlink);
    newton = new DualNewton(subproblem);
    best = downlink.kernels.batch();
  }

  @Override
  public void begin(Slot slot, Demands demands) {
    newton.begin(downlink.cells, demands);
    int count = downlink.precoders.beams.count();
    bestDuals = Scalars.withRoom(bestDuals, newton.duals().length);
    ones = Scalars.withRoom(ones, count);
    values = Scalars.withRoom(values, count);
    rates = Scalars.withRoom(rates, demands.users());
    Arrays.fill(ones, 1);
  }

  @Override
  public void guessDuals(double[] guesses) {
    newton.guess(guesses);
  }

  @Override
  public int iterate(int number) {
    atBest = false;
    double previous = Double.NaN;
    int updates = 0;
    while (true) { // line 5
      subproblem.linearise();
      double optimum = newton.minimise(newtonSteps); // line 6: (15)
      downlink.precoders.limitPower();
      downlink.transmit();
      updates++; // line 7
      if (updates == innerIterations
          || Math.abs(optimum - previous) <= INNER_TOLERANCE * Math.abs(optimum)) {
        break; // line 9
      }
      previous = optimum;
      downlink.receivers.measureMse(); // line 8
    }
    downlink.receivers.update(); // line 3 of the next iteration: (10)
    return updates;
  }

  @Override
  public boolean keepAsBest() {
    downlink.kernels.scale(ones, downlink.precoders.beams, best);
    System.arraycopy(newton.duals(), 0, bestDuals, 0, newton.duals().length);
    atBest = true;
    return true;
  }

  @Override
  public double[] bestDuals() {
    return bestDuals;
  }

  @Override
  public void finish() {
    if (!atBest) {
      downlink.kernels.scale(ones, best, downlink.precoders.beams);
      downlink.transmit();
      downlink.receivers.update();
    }
  }

  /** The greater of the slackness of the duals and the distance of M from (20) at those duals. */
  @Override
  public double kktResidual() {
    int subchannels = downlink.cells.subchannels();
    Batch beams = downlink.precoders.beams;
    downlink.receivers.rates(subchannels, rates);
    if (newton.allServed(rates)) {
      return 0; // No more can be had: the conditions hold with every dual at 0.
    }
    double slackness = newton.slackness(bestDuals, rates, downlink.precoders.measurePowers());
    subproblem.linearise();
    subproblem.maximise(bestDuals);
    Arrays.fill(values, -1);
    downlink.kernels.combine(ones, beams, values, best, beams);
    downlink.kernels.dot(beams, beams, values);
    double distance = 0;
    for (int station = 0; station < downlink.cells.stations(); station++) {
      distance =
          Math.max(
              distance,
              Scalars.sum(values, station, subchannels) / downlink.cells.powerWatts(station));
    }
    return Math.max(slackness, Math.sqrt(distance));
  }
}
