package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Duals;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Solution}. */
public final class Result implements Solution {
  /**
   * How a solve went.
   *
   * @param objective after each iteration, from the start on
   * @param converged whether it stopped before its limit
   * @param kktResidual NaN where there is none
   * @param updates of the precoders, each of which takes an exchange of pilots
   */
  @SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
  public record History(double[] objective, boolean converged, double kktResidual, long updates) {}

  private final String backend;
  private final History history;
  private final double[] precoders;
  private final double[] receivers;
  private final double[] rates;
  private final double[] floors;
  private final double[] powerUsedWatts;
  private final long pilots;
  private final long backhaulValues;
  private @Nullable Duals duals;

  /** Makes the solution of a problem in which nobody is served. */
  public Result(Problem problem, String backend, History history) {
    Dimensions size = problem.dimensions();
    this.backend = backend;
    this.history = history;
    precoders = new double[problem.precoderLength()];
    receivers = new double[precoders.length / size.txAntennas() * size.rxAntennas()];
    rates = new double[size.users()];
    floors = floors(problem);
    powerUsedWatts = new double[size.stations()];
    pilots = 0;
    backhaulValues = 0;
  }

  /**
   * Makes the solution of a problem in which someone is served.
   *
   * @param memberRates the rates of the users that take part
   */
  public Result(
      Slot slot,
      double[] precoders,
      double[] receivers,
      double[] memberRates,
      String backend,
      History history) {
    Problem problem = slot.problem;
    Dimensions size = problem.dimensions();
    this.backend = backend;
    this.history = history;
    this.precoders = precoders;
    this.receivers = receivers;
    rates = new double[size.users()];
    floors = floors(problem);
    powerUsedWatts = new double[size.stations()];
    int members = slot.roster.members();
    int length = precoders.length / size.users();
    for (int member = 0; member < members; member++) {
      int user = slot.roster.user(member);
      rates[user] = memberRates[member];
      double watts = 0;
      for (int i = user * length; i < (user + 1) * length; i++) {
        watts += precoders[i] * precoders[i];
      }
      powerUsedWatts[problem.serving(user)] += watts;
    }
    long streamUpdates = history.updates() * members * problem.streams();
    pilots = 2 * streamUpdates;
    backhaulValues =
        streamUpdates * problem.streams() * size.subchannels() * (slot.roster.groups() - 1);
  }

  private static double[] floors(Problem problem) {
    double[] floors = new double[problem.dimensions().users()];
    Arrays.setAll(floors, problem::floor);
    return floors;
  }

  @Override
  public double[] precoders() {
    return precoders;
  }

  @Override
  public double[] receivers() {
    return receivers;
  }

  @Override
  public double[] rates() {
    return rates;
  }

  @Override
  public double[] shortfalls() {
    double[] shortfalls = new double[rates.length];
    for (int user = 0; user < rates.length; user++) {
      shortfalls[user] = Math.max(0, floors[user] - rates[user]);
    }
    return shortfalls;
  }

  @Override
  public List<Integer> usersBelowFloor() {
    List<Integer> users = new ArrayList<>();
    for (int user = 0; user < rates.length; user++) {
      if (rates[user] < FLOOR_MET * floors[user]) {
        users.add(user);
      }
    }
    return List.copyOf(users);
  }

  @Override
  public double[] powerUsedWatts() {
    return powerUsedWatts;
  }

  @Override
  public double[] objective() {
    return history.objective();
  }

  @Override
  public int iterations() {
    return history.objective().length - 1;
  }

  @Override
  public boolean converged() {
    return history.converged();
  }

  @Override
  public double kktResidual() {
    return history.kktResidual();
  }

  /** Adds the duals, before the solution is handed over. */
  public void setDuals(Duals found) {
    duals = found;
  }

  @Override
  public Optional<Duals> duals() {
    return Optional.ofNullable(duals);
  }

  @Override
  public long pilots() {
    return pilots;
  }

  @Override
  public long backhaulValues() {
    return backhaulValues;
  }

  @Override
  public String backend() {
    return backend;
  }
}
