package io.github.beamslot.policy;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** What stays the same over one drop of one case. Only the simulator implements this. */
public interface PolicyContext {
  /** Returns the drop's number, from 0. */
  int drop();

  /** Returns the sizes of a slot's channels. */
  Dimensions dimensions();

  /** Returns the most streams per user and sub-channel. */
  int streams();

  /** Returns the length of a slot in milliseconds. */
  double slotMs();

  /** Returns the users, by their numbers. */
  List<UserProfile> users();

  /**
   * Returns the algorithm's {@code parameters}, sorted by name. Each is a Long if it is a whole
   * number, or else a Double, a Boolean, a String or a List of these.
   */
  Map<String, Object> parameters();

  /**
   * Returns a parameter that is a number, or the fallback if the scenario gives none.
   *
   * @throws BadInputException if it is given, but is no number
   */
  default double parameter(String name, double fallback) {
    Object value = parameters().getOrDefault(name, fallback);
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw new BadInputException("parameters." + name + " is " + value + "; it must be a number");
  }

  /** Returns the policy's own random stream, which the seed and the drop fix. */
  RandomGenerator random();

  /** Returns the options that the scenario's {@code [solver]} keys give a solver. */
  SolverOptions options(String solver);

  /** Returns a solver with the scenario's {@link #options}. */
  default Solver solver(String name) {
    return solver(name, options(name));
  }

  /**
   * Returns a solver, which lasts until the drop ends and need not be closed. Equal arguments give
   * the same one. Where pilots are charged, a slot's floors and caps allow for one solve by the
   * costliest solver that was asked for before.
   */
  Solver solver(String name, SolverOptions options);
}
