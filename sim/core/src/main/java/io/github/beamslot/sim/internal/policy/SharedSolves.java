package io.github.beamslot.sim.internal.policy;

import io.github.beamslot.engine.Message;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The present slot's solves in which queues play no part. Cases that pose the same problem on one
 * channel, as {@code wmmse} does at every load of a sweep, share one.
 */
public final class SharedSolves {
  private final Map<Object, Solved> solves = new HashMap<>();
  private final IdentityHashMap<Solution, double[]> trueRates = new IdentityHashMap<>();

  /** A solution, and the messages passed on the way to it. */
  record Solved(Solution solution, List<Message> messages) {}

  /** Forgets the slot that has ended. */
  public void clear() {
    solves.clear();
    trueRates.clear();
  }

  /** Returns a solution's rates on the true channel, which are worked out once. */
  public double[] trueRates(Solution solution, Supplier<double[]> evaluation) {
    return trueRates.computeIfAbsent(solution, key -> evaluation.get());
  }

  /**
   * Returns an earlier case's solve of a problem, or makes it.
   *
   * @param setting is equal for cases whose problems differ in weights, floors and caps at most
   */
  Solved solve(Solver solver, Object setting, Problem problem, Supplier<Solved> solve) {
    int users = problem.dimensions().users();
    if (problem.initialPrecoders().isPresent()) {
      return solve.get();
    }
    double[] demands = new double[2 * users];
    for (int user = 0; user < users; user++) {
      if (Double.isFinite(problem.cap(user))) {
        return solve.get();
      }
      demands[user] = problem.weight(user);
      demands[users + user] = problem.floor(user);
    }
    // A buffer, unlike an array, is equal to another with the same values.
    return solves.computeIfAbsent(
        List.of(solver, setting, DoubleBuffer.wrap(demands)), key -> solve.get());
  }
}
