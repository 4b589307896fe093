package io.github.beamslot.policies.internal.deadline;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.UserProfile;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns the queues into an objective that counts late packets. Each queue's {@link Urgency} gives a
 * floor and its price, and its {@link BacklogCost} a weight. Weights and prices are in late packets
 * per packet of mean size.
 */
final class LatePacketObjective {
  private static final double FULL_BUFFER_WEIGHT = 0.008;

  /** Keeps a queue that is in no danger moving, if its traffic takes its whole rate alone. */
  private static final double LEAST_WEIGHT = 0.0123;

  /** That weight falls with a user's load: a strong one can catch up at will. */
  private static final double LOAD_EXPONENT = 0.6;

  private static final double LEAST_LOAD = 1e-3;

  /** Floors run this far ahead of the least rate that would do, in case others need more later. */
  private static final double PACE = 1.07;

  /** A varying rate makes more packets late than the steady one of the queueing model. */
  private static final double BACKLOG_WEIGHT = 1.6;

  /** Packets count for less by a factor e if they come so many deadlines later. */
  private static final double HORIZON_DEADLINES = 3.2;

  /** A queue in danger is served this much faster than its user's long-run rate. */
  private static final double SPRINT = 1.4;

  /** Bits beyond what can be on time count only so much, since the channel may recover. */
  private static final double OVERLOAD_SHARE = 0.3;

  /** Floors and caps rise by this times the channels' relative error in amplitude. */
  private static final double MARGIN_PER_ERROR = 1.5;

  /** So does the least weight: a packet that is left to its last slot may then miss it. */
  private static final double WEIGHT_PER_ERROR = 0.4;

  /** A user takes its share of the symbols as pilots until its queue is empty, so it hurries. */
  private static final double WEIGHT_PER_PILOT_SHARE = 5;

  private final List<UserProfile> users;
  private final List<RateForecast> forecasts;
  private final double meanPacketBits;
  private final double greatestWeight;

  LatePacketObjective(List<UserProfile> users, List<RateForecast> forecasts) {
    this.users = users;
    this.forecasts = forecasts;
    meanPacketBits =
        users.stream()
            .mapToDouble(UserProfile::meanPacketBits)
            .filter(bits -> bits > 0)
            .average()
            .orElse(1);
    greatestWeight = users.stream().mapToDouble(UserProfile::weight).max().orElseThrow();
  }

  /** A user's own weight scales only its weight here: every user's deadlines count alike. */
  Problem pose(SlotView slot, Problem problem) {
    // Rates on the true channel fall short of those planned on an estimate.
    double error = Math.sqrt(1 - problem.reliability() * problem.reliability());
    double margin = 1 + MARGIN_PER_ERROR * error;
    double hurry =
        WEIGHT_PER_ERROR * error + WEIGHT_PER_PILOT_SHARE * slot.pilotShare() / backlogged(problem);
    double[] queueBits = slot.queueBits();
    double[] weights = new double[users.size()];
    double[] floors = new double[users.size()];
    double[] prices = new double[users.size()];
    double[] caps = new double[users.size()];
    for (int user = 0; user < users.size(); user++) {
      double favour = problem.weight(user) / greatestWeight;
      if (slot.packets(user).size() > 0) {
        Urgency urgency = urgency(slot, user, queueBits[user]);
        double worth = meanPacketBits * backlogCost(slot, user, queueBits[user]);
        weights[user] = favour * (leastWeight(slot, user) + hurry + worth);
        floors[user] = margin * slot.rateFor(user, PACE * urgency.neededBits());
        prices[user] = meanPacketBits * urgency.latePacketsPerBit();
      } else {
        weights[user] = favour * (FULL_BUFFER_WEIGHT + WEIGHT_PER_ERROR * error);
        floors[user] = problem.floor(user); // A full buffer keeps its own, whatever it costs.
        prices[user] = Double.POSITIVE_INFINITY;
      }
      caps[user] = Math.min(margin * problem.cap(user), slot.mostRate(user));
    }
    return problem.toBuilder()
        .weights(weights)
        .floors(floors)
        .floorPrices(prices)
        .caps(caps)
        .build();
  }

  static long backlogged(Problem problem) {
    return IntStream.range(0, problem.dimensions().users())
        .filter(user -> problem.cap(user) > 0)
        .count();
  }

  private Urgency urgency(SlotView slot, int user, double queueBits) {
    return Urgency.of(
        slot.packets(user),
        queueBits,
        slots -> slot.bitsAt(user, forecasts.get(user).aloneRate(slots)));
  }

  private double leastWeight(SlotView slot, int user) {
    UserProfile profile = users.get(user);
    double busyShare =
        profile.arrivalsPerSlot()
            * profile.meanPacketBits()
            / slot.bitsAt(user, forecasts.get(user).aloneRate(1));
    // A user whose traffic far exceeds its rate is given up, and competes little.
    double load = busyShare > 1 ? 1 / busyShare : busyShare;
    return LEAST_WEIGHT * StrictMath.pow(load > LEAST_LOAD ? load : LEAST_LOAD, LOAD_EXPONENT);
  }

  private double backlogCost(SlotView slot, int user, double queueBits) {
    UserProfile profile = users.get(user);
    double serviceBits = slot.bitsAt(user, forecasts.get(user).sharedRate());
    double discount = 1 / (HORIZON_DEADLINES * profile.deadlineSlots());
    double excessBits = queueBits - SPRINT * serviceBits * profile.deadlineSlots();
    return BACKLOG_WEIGHT
        * new BacklogCost(
                profile.arrivalsPerSlot(), profile.meanPacketBits(), serviceBits, discount)
            .latePacketsPerBit(Math.min(excessBits, OVERLOAD_SHARE * excessBits));
  }
}
