package io.github.beamslot.cli;

import io.github.beamslot.engine.Links;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.policy.PacketList;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.Transmission;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A slot as Python reads and decides it, in whole arrays. */
public final class PythonSlot {
  /** What lasts from slot to slot. */
  public static final class Drop {
    private final PolicyContext context;
    private final Map<List<String>, Solver> solvers = new HashMap<>();

    /** Starts with no solver. */
    public Drop(PolicyContext context) {
      this.context = context;
    }

    /** Returns what the policy is told of the drop. */
    public PolicyContext context() {
      return context;
    }

    /** Returns the scenario's solver, changed by options of the command {@code solve}. */
    public Solver solver(String name, String[] arguments) {
      return solvers.computeIfAbsent(
          List.of(arguments),
          key -> {
            SolverOptions general = context.options(name);
            return context.solver(
                name,
                PythonOptions.read(arguments, given -> given.solver.appliedTo(general, false)));
          });
    }
  }

  private final SlotView view;
  private final Drop drop;
  private long pilots;
  private long backhaulValues;

  /** Takes a slot that is still to be sent. */
  public PythonSlot(SlotView view, Drop drop) {
    this.view = view;
    this.drop = drop;
  }

  /** Returns the slot itself. */
  public SlotView view() {
    return view;
  }

  /** Returns its drop. */
  public Drop drop() {
    return drop;
  }

  /** Returns the known channels, of all users or of those with data. */
  public double[] channels(boolean all) {
    return (all ? view.fullBufferProblem() : view.problem()).channels();
  }

  /** Returns the mean gains of the far links, by station and user; 0 for a link that is kept. */
  public double[] farGains() {
    Links links = view.problem().links();
    int users = links.dimensions().users();
    return IntStream.range(0, links.dimensions().stations() * users)
        .mapToDouble(link -> links.farGain(link / users, link % users))
        .toArray();
  }

  /** Returns the stations' powers, and then the users' noise powers. */
  public double[] powerAndNoise() {
    Problem problem = view.problem();
    int stations = problem.dimensions().stations();
    return IntStream.range(0, stations + problem.dimensions().users())
        .mapToDouble(i -> i < stations ? problem.powerWatts(i) : problem.noiseWatts(i - stations))
        .toArray();
  }

  /** Returns the users' weights, then their floors, then their caps. */
  public double[] demands() {
    Problem problem = view.problem();
    return byUser(List.of(problem::weight, problem::floor, problem::cap));
  }

  /** Returns the age in slots of each user's oldest packet, or 0 if it has none. */
  public double[] oldestAges() {
    return byUser(
        List.of(
            user -> {
              PacketList packets = view.packets(user);
              return packets.size() == 0 ? 0 : packets.ageSlots(0);
            }));
  }

  /** Solves the slot's problem with what is not null replaced, and counts the signalling. */
  public Solution solve(
      Solver solver,
      double @Nullable [] weights,
      double @Nullable [] floors,
      double @Nullable [] caps,
      double @Nullable [] initialPrecoders) {
    Problem.Builder problem = view.problem().toBuilder();
    if (weights != null) {
      problem.weights(weights);
    }
    if (floors != null) {
      problem.floors(floors);
    }
    if (caps != null) {
      problem.caps(caps);
    }
    if (initialPrecoders != null) {
      problem.initialPrecoders(initialPrecoders);
    }
    Solution solution = solver.solve(problem.build());
    pilots += solution.pilots();
    backhaulValues += solution.backhaulValues();
    return solution;
  }

  /** Returns the transmission of a solution, with the signalling of all the slot's solves. */
  public Transmission sendSolution(Solution solution) {
    return Transmission.of(solution).withSignalling(pilots, backhaulValues);
  }

  /** Does as {@link #sendSolution} for precoders, or for silence if they are null. */
  public Transmission sendPrecoders(double @Nullable [] precoders) {
    return (precoders == null ? Transmission.silence() : Transmission.of(precoders))
        .withSignalling(pilots, backhaulValues);
  }

  private double[] byUser(List<IntToDoubleFunction> values) {
    int users = drop.context.dimensions().users();
    double[] all = new double[values.size() * users];
    for (int index = 0; index < all.length; index++) {
      all[index] = values.get(index / users).applyAsDouble(index % users);
    }
    return all;
  }
}
