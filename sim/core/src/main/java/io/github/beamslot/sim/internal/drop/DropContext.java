package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.UserProfile;
import io.github.beamslot.sim.internal.channel.SlotChannels;
import io.github.beamslot.sim.internal.policy.CaseSolvers;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** What a policy is told of its drop. */
final class DropContext implements PolicyContext {
  private final int drop;
  private final CaseSettings settings;
  private final Dimensions dimensions;
  private final int streams;
  private final List<UserProfile> users;
  private final RandomGenerator random;
  private final CaseSolvers solvers;

  DropContext(
      SlotChannels channels,
      CaseSettings settings,
      Problem truth,
      List<UserProfile> users,
      CaseSolvers solvers) {
    drop = channels.drop();
    this.settings = settings;
    dimensions = truth.dimensions();
    streams = truth.streams();
    this.users = users;
    random = channels.random("policy")::nextLong;
    this.solvers = solvers;
  }

  @Override
  public int drop() {
    return drop;
  }

  @Override
  public Dimensions dimensions() {
    return dimensions;
  }

  @Override
  public int streams() {
    return streams;
  }

  @Override
  public double slotMs() {
    return settings.loop().slotMs();
  }

  @Override
  public List<UserProfile> users() {
    return users;
  }

  @Override
  public Map<String, Object> parameters() {
    return settings.parameters();
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  @Override
  public SolverOptions options(String solver) {
    return solvers.options(solver);
  }

  @Override
  public Solver solver(String name, SolverOptions options) {
    return solvers.solver(name, options);
  }
}
