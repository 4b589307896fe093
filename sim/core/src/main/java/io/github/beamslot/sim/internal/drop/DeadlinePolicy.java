package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.internal.solvers.PricedSolution;
import io.github.beamslot.engine.internal.solvers.PricedSolver;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The solver {@code deadline}, whose objective counts late packets. Each queue's {@link Urgency}
 * gives a floor and its price, and its {@link BacklogCost} a weight. It sees only the queues, the
 * channels as the stations have known them so far, and the mean traffic that (8) also takes.
 */
final class DeadlinePolicy {
  /** Floors run this far ahead of the least rate that would do, in case others need more later. */
  private static final double PACE = 1.07;

  /** In late packets per packet of mean size: keeps queues that are in no danger moving. */
  private static final double LEAST_WEIGHT = 0.008;

  /** A varying rate makes more packets late than the steady one of the queueing model. */
  private static final double BACKLOG_WEIGHT = 1.3;

  /** Packets count for less by a factor e if they come so many deadlines later. */
  private static final double HORIZON_DEADLINES = 9;

  /** A queue in danger is served this much faster than its user's long-run rate. */
  private static final double SPRINT = 1.25;

  /** The rest is a fresh start, without which a stream at zero would never come back. */
  private static final double WARM_SHARE = 0.7;

  /** A slot gets a restart for each such loss to sharing, in late packets per backlogged user. */
  private static final double LOSS_PER_RESTART = 0.006;

  /** Floors and caps rise by this times the channels' relative error in amplitude. */
  private static final double MARGIN_PER_ERROR = 1.5;

  /** So does the least weight: a packet that is left to its last slot may then miss it. */
  private static final double WEIGHT_PER_ERROR = 0.4;

  private final List<Flow> flows;
  private final List<Outlook> outlooks;
  private final PricedSolver solver;
  private final Solver starter;
  private final int mostRestarts;
  private final UniformRandomProvider random;
  private final double meanPacketBits;
  private @Nullable PricedSolution latest;

  /** Takes as its starter a solver that gives the fresh start, with no iteration. */
  DeadlinePolicy(
      List<Flow> flows,
      PricedSolver solver,
      Solver starter,
      int mostRestarts,
      UniformRandomProvider random) {
    this.flows = flows;
    this.solver = solver;
    this.starter = starter;
    this.mostRestarts = mostRestarts;
    this.random = random;
    outlooks = Stream.generate(Outlook::new).limit(flows.size()).toList();
    meanPacketBits =
        flows.stream()
            .mapToDouble(Flow::meanPacketBits)
            .filter(bits -> bits > 0)
            .average()
            .orElse(1);
  }

  /**
   * Decides a slot in which someone has data.
   *
   * @param problem as any other solver would get it
   * @param symbols the bits that 1 bit/s/Hz carries in this slot
   */
  Decision decide(int slot, Problem problem, double symbols) {
    double[] aloneRates = Evaluator.interferenceFreeRates(problem);
    for (int user = 0; user < flows.size(); user++) {
      if (problem.cap(user) > 0) {
        outlooks.get(user).observe(slot, aloneRates[user]);
      }
    }
    double[] floorPrices = new double[flows.size()];
    Problem steered = steered(slot, problem, symbols, floorPrices);
    double[] fresh = starter.solve(steered).precoders();
    Problem started = steered.toBuilder().initialPrecoders(warmed(fresh, problem)).build();
    PricedSolution first = solver.solve(started, floorPrices, latest);
    double loss = lossPerUser(steered, aloneRates, first.objective()) * symbols / meanPacketBits;
    Restarts restarts = new Restarts(solver, steered, floorPrices, first);
    restarts.search((int) Math.min(mostRestarts, loss / LOSS_PER_RESTART), fresh, random);

    latest = restarts.best();
    for (int user = 0; user < flows.size(); user++) {
      if (problem.cap(user) > aloneRates[user]) {
        outlooks.get(user).achieved(latest.solution().rates()[user]);
      }
    }
    return restarts.decision();
  }

  /**
   * Weights, and the prices that it fills in, are in late packets per packet of mean size. A user's
   * own weight scales only the first: every user's deadlines count alike.
   */
  private Problem steered(int slot, Problem problem, double symbols, double[] floorPrices) {
    // Rates on the true channel fall short of those planned on an estimate.
    double error = Math.sqrt(1 - problem.reliability() * problem.reliability());
    double margin = 1 + MARGIN_PER_ERROR * error;
    double greatestWeight =
        IntStream.range(0, flows.size()).mapToDouble(problem::weight).max().orElseThrow();
    double[] weights = new double[flows.size()];
    double[] floors = new double[flows.size()];
    double[] caps = new double[flows.size()];
    for (int user = 0; user < flows.size(); user++) {
      Flow flow = flows.get(user);
      Outlook outlook = outlooks.get(user);
      double worth = LEAST_WEIGHT + WEIGHT_PER_ERROR * error;
      floors[user] = problem.floor(user); // A full buffer keeps its own, whatever it costs.
      floorPrices[user] = Double.POSITIVE_INFINITY;
      caps[user] = margin * problem.cap(user);
      if (flow.queue().size() > 0) {
        Urgency urgency =
            Urgency.of(
                flow.queue(),
                slot,
                flow.deadlineSlots(),
                slots -> outlook.aloneRate(slots) * symbols);
        worth += meanPacketBits * backlogCost(flow, outlook.sharedRate() * symbols);
        floors[user] = margin * PACE * urgency.neededBits() / symbols;
        floorPrices[user] = meanPacketBits * urgency.latePacketsPerBit();
      }
      weights[user] = worth * problem.weight(user) / greatestWeight;
    }
    return problem.toBuilder().weights(weights).floors(floors).caps(caps).build();
  }

  private static double backlogCost(Flow flow, double serviceBits) {
    double discount = 1 / (HORIZON_DEADLINES * flow.deadlineSlots());
    return BACKLOG_WEIGHT
        * new BacklogCost(flow.arrivalsPerSlot(), flow.meanPacketBits(), serviceBits, discount)
            .latePacketsPerBit(flow.queueBits() - SPRINT * serviceBits * flow.deadlineSlots());
  }

  private double[] warmed(double[] fresh, Problem problem) {
    if (latest == null) {
      return fresh;
    }
    double[] kept = latest.solution().precoders();
    double[] start = fresh.clone();
    int length = start.length / flows.size();
    for (int user = 0; user < flows.size(); user++) {
      if (problem.cap(user) > 0 && outlooks.get(user).continues()) {
        for (int i = user * length; i < (user + 1) * length; i++) {
          start[i] = WARM_SHARE * kept[i] + (1 - WARM_SHARE) * fresh[i];
        }
      }
    }
    return start;
  }

  /**
   * Returns how far an objective is below that of users who each have the network to themselves.
   */
  private static double lossPerUser(Problem problem, double[] aloneRates, double objective) {
    double ideal = 0;
    int backlogged = 0;
    for (int user = 0; user < aloneRates.length; user++) {
      ideal += problem.weight(user) * Math.min(aloneRates[user], problem.cap(user));
      backlogged += problem.cap(user) > 0 ? 1 : 0;
    }
    return (ideal - objective) / backlogged;
  }
}
