package io.github.beamslot.engine.internal.equations;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;

/**
 * The priced step: each user water-fills its own rate exactly, and pays for the first-order loss of
 * the others and for its power. It maximises w ln det(I + M^H H^H J^-1 H M) - tr(M^H A M), where A
 * is Q + nu I of (20) less the user's own term H^H F F^H H, and F F^H = W theta W^H.
 *
 * <p>One factorisation per station serves all its users, through Woodbury's identity. The beams'
 * directions are those for the given nu. Their powers then meet the budget exactly, which gives the
 * next nu; at a fixed point the two are equal.
 */
public final class BestResponse {
  /** Keeps I - F^H C F definite where it is below its own rounding error, at SINRs over 140 dB. */
  private static final double LEAST_REMAINDER = 1e-14;

  /** Where the budget is not spent, nu approaches 0 by this factor in each step. */
  private static final double STEEPEST_FALL = 0.1;

  private final Kernels kernels;
  private final Cells cells;
  private final Downlink downlink;
  private final Weights weights;
  private final OwnGrams grams;
  private final StreamPowers powers;
  private final StrongestModes modes;
  private final PowerMarket market = new PowerMarket();
  private final Batch whitenedChannels;
  private final Batch directions;
  private final Batch gains;
  private final Batch correction;
  private final Batch remainderFactor;
  private final Batch whitener;
  private final Batch first;
  private final Batch second;
  private double[] values = {};
  private double[] watts = {};

  /** Makes empty batches. */
  public BestResponse(Downlink downlink) {
    this.downlink = downlink;
    kernels = downlink.kernels;
    cells = downlink.cells;
    weights = new Weights(kernels, kernels.batch());
    grams = new OwnGrams(kernels);
    powers = new StreamPowers(kernels, cells);
    modes = new StrongestModes(kernels);
    whitenedChannels = kernels.batch();
    directions = kernels.batch();
    gains = kernels.batch();
    correction = kernels.batch();
    remainderFactor = kernels.batch();
    whitener = kernels.batch();
    first = kernels.batch();
    second = kernels.batch();
  }

  /** Gives each station's nu as if its users' rates harmed nobody: their slope in its power. */
  public void guessMultipliers(double[] userWeights, double[] multipliers) {
    Receivers receivers = downlink.receivers;
    values = Scalars.withRoom(values, receivers.signal.count());
    kernels.dot(receivers.filters, receivers.signal, values);
    Arrays.fill(multipliers, 0, cells.stations(), 0);
    for (int user = 0; user < cells.users(); user++) {
      multipliers[cells.stationOf(user)] +=
          userWeights[user] / Scalars.LN2 * Scalars.sum(values, user, cells.subchannels());
    }
    for (int station = 0; station < cells.stations(); station++) {
      double slope = multipliers[station];
      multipliers[station] = (slope > 0 ? slope : 1) / cells.powerWatts(station);
    }
  }

  /**
   * Replaces the precoders by every user's best response to the receivers as they are.
   *
   * @param multipliers each station's nu, which is replaced by the next one
   */
  public void respond(double[] userWeights, double[] multipliers) {
    Precoders precoders = downlink.precoders;
    weights.set(userWeights, cells.subchannels(), downlink.receivers.inverseMmse);
    precoders.factorise(downlink.receivers.filters, weights.theta, multipliers);
    kernels.solve(precoders.factor, PLAIN, cells.ownChannels, whitenedChannels);
    findModes(precoders.root);
    findDirections(precoders.root, precoders.factor);
    sharePower(userWeights, multipliers);
    powers.apply(watts, directions, precoders.beams);
  }

  /** With C = H (Q + nu I)^-1 H^H, H A^-1 H^H is C + C F (I - F^H C F)^-1 F^H C. */
  private void findModes(Batch root) {
    int count = root.count();
    grams.form(cells.partition(), whitenedChannels, gains);
    kernels.multiply(root, ADJOINT, gains, PLAIN, correction);
    kernels.identity(count, root.columns(), first);
    kernels.multiplyAdd(-1, correction, PLAIN, root, PLAIN, first);
    values = Scalars.withRoom(values, count);
    Arrays.fill(values, LEAST_REMAINDER);
    kernels.cholesky(first, 0, values, remainderFactor);
    kernels.solve(remainderFactor, PLAIN, correction, correction);
    kernels.multiplyAdd(1, correction, ADJOINT, correction, PLAIN, gains);

    kernels.cholesky(downlink.receivers.interference, 0, null, first);
    kernels.identity(count, root.rows(), whitener);
    kernels.solve(first, PLAIN, whitener, whitener);
    kernels.multiply(whitener, PLAIN, gains, PLAIN, first);
    kernels.multiply(first, PLAIN, whitener, ADJOINT, gains);
    kernels.multiply(whitener, PLAIN, downlink.receivers.signal, PLAIN, first);
    modes.find(gains, first, second);
  }

  /** A^-1 H^H x is (Q + nu I)^-1 H^H (x + F (I - F^H C F)^-1 F^H C x). */
  private void findDirections(Batch root, Batch factor) {
    kernels.multiply(whitener, ADJOINT, second, PLAIN, first);
    kernels.multiply(correction, PLAIN, first, PLAIN, second);
    kernels.solve(remainderFactor, ADJOINT, second, second);
    kernels.multiplyAdd(1, root, PLAIN, second, PLAIN, first);
    kernels.multiplyOwnBlocks(cells.partition(), whitenedChannels, first, directions);
    kernels.solve(factor, ADJOINT, directions, directions);
  }

  /** A direction d of eigenvalue g has d^H A d = g, and is received with the SINR g^2. */
  private void sharePower(double[] userWeights, double[] multipliers) {
    Partition partition = cells.partition();
    int seats = cells.seats();
    int perUser = cells.subchannels() * directions.columns() / partition.places();
    double[] norms = powers.measure(directions);
    watts = Scalars.withRoom(watts, cells.users() * perUser);
    Arrays.fill(watts, 0);
    for (int station = 0; station < cells.stations(); station++) {
      double nu = downlink.precoders.multiplier(station);
      int group = station / seats;
      market.clear(partition.size(group) * perUser);
      for (int place = 0; place < partition.size(group); place++) {
        int user = partition.member(group, place) * seats + station % seats;
        double weight = userWeights[user] / Scalars.LN2;
        for (int stream = user * perUser; stream < (user + 1) * perUser; stream++) {
          double gain = modes.value(stream);
          if (gain > 0 && norms[stream] > 0) {
            double cost = gain / norms[stream];
            market.add(stream, weight, cost > nu ? cost - nu : 0, 1 / cost / gain);
          }
        }
      }
      multipliers[station] =
          Math.max(market.share(cells.powerWatts(station), nu, watts), STEEPEST_FALL * nu);
    }
  }
}
