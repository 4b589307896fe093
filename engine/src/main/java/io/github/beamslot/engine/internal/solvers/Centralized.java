package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.SeatCopy;
import io.github.beamslot.engine.internal.equations.Subproblem;
import io.github.beamslot.kernels.Batch;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Algorithm 1 with elastic floors. Each problem (15) is solved on its dual, from the last one's. An
 * inexact step can lower the objective, so it runs in an {@link OuterLoop}.
 */
final class Centralized implements Algorithm {
  /** The relative gain of an inner update below which they end. */
  private static final double INNER_TOLERANCE = 1e-6;

  private final Downlink downlink;
  private final int innerIterations;
  private final int newtonSteps;
  private final Subproblem subproblem;
  private final DualNewton newton;
  private final SeatCopy copy;

  /** The precoders of seats whose inner updates have ended while others go on, or all have. */
  private final Batch settled;

  private boolean[] updating = {};
  private int[] updates = {};
  private double[] optima = {};

  Centralized(Downlink downlink, int innerIterations, int newtonSteps) {
    this.downlink = downlink;
    this.innerIterations = innerIterations;
    this.newtonSteps = newtonSteps;
    subproblem = new Subproblem(downlink);
    newton = new DualNewton(downlink, subproblem);
    copy = new SeatCopy(downlink);
    settled = downlink.kernels.batch();
  }

  @Override
  public void begin(List<Ascent> ascents) {
    newton.begin(seat -> ascents.get(seat).demands);
    for (int seat = 0; seat < ascents.size(); seat++) {
      ascents.get(seat).bestDuals = new double[newton.duals(seat).length];
    }
  }

  @Override
  public void iterate(List<Ascent> ascents) {
    prepare(ascents);
    Batch beams = downlink.precoders.beams;
    for (int round = 1; ; round++) { // line 5
      subproblem.linearise();
      newton.minimise(newtonSteps, updating); // line 6: (15)
      downlink.precoders.limitPower();
      if (innerIterations > 1 && ascents.size() > 1) {
        keepSettled(round, beams);
      }
      downlink.transmit();
      if (!goesOn(round, ascents.size())) { // lines 7 and 9
        break;
      }
      downlink.receivers.measureMse(); // line 8
    }
    downlink.receivers.update(); // line 3 of the next iteration: (10)
  }

  private void prepare(List<Ascent> ascents) {
    if (updating.length < ascents.size()) {
      updating = new boolean[ascents.size()];
      updates = new int[ascents.size()];
      optima = new double[ascents.size()];
    }
    for (int seat = 0; seat < ascents.size(); seat++) {
      Ascent ascent = ascents.get(seat);
      updating[seat] = !ascent.isOver();
      optima[seat] = Double.NaN;
      if (ascent.iterations() == 0 && ascent.dualGuesses != null) {
        newton.guess(seat, ascent.dualGuesses);
      }
    }
  }

  /** Puts back the precoders of the seats that have stopped updating. */
  private void keepSettled(int round, Batch beams) {
    if (round == 1) {
      copy.all(beams, settled);
    } else {
      copy.some(updating, beams, settled);
      copy.all(settled, beams);
    }
  }

  /** Counts an inner update; returns whether any seat needs another. */
  private boolean goesOn(int round, int seats) {
    boolean any = false;
    for (int seat = 0; seat < seats; seat++) {
      if (updating[seat]) {
        double optimum = newton.value(seat);
        boolean calm = Math.abs(optimum - optima[seat]) <= INNER_TOLERANCE * Math.abs(optimum);
        updating[seat] = round < innerIterations && !calm;
        updates[seat] = round;
        optima[seat] = optimum;
        any |= updating[seat];
      }
    }
    return any;
  }

  @Override
  public int updates(int seat) {
    return updates[seat];
  }

  @Override
  public void keepAsBest(List<Ascent> ascents, boolean[] seats) {
    for (int seat = 0; seat < ascents.size(); seat++) {
      if (seats[seat]) {
        double[] duals = newton.duals(seat);
        System.arraycopy(duals, 0, ascents.get(seat).bestDuals, 0, duals.length);
      }
    }
  }

  /** The greater of the slackness of the duals and the distance of M from (20) at those duals. */
  @Override
  public void kktResiduals(List<Ascent> ascents, double[] out) {
    // Where every queue is served no more can be had: the conditions hold with every dual at 0.
    Predicate<Ascent> served = ascent -> ascent.demands.served(ascent.rates);
    Arrays.fill(out, 0);
    if (ascents.stream().allMatch(served)) {
      return;
    }
    double[] powers = downlink.precoders.measurePowers();
    subproblem.linearise();
    for (int seat = 0; seat < ascents.size(); seat++) {
      out[seat] = newton.slackness(seat, ascents.get(seat), powers);
      subproblem.setDuals(seat, ascents.get(seat).bestDuals);
    }
    copy.all(downlink.precoders.beams, settled);
    subproblem.maximise();
    downlink.precoders.raiseToDistances(settled, out);
    for (int seat = 0; seat < ascents.size(); seat++) {
      out[seat] = served.test(ascents.get(seat)) ? 0 : out[seat];
    }
  }
}
