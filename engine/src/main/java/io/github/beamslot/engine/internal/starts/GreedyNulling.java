package io.github.beamslot.engine.internal.starts;

import io.github.beamslot.engine.internal.equations.Eigensystem;
import io.github.beamslot.engine.internal.equations.Scalars;
import java.util.Arrays;

/**
 * One station's beams on one sub-channel, such that chosen bundles of modes hear nothing of each
 * other. The bundle that adds the most weighted rate under water-filling is chosen, for as long as
 * one adds any. Bundles of one mode give zero forcing, and bundles of a user's modes give block
 * diagonalisation.
 *
 * <p>The beams are combinations of the pseudo-inverse V of the chosen modes, which Greville's rule
 * extends. The eigenvalues of a bundle's block of V^H V are the floors of its streams.
 */
final class GreedyNulling {
  /** A mode that keeps less than this of its energy lies in the span of those chosen. */
  private static final double INDEPENDENCE = 1e-13;

  /** A later bundle must be better by this factor, so that rounding breaks no tie. */
  private static final double MARGIN = 1 + 1e-10;

  private final Projection all = new Projection();
  private final Projection trial = new Projection();
  private final WaterFilling water = new WaterFilling();
  private final Eigensystem eigensystem = new Eigensystem();
  private int antennas;
  private int width;
  private int bundles;
  private double watts;
  private double[] weights = {};
  private double[] energies = {};

  /** How many of each bundle's modes are within its channel's rank. They come first. */
  private int[] sizes = {};

  /** How many modes had been chosen before each bundle, or -1 if it is not chosen. */
  private int[] ranks = {};

  /** The bundles chosen, in rising order, which keeps a user's streams together. */
  private int[] chosen = {};

  private int chosenCount;

  /** Each bundle's block of V^H V: a lower triangle, by columns. */
  private double[] blocks = {};

  private double[] trialBlocks = {};
  private double[] inverse = {};
  private double[] mixture = {};

  /**
   * Replaces modes by beams.
   *
   * @param matrix from the offset on, a column for each mode, bundle after bundle
   * @param bundleWeights of which there are {@code bundleCount}
   */
  void design(
      double[] matrix,
      int offset,
      int rows,
      int bundleWidth,
      int bundleCount,
      double[] bundleWeights,
      double budgetWatts) {
    antennas = rows;
    width = bundleWidth;
    bundles = bundleCount;
    weights = bundleWeights;
    watts = budgetWatts;
    all.load(matrix, offset, antennas, bundles * width);
    begin();
    double best = 0;
    while (true) {
      int winner = -1;
      for (int bundle = 0; bundle < bundles; bundle++) {
        double rate = isCandidate(bundle) ? rateWith(bundle) : 0;
        if (rate > best * MARGIN) {
          best = rate;
          winner = bundle;
        }
      }
      if (winner < 0) {
        break;
      }
      choose(winner);
    }
    Arrays.fill(matrix, offset, offset + 2 * antennas * bundles * width, 0);
    writeBeams(matrix, offset);
  }

  private void begin() {
    if (sizes.length < bundles) {
      sizes = new int[bundles];
      ranks = new int[bundles];
      chosen = new int[bundles];
    }
    energies = Scalars.withRoom(energies, bundles * width);
    blocks = Scalars.withRoom(blocks, block(bundles));
    trialBlocks = Scalars.withRoom(trialBlocks, block(bundles));
    inverse = Scalars.withRoom(inverse, 2 * antennas * Math.min(antennas, bundles * width));
    mixture = Scalars.withRoom(mixture, 2 * width);
    Arrays.fill(sizes, 0);
    Arrays.fill(ranks, -1);
    chosenCount = 0;
    for (int mode = 0; mode < bundles * width; mode++) {
      energies[mode] = all.norm(mode);
      sizes[mode / width] += energies[mode] >= Double.MIN_NORMAL / INDEPENDENCE ? 1 : 0;
    }
  }

  private boolean isCandidate(int bundle) {
    return ranks[bundle] < 0
        && weights[bundle] > 0
        && sizes[bundle] > 0
        && all.chosen() + sizes[bundle] <= antennas
        && all.norm(bundle * width) > INDEPENDENCE * energies[bundle * width];
  }

  /** Returns the weighted rate if a bundle joined those chosen, or 0 if it cannot. */
  private double rateWith(int bundle) {
    water.clear(antennas);
    if (width == 1) {
      double floor = 1 / all.norm(bundle);
      for (int i = 0; i < chosenCount; i++) {
        double re = all.coefficientRe(ranks[chosen[i]], bundle);
        double im = all.coefficientIm(ranks[chosen[i]], bundle);
        water.add(weights[chosen[i]], blocks[block(chosen[i])] + (re * re + im * im) * floor);
      }
      water.add(weights[bundle], floor);
      return water.fill(watts);
    }
    trial.copy(all, bundle * width, sizes[bundle]);
    System.arraycopy(blocks, 0, trialBlocks, 0, block(bundles));
    for (int mode = 0; mode < sizes[bundle]; mode++) {
      if (!(trial.norm(mode) > INDEPENDENCE * energies[bundle * width + mode])) {
        return 0;
      }
      extendBlocks(trial, mode, bundle, trialBlocks);
      trial.choose(mode);
    }
    for (int i = 0; i < chosenCount; i++) {
      addStreams(chosen[i], trialBlocks);
    }
    addStreams(bundle, trialBlocks);
    return water.fill(watts);
  }

