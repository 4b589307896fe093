package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.internal.solvers.Bid;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns the queues into an objective that counts late packets. Each queue's {@link Urgency} gives
 * an {@link Offer}, and its {@link BacklogCost} a weight; a {@link Correction} scales them. Weights
 * and prices are in late packets per packet of mean size.
 */
final class Steering {
  private static final double FULL_BUFFER_WEIGHT = 0.008;

  /** Keeps a queue that is in no danger moving, if its traffic takes its whole rate alone. */
  private static final double LEAST_WEIGHT = 0.0123;

  /** That weight falls with a user's {@link Rivalry#load()}: a strong one can catch up at will. */
  private static final double LOAD_EXPONENT = 0.6;

  private static final double LEAST_LOAD = 1e-3;

  /** A varying rate makes more packets late than the steady one of the queueing model. */
  private static final double BACKLOG_WEIGHT = 1.6;

  /** Packets count for less by a factor e if they come so many deadlines later. */
  private static final double HORIZON_DEADLINES = 3.2;

  /** A queue in danger is served this much faster than its user's long-run rate. */
  private static final double SPRINT = 1.4;

  /** Bits beyond what can be on time count only so much, since the channel may recover. */
  private static final double OVERLOAD_SHARE = 0.3;

  /** A floor's price is a limit: about this share of it is really at stake. */
  private static final double PRICE_AT_STAKE = 0.1;

  /** Floors and caps rise by this times the channels' relative error in amplitude. */
  private static final double MARGIN_PER_ERROR = 1.5;

  /** So does the least weight: a packet that is left to its last slot may then miss it. */
  private static final double WEIGHT_PER_ERROR = 0.4;

  /** A user takes its share of the symbols as pilots until its queue is empty, so it hurries. */
  private static final double WEIGHT_PER_PILOT_SHARE = 5;

  private final List<Flow> flows;
  private final List<Outlook> outlooks;
  private final List<UsualCost> costs;
  private final double pilotShare;
  private final double meanPacketBits;

  /** A problem with weights, floors and caps of our own, and a bid for each floor. */
  record Steered(Problem problem, List<Bid> bids) {}

  Steering(List<Flow> flows, List<Outlook> outlooks, List<UsualCost> costs, double pilotShare) {
    this.flows = flows;
    this.outlooks = outlooks;
    this.costs = costs;
    this.pilotShare = pilotShare;
    meanPacketBits =
        flows.stream()
            .mapToDouble(Flow::meanPacketBits)
            .filter(bits -> bits > 0)
            .average()
            .orElse(1);
  }

  /** Converts a difference between two objectives. */
  double latePackets(double difference, double symbols) {
    return difference * symbols / meanPacketBits;
  }

  /** A user's own weight scales only its weight here: every user's deadlines count alike. */
  Steered steer(int slot, Problem problem, double symbols) {
    // Rates on the true channel fall short of those planned on an estimate.
    double error = Math.sqrt(1 - problem.reliability() * problem.reliability());
    double margin = 1 + MARGIN_PER_ERROR * error;
    double hurry = WEIGHT_PER_ERROR * error + WEIGHT_PER_PILOT_SHARE * pilotShare;
    double greatestWeight = users().mapToDouble(problem::weight).max().orElseThrow();
    List<Urgency> urgencies = users().mapToObj(user -> urgency(user, slot, symbols)).toList();
    double[] backlogCosts = users().mapToDouble(user -> backlogCost(user, symbols)).toArray();
    List<Rivalry> own =
        users()
            .mapToObj(user -> rivalry(user, urgencies.get(user), backlogCosts[user], symbols))
            .toList();
    List<Rivalry> rivals = Rivalry.ofOthers(users().map(problem::serving).toArray(), own);
    double[] weights = new double[flows.size()];
    double[] floors = new double[flows.size()];
    double[] caps = new double[flows.size()];
    List<Bid> bids = new ArrayList<>();
    for (int user = 0; user < flows.size(); user++) {
      double favour = problem.weight(user) / greatestWeight;
      if (flows.get(user).queue().size() > 0) {
        Urgency urgency = urgencies.get(user);
        Situation situation = situation(user, urgency, rivals.get(user), symbols);
        Correction correction = Correction.of(situation);
        double worth = meanPacketBits * backlogCosts[user] * correction.weight();
        weights[user] = favour * (leastWeight(own.get(user)) + hurry + worth);
        double price = meanPacketBits * urgency.latePacketsPerBit() * correction.price();
        Offer offer = Offer.of(situation, correction, weights[user], price, costs.get(user).mean());
        floors[user] = margin * offer.floorBits() / symbols;
        bids.add(offer.bid());
      } else {
        weights[user] = favour * (FULL_BUFFER_WEIGHT + WEIGHT_PER_ERROR * error);
        floors[user] = problem.floor(user); // A full buffer keeps its own, whatever it costs.
        bids.add(Bid.FIRM);
      }
      caps[user] = margin * problem.cap(user);
    }
    return new Steered(
        problem.toBuilder().weights(weights).floors(floors).caps(caps).build(), bids);
  }

  private static double leastWeight(Rivalry own) {
    return LEAST_WEIGHT * StrictMath.pow(Math.max(LEAST_LOAD, own.load()), LOAD_EXPONENT);
  }

  private IntStream users() {
    return IntStream.range(0, flows.size());
  }

  private Urgency urgency(int user, int slot, double symbols) {
    Flow flow = flows.get(user);
    Outlook outlook = outlooks.get(user);
    return Urgency.of(
        flow.queue(), slot, flow.deadlineSlots(), slots -> outlook.aloneRate(slots) * symbols);
  }

  private Rivalry rivalry(int user, Urgency urgency, double backlogCost, double symbols) {
    double bits = Math.min(flows.get(user).queueBits(), outlooks.get(user).aloneRate(1) * symbols);
    double stake =
        backlogCost * bits + PRICE_AT_STAKE * urgency.latePacketsPerBit() * urgency.neededBits();
    return Rivalry.of(busyShare(user, symbols), urgency.strain(), stake);
  }

  private Situation situation(int user, Urgency urgency, Rivalry rivals, double symbols) {
    Flow flow = flows.get(user);
    Outlook outlook = outlooks.get(user);
    double fill = outlook.shareOf(flow.queueBits() / flow.deadlineSlots() / symbols);
    return new Situation(urgency, rivals, busyShare(user, symbols), fill, outlook.trend());
  }

  private double busyShare(int user, double symbols) {
    Flow flow = flows.get(user);
    return outlooks.get(user).shareOf(flow.arrivalsPerSlot() * flow.meanPacketBits() / symbols);
  }

  private double backlogCost(int user, double symbols) {
    Flow flow = flows.get(user);
    if (flow.queue().size() == 0) {
      return 0;
    }
    double serviceBits = outlooks.get(user).sharedRate() * symbols;
    double discount = 1 / (HORIZON_DEADLINES * flow.deadlineSlots());
    double excessBits = flow.queueBits() - SPRINT * serviceBits * flow.deadlineSlots();
    return BACKLOG_WEIGHT
        * new BacklogCost(flow.arrivalsPerSlot(), flow.meanPacketBits(), serviceBits, discount)
            .latePacketsPerBit(Math.min(excessBits, OVERLOAD_SHARE * excessBits));
  }
}
