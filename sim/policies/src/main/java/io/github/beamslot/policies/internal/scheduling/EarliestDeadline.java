package io.github.beamslot.policies.internal.scheduling;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.PacketList;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.UserProfile;

/**
 * Earliest deadline first: each station serves the users whose oldest packets are due soonest, each
 * with the priority 1 over the slots that it has left. Full buffers take turns at what remains.
 */
public final class EarliestDeadline implements Scheduler {
  private final Turns turns;
  private final double fullBufferSlots;

  /** Starts a drop. */
  public EarliestDeadline(PolicyContext context) {
    turns = Turns.bySeparableUsers(context);
    fullBufferSlots =
        context.users().stream().mapToInt(UserProfile::deadlineSlots).max().orElseThrow() + 1.0;
  }

  @Override
  public double[] priorities(SlotView slot, Problem problem) {
    double[] slotsLeft = new double[problem.dimensions().users()];
    double[] queueBits = slot.queueBits();
    double[] retransmissionBits = slot.retransmissionBits();
    for (int user = 0; user < slotsLeft.length; user++) {
      PacketList packets = slot.packets(user);
      slotsLeft[user] = packets.size() == 0 ? fullBufferSlots : packets.slotsLeft(0);
      if (retransmissionBits[user] > 0 && packets.size() == 0 && Double.isFinite(queueBits[user])) {
        slotsLeft[user] = 1; // Only a failed block keeps its packets waiting.
      }
    }
    return turns.take(
        problem, (user, aloneRate) -> slotsLeft[user], user -> 1 / Math.max(1, slotsLeft[user]));
  }
}