  private void addStreams(int bundle, double[] from) {
    eigensystem.decompose(sizes[bundle], from, block(bundle));
    for (int stream = 0; stream < sizes[bundle]; stream++) {
      double floor = eigensystem.value(stream);
      water.add(weights[bundle], floor > 0 ? floor : Double.POSITIVE_INFINITY);
    }
  }

  private void choose(int bundle) {
    int rank = all.chosen();
    for (int mode = bundle * width; mode < bundle * width + sizes[bundle]; mode++) {
      extendBlocks(all, mode, bundle, blocks);
      extendInverse(mode);
      all.choose(mode);
    }
    ranks[bundle] = rank;
    int place = chosenCount++;
    for (; place > 0 && chosen[place - 1] > bundle; place--) {
      chosen[place] = chosen[place - 1];
    }
    chosen[place] = bundle;
  }

  /** A new mode adds c c^H / |residual|^2 to V^H V, c being its coefficients and then -1. */
  private void extendBlocks(Projection projection, int column, int bundle, double[] out) {
    double scale = 1 / projection.norm(column);
    for (int i = 0; i < chosenCount; i++) {
      extendBlock(projection, column, chosen[i], ranks[chosen[i]], sizes[chosen[i]], out);
    }
    int earlier = column % width;
    int rank = projection.chosen() - earlier;
    extendBlock(projection, column, bundle, rank, earlier, out);
    for (int j = 0; j <= earlier; j++) {
      int entry = block(bundle) + 2 * (j * sizes[bundle] + earlier);
      out[entry] = j == earlier ? scale : -scale * projection.coefficientRe(rank + j, column);
      out[entry + 1] = j == earlier ? 0 : scale * projection.coefficientIm(rank + j, column);
    }
  }

  private void extendBlock(
      Projection projection, int column, int bundle, int rank, int modes, double[] out) {
    double scale = 1 / projection.norm(column);
    for (int j = 0; j < modes; j++) {
      double re = scale * projection.coefficientRe(rank + j, column);
      double im = -scale * projection.coefficientIm(rank + j, column);
      for (int i = j; i < modes; i++) {
        double otherRe = projection.coefficientRe(rank + i, column);
        double otherIm = projection.coefficientIm(rank + i, column);
        int entry = block(bundle) + 2 * (j * sizes[bundle] + i);
        out[entry] += otherRe * re - otherIm * im;
        out[entry + 1] += otherRe * im + otherIm * re;
      }
    }
  }

  /** Greville's rule: V gains the column q = residual / |residual|^2, and loses q c^H. */
  private void extendInverse(int mode) {
    int last = 2 * antennas * all.chosen();
    double scale = 1 / all.norm(mode);
    for (int antenna = 0; antenna < antennas; antenna++) {
      inverse[last + 2 * antenna] = scale * all.residualRe(antenna, mode);
      inverse[last + 2 * antenna + 1] = scale * all.residualIm(antenna, mode);
    }
    for (int choice = 0; choice < all.chosen(); choice++) {
      double re = -all.coefficientRe(choice, mode);
      addColumn(re, all.coefficientIm(choice, mode), last, inverse, 2 * antennas * choice);
    }
  }

  private void writeBeams(double[] matrix, int offset) {
    water.clear(antennas);
    for (int i = 0; i < chosenCount; i++) {
      addStreams(chosen[i], blocks);
    }
    water.fill(watts);
    for (int i = 0, stream = 0; i < chosenCount; i++) {
      int bundle = chosen[i];
      eigensystem.decompose(sizes[bundle], blocks, block(bundle));
      for (int rank = 0; rank < sizes[bundle]; rank++, stream++) {
        double power = water.powerWatts(stream);
        double amplitude = power > 0 ? Math.sqrt(power) / Math.sqrt(eigensystem.value(rank)) : 0;
        eigensystem.vector(rank, amplitude, mixture, 0);
        // The highest floor is the weakest stream, and so comes last.
        int beam = offset + 2 * antennas * (bundle * width + sizes[bundle] - 1 - rank);
        for (int j = 0; j < sizes[bundle]; j++) {
          addColumn(
              mixture[2 * j], mixture[2 * j + 1], 2 * antennas * (ranks[bundle] + j), matrix, beam);
        }
      }
    }
  }

  /** Adds a multiple of a column of V to a column of another matrix. */
  private void addColumn(double re, double im, int from, double[] out, int to) {
    for (int i = 0; i < 2 * antennas; i += 2) {
      out[to + i] += re * inverse[from + i] - im * inverse[from + i + 1];
      out[to + i + 1] += re * inverse[from + i + 1] + im * inverse[from + i];
    }
  }

  private int block(int bundle) {
    return 2 * width * width * bundle;
  }
}
