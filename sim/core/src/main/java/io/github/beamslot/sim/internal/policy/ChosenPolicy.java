package io.github.beamslot.sim.internal.policy;

import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.policy.PolicyProvider;
import java.util.Optional;

/**
 * The policy that a case runs.
 *
 * @param provider makes it
 * @param origin whose code it is
 * @param solver the solver that it is known to run, if any
 */
public record ChosenPolicy(
    PolicyProvider provider, Origin origin, Optional<SolverProvider> solver) {
  /** Whose code decides the slots, and so how far it is trusted. */
  public enum Origin {
    /** Ours alone. It may read shared channels and share solves. */
    BUILT_IN,
    /** A user's solver. It gets its own channels, and answers for its rates on them. */
    OWN_SOLVER,
    /** A user's policy. It gets its own channels, and only its precoders count. */
    OWN_POLICY
  }
}
