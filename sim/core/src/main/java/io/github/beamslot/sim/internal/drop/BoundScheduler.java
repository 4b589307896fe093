package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.sim.internal.channel.SlotChannels;
import java.util.List;

/**
 * The pseudo-solver {@code bound}: each backlogged user alone in the network, water-filling its
 * station's whole power on the true channel. No real solver delivers any packet sooner.
 */
final class BoundScheduler implements Scheduler {
  private final Problem template;
  private final SlotChannels.View truth;
  private final List<Flow> flows;

  BoundScheduler(Problem template, SlotChannels channels, List<Flow> flows) {
    this.template = template;
    this.truth = channels.truth();
    this.flows = flows;
  }

  @Override
  public Allocation allocate(int slot) {
    double[] caps = new double[flows.size()];
    double[] stationWatts = new double[template.dimensions().stations()];
    for (int user = 0; user < caps.length; user++) {
      if (flows.get(user).queueBits() > 0) {
        truth.need(slot, user);
        caps[user] = Double.POSITIVE_INFINITY;
        stationWatts[template.serving(user)] = template.powerWatts(template.serving(user));
      }
    }
    double[] rates = Evaluator.interferenceFreeRates(template.toBuilder().caps(caps).build());
    return new Allocation(
        rates,
        stationWatts,
        user -> caps[user] > 0 ? stationWatts[template.serving(user)] : 0,
        0,
        0,
        List.of());
  }
}
