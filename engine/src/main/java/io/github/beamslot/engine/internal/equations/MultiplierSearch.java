package io.github.beamslot.engine.internal.equations;

import java.util.Arrays;

/**
 * Finds each station's multiplier nu by Newton's method on 1/sqrt(power). That function is concave
 * and nearly linear, so the method needs no bracket: it converges from below, and one step from
 * above lands below. Stations step together, but none's result depends on another's.
 */
final class MultiplierSearch {
  /** The relative error in power that needs no correction. */
  private static final double POWER_TOLERANCE = 1e-7;

  /** The greatest relative error in the precoders that a first-order last step may leave. */
  private static final double LINEAR_TOLERANCE = 1e-6;

  /**
   * Scales both tolerances for a search that climbs from the least multiplier. Rounding in a
   * singular Q steers its first steps, so it ends close enough to the root for its path not to
   * show.
   */
  private static final double AFTER_CLIMB = 1e-4;

  /** Beyond this change of scale, as in the first update, the last multiplier tells nothing. */
  private static final double LARGEST_GROWTH = 1e6;

  private static final double LARGEST_CORRECTION = 0.3;
  private static final int MOST_ROUNDS = 60;

  private int stations;
  private int subchannels;
  private int rounds;
  private double[] budgets = {};
  private double[] multipliers = {};
  private double[] least = {};
  private double[] lastLeast = {};
  private double[] powers = {};
  private double[] slopes = {};
  private double[] lastSteps = {};
  private double[] leeway = {};

  /** From the last update, |M|^2 |Z|^2 / |L^-1 M|^4 - 1: how far the function is from linear. */
  private double[] curvatures = {};

  private boolean[] settled = {};

  void reset(int stationCount) {
    stations = stationCount;
    budgets = Scalars.withRoom(budgets, stations);
    multipliers = Scalars.withRoom(multipliers, stations);
    lastLeast = Scalars.withRoom(lastLeast, stations);
    powers = Scalars.withRoom(powers, stations);
    slopes = Scalars.withRoom(slopes, stations);
    leeway = Scalars.withRoom(leeway, stations);
    lastSteps = Scalars.withRoom(lastSteps, stations);
    settled = settled.length >= stations ? settled : new boolean[stations];
    curvatures = Scalars.withRoom(curvatures, stations);
    Arrays.fill(lastLeast, 0);
    Arrays.fill(curvatures, 0);
  }

  /** Guesses that each multiplier has kept its ratio to the least one, which scales with Q. */
  void begin(Cells cells, double[] leastMultipliers) {
    subchannels = cells.subchannels();
    least = leastMultipliers;
    rounds = 0;
    for (int b = 0; b < stations; b++) {
      budgets[b] = cells.powerWatts(b);
      double growth = least[b] / lastLeast[b];
      multipliers[b] =
          growth < LARGEST_GROWTH ? Math.max(least[b], multipliers[b] * growth) : least[b];
      lastLeast[b] = least[b];
      lastSteps[b] = 0;
      leeway[b] = 1;
      settled[b] = false;
    }
  }

  double[] multipliers() {
    return multipliers;
  }

  /** Takes the powers that the multipliers gave; returns whether all of them stand as they are. */
  boolean accepts(double[] subchannelPowers) {
    boolean all = true;
    for (int b = 0; b < stations; b++) {
      powers[b] = Scalars.sum(subchannelPowers, b, subchannels);
      settled[b] |=
          powers[b] == 0 || Math.abs(powers[b] / budgets[b] - 1) <= leeway[b] * POWER_TOLERANCE;
      all &= settled[b] && lastSteps[b] == 0;
    }
    return all;
  }

  /**
   * Takes |L^-1 M|^2; returns whether any multiplier has moved, so that (20) must be solved anew.
   */
  boolean step(double[] subchannelSlopes) {
    boolean moved = false;
    rounds++;
    for (int b = 0; b < stations; b++) {
      if (settled[b]) {
        continue;
      }
      double nu = multipliers[b];
      slopes[b] = Scalars.sum(subchannelSlopes, b, subchannels);
      double excess = Math.sqrt(powers[b] / budgets[b]) - 1;
      double step = powers[b] / slopes[b] * excess;
      // Halley's correction, with the last update's curvature, is trusted only while it is small.
      double correction = 1.5 * curvatures[b] * excess;
      step /= Math.abs(correction) < LARGEST_CORRECTION ? 1 - correction : 1;
      if (nu <= least[b] && powers[b] < budgets[b]) {
        // Power to spare. A step of nu itself multiplies M by Q (Q + nu I)^-1, which clears the
        // null space of Q of amplified rounding errors.
        settle(b, nu);
      } else if (step / nu * step * slopes[b] <= leeway[b] * LINEAR_TOLERANCE * powers[b]
          && nu + step > least[b]) {
        settle(b, step);
      } else if (rounds >= MOST_ROUNDS || !(step < Double.POSITIVE_INFINITY)) {
        settle(b, 0);
      } else {
        leeway[b] = nu <= least[b] ? AFTER_CLIMB : leeway[b];
        multipliers[b] = Math.max(least[b], nu + step);
        moved = true;
      }
    }
    return moved;
  }

  private void settle(int station, double lastStep) {
    settled[station] = true;
    lastSteps[station] = lastStep;
  }

  /**
   * Gives the factors of M and of Z = (Q + nu I)^-1 M that take the last step and meet the budget.
   *
   * @param normsThenFactors |Z|^2 on entry, and the factors of M on return
   */
  void finish(double[] normsThenFactors, double[] stepFactors) {
    for (int b = 0; b < stations; b++) {
      double step = lastSteps[b];
      boolean spare =
          multipliers[b] <= least[b] && step == multipliers[b] && powers[b] < budgets[b];
      double power = powers[b];
      if (step != 0) {
        double norm = Scalars.sum(normsThenFactors, b, subchannels);
        power += step * (step * norm - 2 * slopes[b]);
        curvatures[b] = spare ? 0 : powers[b] / slopes[b] * norm / slopes[b] - 1;
      }
      boolean exact = !spare && (step != 0 || power > budgets[b] * (1 + POWER_TOLERANCE));
      double scale = exact ? Math.sqrt(budgets[b] / power) : 1;
      Scalars.spread(scale, b, subchannels, normsThenFactors);
      Scalars.spread(-scale * step, b, subchannels, stepFactors);
      multipliers[b] += spare ? 0 : step;
    }
  }
}
