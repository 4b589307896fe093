package io.github.beamslot.engine;

import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.OpenBackend;
import io.github.beamslot.engine.internal.slot.Result;
import io.github.beamslot.engine.internal.slot.Roster;
import io.github.beamslot.engine.internal.slot.ScaledChannels;
import io.github.beamslot.engine.internal.slot.SingularModes;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.engine.internal.solvers.Demands;
import io.github.beamslot.kernels.Kernels;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what given precoders achieve. An evaluator serves one thread at a time. */
public final class Evaluator implements AutoCloseable {
  /** Leaves room for precoders that were stored in single precision. */
  private static final double POWER_TOLERANCE = 1e-5;

  private final OpenBackend backend;

  private @Nullable Cohort cohort;

  /** Makes an evaluator that uses the back end and threads of the options. */
  public Evaluator(SolverOptions options) {
    backend = new OpenBackend(options);
  }

  /**
   * Returns the solution that consists of the given precoders and the MMSE receivers for them. The
   * channels of users whose precoders are all zero are not read.
   *
   * @param precoders in sqrt(W), shaped as {@link Solution#precoders}
   * @throws BadInputException if they are misshapen, not finite, or put a station over its budget
   */
  public Solution evaluate(Problem problem, double[] precoders) {
    problem.checkPrecoders(precoders);
    int userCount = problem.dimensions().users();
    int length = precoders.length / userCount;
    int[] users = Roster.select(problem, user -> !isZero(precoders, user * length, length));
    Kernels kernels = backend.kernelsFor(problem.dimensions());
    if (cohort == null || cohort.downlink.kernels != kernels) {
      cohort = new Cohort(kernels);
    }
    double[] objective = new double[1];
    Result.History history = new Result.History(objective, true, Double.NaN, 0);
    Solution solution;
    if (users.length == 0) {
      solution = new Result(problem, backend.name(), history);
    } else {
      Slot slot = new Slot(problem, users, /* robust= */ false, /* mayReduce= */ false);
      cohort.load(List.of(slot));
      cohort.uploadPrecoders(seat -> precoders);
      cohort.downlink.transmit();
      cohort.downlink.receivers.update();
      double[] rates = new double[users.length];
      cohort.downlink.receivers.rates(problem.dimensions().subchannels(), rates);
      double[] receivers = cohort.downloadReceivers()[0];
      solution = new Result(slot, precoders, receivers, rates, backend.name(), history);
    }
    checkPower(problem, solution.powerUsedWatts());
    objective[0] =
        new Demands(problem, userCount, user -> user, true, true).objective(solution.rates());
    return solution;
  }

  /**
   * Returns each user's rate in bit/s/Hz if it were alone in the network, water-filling its
   * station's whole budget: an upper bound for any solver. A user whose cap is 0 gets 0, and is not
   * read.
   */
  public static double[] interferenceFreeRates(Problem problem) {
    Dimensions size = problem.dimensions();
    ScaledChannels channels = new ScaledChannels(problem, /* robust= */ false);
    SingularModes modes = new SingularModes(size);
    double[] rates = new double[size.users()];
    double[] inverseGains = new double[size.subchannels() * problem.streams()];
    for (int user : Roster.select(problem, user -> problem.cap(user) > 0)) {
      for (int n = 0; n < size.subchannels(); n++) {
        modes.decompose(channels, problem.serving(user), user, n);
        for (int stream = 0; stream < problem.streams(); stream++) {
          inverseGains[n * problem.streams() + stream] = 1 / modes.gain(stream);
        }
      }
      rates[user] = waterFillingRate(inverseGains, problem.powerWatts(problem.serving(user)));
    }
    return rates;
  }

  private static double waterFillingRate(double[] inverseGains, double powerWatts) {
    Arrays.sort(inverseGains);
    double level = Double.POSITIVE_INFINITY;
    double total = powerWatts;
    for (int used = 0; used < inverseGains.length && inverseGains[used] < level; used++) {
      total += inverseGains[used];
      level = total / (used + 1);
    }
    double rate = 0;
    for (double inverseGain : inverseGains) {
      rate += inverseGain < level ? Math.log(level / inverseGain) : 0;
    }
    return rate / Math.log(2);
  }

  private static boolean isZero(double[] values, int start, int length) {
    for (int i = start; i < start + length; i++) {
      if (values[i] != 0) {
        return false;
      }
    }
    return true;
  }

  private static void checkPower(Problem problem, double[] usedWatts) {
    for (int station = 0; station < usedWatts.length; station++) {
      if (!(usedWatts[station] <= problem.powerWatts(station) * (1 + POWER_TOLERANCE))) {
        throw new BadInputException(
            "the precoders of station "
                + station
                + " take "
                + usedWatts[station]
                + " W; its budget is "
                + problem.powerWatts(station)
                + " W");
      }
    }
  }

  /** Releases threads and memory outside the Java heap. */
  @Override
  public void close() {
    backend.close();
  }
}
