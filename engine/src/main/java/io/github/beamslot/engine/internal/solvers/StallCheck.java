package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.BestResponse;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.slot.Cohort;
import java.util.List;

/**
 * Tells a solver that has arrived from one that only crawls. At high SNR the paper's iterations
 * change the objective by less than any tolerance, and have a small KKT residual, far from an
 * optimum. One priced step from there shows it.
 */
final class StallCheck {
  private final Cohort cohort;
  private final BestResponse response;

  StallCheck(Cohort cohort) {
    this.cohort = cohort;
    response = new BestResponse(cohort.downlink);
  }

  /** Tells the ascents what a priced step from their solutions reaches. It spoils the cohort. */
  void check(List<Ascent> ascents, double[][] precoders) {
    if (ascents.stream().noneMatch(Ascent::claimsAnOptimum)) {
      return;
    }
    Downlink downlink = cohort.downlink;
    int seats = cohort.seats();
    double[] prices = new double[downlink.cells.users()];
    for (int seat = 0; seat < seats; seat++) {
      Ascent ascent = ascents.get(seat);
      for (int member = 0; member < ascent.rates.length; member++) {
        prices[member * seats + seat] = price(ascent, member);
      }
    }
    double[] multipliers = new double[downlink.cells.stations()];
    cohort.uploadPrecoders(seat -> precoders[seat]);
    downlink.transmit();
    downlink.receivers.update();
    response.guessMultipliers(prices, multipliers);
    response.respond(prices, multipliers);
    downlink.transmit();
    downlink.receivers.update();
    double[] rates = new double[prices.length];
    downlink.receivers.rates(downlink.cells.subchannels(), rates);
    double[] own = new double[rates.length / seats];
    for (int seat = 0; seat < seats; seat++) {
      Scalars.gather(rates, seat, seats, own, own.length);
      ascents.get(seat).compareWith(own);
    }
  }

  /** The dual of a user with no rate and no floor is arbitrary, and may be far above its weight. */
  private static double price(Ascent ascent, int member) {
    double weight = ascent.demands.weights[member];
    double dual = ascent.bestDuals.length > 0 ? ascent.bestDuals[member] : weight;
    return ascent.demands.floors[member] > 0 ? dual : Math.min(dual, weight);
  }
}
