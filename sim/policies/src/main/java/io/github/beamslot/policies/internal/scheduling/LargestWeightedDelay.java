package io.github.beamslot.policies.internal.scheduling;

import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.PacketList;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.UserProfile;
import java.util.List;

/**
 * Modified largest weighted delay first (M-LWDF): a user's priority is a W / r. W is the delay of
 * its oldest packet, a = -ln(target outage) / deadline, and r is the mean rate of its channel. A
 * full buffer has no delay, and takes a W = 1.
 */
public final class LargestWeightedDelay implements Scheduler {
  /** In bit/s/Hz: keeps the priority of a zero channel finite. */
  private static final double LEAST_RATE = 1e-6;

  private final List<UserProfile> users;
  private final double averageSlots;
  private final double[] meanRates;
  private final int[] samples;

  /** Takes the time constant of the mean rate, counted in the slots in which a user has data. */
  public LargestWeightedDelay(List<UserProfile> users, double averageSlots) {
    this.users = users;
    this.averageSlots = averageSlots;
    meanRates = new double[users.size()];
    samples = new int[users.size()];
  }

  @Override
  public double[] priorities(SlotView slot, Problem problem) {
    double[] aloneRates = Evaluator.interferenceFreeRates(problem);
    double[] priorities = new double[users.size()];
    for (int user = 0; user < priorities.length; user++) {
      if (problem.cap(user) > 0) {
        samples[user]++;
        meanRates[user] +=
            (aloneRates[user] - meanRates[user]) / Math.min(samples[user], averageSlots);
        priorities[user] =
            weightedDelay(users.get(user), slot.packets(user))
                / Math.max(LEAST_RATE, meanRates[user]);
      }
    }
    return priorities;
  }

  /** The delay counts the present slot, as latency does. */
  private static double weightedDelay(UserProfile user, PacketList packets) {
    return packets.size() == 0
        ? 1
        : -StrictMath.log(user.targetOutage()) / user.deadlineSlots() * (packets.ageSlots(0) + 1);
  }
}
