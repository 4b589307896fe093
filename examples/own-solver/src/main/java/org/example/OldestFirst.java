package org.example;

import io.github.beamslot.engine.Solver;
import io.github.beamslot.policy.PacketList;
import io.github.beamslot.policy.Policy;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.PolicyProvider;
import io.github.beamslot.policy.Transmission;

/** Has {@code newton} weigh each user by the age of its oldest packet, to the power alpha. */
public final class OldestFirst implements PolicyProvider {
  @Override
  public String name() {
    return "oldest-first";
  }

  @Override
  public Policy create(PolicyContext context) {
    Solver solver = context.solver("newton");
    double alpha = context.parameter("alpha", 1);
    return slot -> {
      double[] weights = new double[context.users().size()];
      for (int user = 0; user < weights.length; user++) {
        PacketList packets = slot.packets(user);
        weights[user] = packets.size() == 0 ? 1 : Math.pow(1 + packets.ageSlots(0), alpha);
      }
      return Transmission.of(solver.solve(slot.problem().toBuilder().weights(weights).build()));
    };
  }
}
