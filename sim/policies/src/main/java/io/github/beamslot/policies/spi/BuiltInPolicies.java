package io.github.beamslot.policies.spi;

import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.policies.internal.deadline.DeadlinePolicy;
import io.github.beamslot.policies.internal.scheduling.EarliestDeadline;
import io.github.beamslot.policies.internal.scheduling.GreatestWeightedRates;
import io.github.beamslot.policies.internal.scheduling.LargestWeightedDelay;
import io.github.beamslot.policies.internal.scheduling.ProportionalFair;
import io.github.beamslot.policies.internal.scheduling.RoundRobin;
import io.github.beamslot.policies.internal.scheduling.Scheduler;
import io.github.beamslot.policies.internal.scheduling.SolverPolicy;
import io.github.beamslot.policy.Policy;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.PolicyProvider;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.Transmission;
import io.github.beamslot.policy.UserProfile;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes the providers of the built-in policies. */
public final class BuiltInPolicies {
  /** The name of the policy that counts late packets. */
  public static final String DEADLINE = "deadline";

  /** The name of the upper bound. */
  public static final String BOUND = "bound";

  private static final String DEADLINE_REVISION = "5";

  private BuiltInPolicies() {}

  /**
   * Returns the policy that has a solver solve each slot.
   *
   * @param averageSlots the time constant of a scheduler's averages
   */
  public static PolicyProvider solver(
      SolverProvider solver, Scheduling scheduling, double averageSlots) {
    return new Provider(
        solver.name(),
        String.valueOf(solver.revision()),
        solver.needsFiniteCaps() || scheduling == Scheduling.MAX_WEIGHT,
        context ->
            new SolverPolicy(
                solver,
                context.solver(solver.name()),
                scheduler(scheduling, averageSlots, context, solver.name())));
  }

  /**
   * Returns {@code deadline}, with so many restarts in a slot at most.
   *
   * @param pilotsCost if so it goes without momentum, which nearly doubles them
   */
  public static PolicyProvider deadline(int restarts, boolean pilotsCost) {
    return new Provider(
        DEADLINE,
        DEADLINE_REVISION,
        false,
        context -> new DeadlinePolicy(context, restarts, !pilotsCost));
  }

  /** Returns {@code bound}. No real solver delivers any packet sooner. */
  public static PolicyProvider bound() {
    return new Provider(BOUND, "1", false, context -> slot -> Transmission.eachAlone());
  }

  private static @Nullable Scheduler scheduler(
      Scheduling scheduling, double averageSlots, PolicyContext context, String solver) {
    List<UserProfile> users = context.users();
    UnaryOperator<Scheduler> narrowed =
        weights -> new GreatestWeightedRates(weights, context, solver);
    return switch (scheduling) {
      case NONE -> null;
      case PF -> narrowed.apply(new ProportionalFair(users.size(), averageSlots));
      case ROUND_ROBIN -> new RoundRobin(context);
      case MAX_WEIGHT -> narrowed.apply((slot, problem) -> waitingBits(slot));
      case MLWDF -> narrowed.apply(new LargestWeightedDelay(users, averageSlots));
      case EDF -> new EarliestDeadline(context);
    };
  }

  private static double[] waitingBits(SlotView slot) {
    double[] bits = slot.retransmissionBits();
    double[] queueBits = slot.queueBits();
    Arrays.setAll(bits, user -> queueBits[user] + bits[user]);
    return bits;
  }

  private record Provider(
      String name, String revision, boolean needsQueues, Function<PolicyContext, Policy> maker)
      implements PolicyProvider {
    @Override
    public Policy create(PolicyContext context) {
      return maker.apply(context);
    }
  }
}
