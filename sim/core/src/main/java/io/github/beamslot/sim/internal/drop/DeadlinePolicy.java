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
 * The solver {@code deadline}, which solves the problem that {@link Steering} makes of each slot.
 * It sees only the queues, the channels as the stations have known them so far, and the mean
 * traffic that (8) also takes.
 */
final class DeadlinePolicy {
  /** The rest is a fresh start, without which a stream at zero would never come back. */
  private static final double WARM_SHARE = 0.7;

  /** A queue within this factor of the rate is what limited it. */
  private static final double NEARLY_EMPTIED = 1.01;

  private final List<Outlook> outlooks;
  private final List<UsualCost> costs;
  private final Steering steering;
  private final PricedSolver solver;
  private final Solver starter;
  private final RestartSchedule schedule;
  private final UniformRandomProvider random;
  private @Nullable PricedSolution latest;

  /**
   * Makes the policy for one drop.
   *
   * @param starter gives the fresh start, with no iteration
   * @param pilotShare of a slot's symbols, which each backlogged user is charged
   */
  DeadlinePolicy(
      List<Flow> flows,
      PricedSolver solver,
      Solver starter,
      int mostRestarts,
      double pilotShare,
      UniformRandomProvider random) {
    this.solver = solver;
    this.starter = starter;
    schedule = new RestartSchedule(mostRestarts);
    this.random = random;
    outlooks = Stream.generate(Outlook::new).limit(flows.size()).toList();
    costs = Stream.generate(UsualCost::new).limit(flows.size()).toList();
    steering = new Steering(flows, outlooks, costs, pilotShare);
  }

  /**
   * Decides a slot in which someone has data.
   *
   * @param problem as any other solver would get it
   * @param symbols the bits that 1 bit/s/Hz carries in this slot
   */
  Decision decide(int slot, Problem problem, double symbols) {
    double[] aloneRates = Evaluator.interferenceFreeRates(problem);
    for (int user = 0; user < outlooks.size(); user++) {
      if (problem.cap(user) > 0) {
        outlooks.get(user).observe(slot, aloneRates[user]);
      }
    }
    Steering.Steered steered = steering.steer(slot, problem, symbols);
    double[] fresh = starter.solve(steered.problem()).precoders();
    Problem started =
        steered.problem().toBuilder().initialPrecoders(warmed(fresh, problem)).build();
    // Without restarts the iterations are a strict limit, on which charged pilots rely.
    PricedSolution first =
        schedule.allowsAny()
            ? solver.solveThoroughly(started, steered.bids(), latest)
            : solver.solve(started, steered.bids(), latest);
    double loss =
        steering.latePackets(lossPerUser(steered, aloneRates, first.objective()), symbols);
    Restarts restarts = new Restarts(solver, steered, first);
    restarts.search(schedule.next(loss), fresh, random);

    latest = restarts.best();
    learn(latest, problem, aloneRates);
    return restarts.decision();
  }

  private void learn(PricedSolution solved, Problem problem, double[] aloneRates) {
    double[] rates = solved.solution().rates();
    for (int user = 0; user < rates.length; user++) {
      if (problem.cap(user) > aloneRates[user]) {
        outlooks.get(user).achieved(rates[user]);
      }
      if (problem.cap(user) > NEARLY_EMPTIED * rates[user]) {
        costs.get(user).paid(solved.ratePrices()[user]);
      }
    }
  }

  private double[] warmed(double[] fresh, Problem problem) {
    if (latest == null) {
      return fresh;
    }
    double[] kept = latest.solution().precoders();
    double[] start = fresh.clone();
    int length = start.length / outlooks.size();
    for (int user = 0; user < outlooks.size(); user++) {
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
  private static double lossPerUser(
      Steering.Steered steered, double[] aloneRates, double objective) {
    Problem problem = steered.problem();
    long backlogged =
        IntStream.range(0, aloneRates.length).filter(user -> problem.cap(user) > 0).count();
    return (PricedSolver.objective(problem, steered.bids(), aloneRates) - objective) / backlogged;
  }
}
