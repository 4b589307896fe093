package io.github.beamslot.files.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.spi.Workspace;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** What a file's problems look like before any is solved: the range of SNR, floors and caps. */
public final class Survey {
  /** Mixing normalised with physical quantities shifts the SNR by 100 dB or so, past these. */
  private static final double LOWEST_PLAUSIBLE_DB = -30;

  private static final double HIGHEST_PLAUSIBLE_DB = 90;

  private final DoubleSummaryStatistics snrDb = new DoubleSummaryStatistics();
  private long silentUsers;
  private double mostSolverBytes;
  private boolean floors;
  private boolean finiteCaps;
  private boolean infiniteCaps;

  Survey() {}

  void add(Problem problem) {
    double[] users = new double[problem.dimensions().users()];
    for (int user = 0; user < users.length; user++) {
      users[user] = snrDb(problem, user);
    }
    double solverBytes = Workspace.bytesForItsCells(problem);
    synchronized (this) {
      mostSolverBytes = Math.max(mostSolverBytes, solverBytes);
      for (int user = 0; user < users.length; user++) {
        if (users[user] > Double.NEGATIVE_INFINITY) {
          snrDb.accept(users[user]);
        } else {
          silentUsers++;
        }
        floors |= problem.floor(user) > 0;
        finiteCaps |= Double.isFinite(problem.cap(user));
        infiniteCaps |= Double.isInfinite(problem.cap(user));
      }
    }
  }

  /** Returns the estimate of a solver's memory for the sample that needs most. */
  synchronized double mostSolverBytes() {
    return mostSolverBytes;
  }

  /** Returns a line with the range of SNR. */
  public synchronized String describe() {
    if (snrDb.getCount() == 0) {
      return "SNR: no user receives any signal";
    }
    return String.format(
        Locale.ROOT,
        "SNR per antenna and sub-channel: %.1f to %.1f dB%s",
        snrDb.getMin(),
        snrDb.getMax(),
        silentUsers == 0 ? "" : ", and " + silentUsers + " with no signal");
  }

  /** Returns what looks like a mistake, for a given solver. */
  public synchronized List<String> warnings(SolverProvider solver) {
    List<String> warnings = new ArrayList<>();
    double best = snrDb.getMax();
    if (snrDb.getCount() == 0) {
      warnings.add("every user's channel, or its station's power, is zero: all rates will be 0");
    } else if (best < LOWEST_PLAUSIBLE_DB || best > HIGHEST_PLAUSIBLE_DB) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the best user's SNR of %.0f dB suggests a mistake in units. Power and noise are in"
                  + " watts and channels are amplitudes; %s",
              best,
              best < 0
                  ? "channels that include path loss need the real noise power (--noise-dbm)"
                  : "normalised channels need a normalised noise power, such as --noise 1"));
    }
    if (floors && !solver.heedsFloors()) {
      warnings.add(solver.name() + " ignores the floors that the file gives");
    }
    if (finiteCaps && !solver.heedsCaps()) {
      warnings.add(solver.name() + " ignores the caps that the file gives");
    }
    return warnings;
  }

  /** Refuses a solver that cannot take the surveyed problems. */
  public synchronized void requireSolvableBy(SolverProvider solver, ProblemFile problems) {
    if (solver.needsFiniteCaps() && infiniteCaps) {
      throw new BadInputException(
          problems.channels().path()
              + ": "
              + solver.name()
              + " works on queues, so it needs a finite 'cap' (bit/s/Hz) for every user");
    }
  }

  /** The mean gain from a user's station, times its power per sub-channel, over the noise. */
  private static double snrDb(Problem problem, int user) {
    Dimensions sizes = problem.dimensions();
    int station = problem.serving(user);
    int entries = sizes.subchannels() * sizes.rxAntennas() * sizes.txAntennas();
    int start = sizes.index(station, user, 0, 0, 0);
    double[] channels = problem.channels();
    double energy = 0;
    for (int i = start; i < start + 2 * entries; i++) {
      energy += channels[i] * channels[i];
    }
    double snr =
        energy
            / entries
            * (problem.powerWatts(station) / sizes.subchannels() / problem.noiseWatts(user));
    if (snr >= Double.MIN_NORMAL && snr <= Double.MAX_VALUE) {
      return 10 * Math.log10(snr);
    }
    return 10
        * (Math.log10(energy / entries)
            + Math.log10(problem.powerWatts(station) / sizes.subchannels())
            - Math.log10(problem.noiseWatts(user)));
  }
}
