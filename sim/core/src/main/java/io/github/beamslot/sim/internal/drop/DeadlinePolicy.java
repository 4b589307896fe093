package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.sim.internal.traffic.PacketQueue;
import java.util.List;

/** The solver {@code deadline}: floors and weights from the packets' own deadlines. */
final class DeadlinePolicy {
  private static final double PACE = 1.2;
  private static final double MOST_WEIGHT = 5;

  private final List<Flow> flows;
  private final Problem template;

  DeadlinePolicy(List<Flow> flows, Problem template) {
    this.flows = flows;
    this.template = template;
  }

  Solution solve(int slot, Problem problem, double symbols, Solver solver) {
    double[] floors = new double[flows.size()];
    double[] weights = new double[flows.size()];
    for (int user = 0; user < floors.length; user++) {
      Flow flow = flows.get(user);
      PacketQueue queue = flow.queue();
      double bits = 0;
      double worth = 1 / MOST_WEIGHT;
      for (int position = 0; position < queue.size(); position++) {
        bits += queue.bitsLeft(position);
        int slack = flow.deadlineSlots() - (slot - queue.arrivalSlot(position));
        if (slack > 0) {
          floors[user] = Math.max(floors[user], PACE * bits / slack / symbols);
        }
        worth = Math.max(worth, (position + 1) * flow.meanPacketBits() / bits);
      }
      weights[user] = template.weight(user) * Math.min(worth, MOST_WEIGHT);
    }
    return solver.solve(problem.toBuilder().floors(floors).weights(weights).build());
  }
}
