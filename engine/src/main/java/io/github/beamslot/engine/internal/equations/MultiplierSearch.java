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

  private static final int MOST_ROUNDS = 60;

  private int stations;
  private int subchannels;
  private int rounds;
  private double[] budgets = {};
  private double[] multipliers = {};
  private double[] least = {};
  private double[] lastScales = {};
  private double[] powers = {};
  private double[] slopes = {};
  private double[] lastSteps = {};
  private boolean[] settled = {};

  void reset(int stationCount) {
    stations = stationCount;
    budgets = Scalars.withRoom(budgets, stations);
    multipliers = Scalars.withRoom(multipliers, stations);
    lastScales = Scalars.withRoom(lastScales, stations);
    powers = Scalars.withRoom(powers, stations);
    slopes = Scalars.withRoom(slopes, stations);
    lastSteps = Scalars.withRoom(lastSteps, stations);
    settled = settled.length >= stations ? settled : new boolean[stations];
    Arrays.fill(lastScales, 0);
  }

  /**
   * Guesses the multipliers.
   *
   * @param scales each station's sum of tr(W theta W^H) over its own users. In a lone cell this is
   *     nu times the power at a fixed point, so it predicts how nu moves from one update to the
   *     next
   */
  void begin(Cells cells, double[] leastMultipliers, double[] scales) {
    subchannels = cells.subchannels();
    least = leastMultipliers;
    rounds = 0;
    for (int b = 0; b < stations; b++) {
      budgets[b] = cells.powerWatts(b);
      double guess =
          lastScales[b] > 0 ? multipliers[b] / lastScales[b] * scales[b] : scales[b] / budgets[b];
      multipliers[b] = Math.max(least[b], guess);
      lastScales[b] = scales[b];
      lastSteps[b] = 0;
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
      settled[b] |= powers[b] == 0 || Math.abs(powers[b] / budgets[b] - 1) <= POWER_TOLERANCE;
      all &= settled[b] && lastSteps[b] == 0;
    }
    ROUNDS++;
    return all;
  }

  static long ROUNDS, FINISH;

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
      double step = powers[b] / slopes[b] * (Math.sqrt(powers[b] / budgets[b]) - 1);
      if (nu <= least[b] && powers[b] < budgets[b]) {
        // Power to spare. A step of nu itself multiplies M by Q (Q + nu I)^-1, which clears the
        // null
        // space of Q of amplified rounding errors.
        settle(b, nu);
      } else if (step / nu * step * slopes[b] <= LINEAR_TOLERANCE * powers[b]
          && nu + step > least[b]) {
        settle(b, step);
      } else if (rounds >= MOST_ROUNDS || !Double.isFinite(step)) {
        settle(b, 0);
      } else {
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
    FINISH++;
    for (int b = 0; b < stations; b++) {
      double step = lastSteps[b];
      boolean spare =
          multipliers[b] <= least[b] && step == multipliers[b] && powers[b] < budgets[b];
      double power = powers[b];
      if (step != 0) {
        power += step * (step * Scalars.sum(normsThenFactors, b, subchannels) - 2 * slopes[b]);
      }
      boolean exact = !spare && (step != 0 || power > budgets[b] * (1 + POWER_TOLERANCE));
      double scale = exact ? Math.sqrt(budgets[b] / power) : 1;
      Scalars.spread(scale, b, subchannels, normsThenFactors);
      Scalars.spread(-scale * step, b, subchannels, stepFactors);
      multipliers[b] += spare ? 0 : step;
    }
  }
}
