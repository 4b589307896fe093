package io.github.beamslot.files.spi;

import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.SolverOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Tallies the solutions of a file, for the lines that {@code solve} ends with. */
public final class SolveSummary {
  private static final int MOST_LISTED = 20;

  private final int firstIndex;
  private final SortedSet<Integer> usersBelowFloor = new TreeSet<>();
  private int samples;

  /** How many samples ended without converging, by their iterations. */
  private final NavigableMap<Integer, Integer> unconverged = new TreeMap<>();

  private int samplesBelowFloor;
  private long iterations;
  private double sumRate;
  private double seconds;
  private String backend = "";

  /** Takes the number that the file's owner gives the first user. */
  public SolveSummary(int firstIndex) {
    this.firstIndex = firstIndex;
  }

  /** Counts a sample's solution. Any thread may call it. */
  public synchronized void add(Solution solution, double secondsTaken) {
    samples++;
    if (!solution.converged()) {
      unconverged.merge(solution.iterations(), 1, Integer::sum);
    }
    samplesBelowFloor += solution.usersBelowFloor().isEmpty() ? 0 : 1;
    usersBelowFloor.addAll(solution.usersBelowFloor());
    iterations += solution.iterations();
    sumRate += Arrays.stream(solution.rates()).sum();
    seconds += secondsTaken;
    backend = solution.backend();
  }

  /** Returns a line with the mean sum rate, iterations and time. */
  public synchronized String describe(String algorithm) {
    return String.format(
        Locale.ROOT,
        "%s on %s: sum rate %.6g bit/s/Hz after %.0f iterations and %.3g s%s",
        algorithm,
        backend,
        sumRate / samples,
        (double) iterations / samples,
        seconds / samples,
        samples > 1
            ? " (means of " + samples + " samples)"
            : unconverged.isEmpty() ? ", converged" : "");
  }

  /** Returns warnings of samples that did not converge, or did not meet their floors. */
  public synchronized List<String> warnings(String algorithm, SolverOptions options) {
    List<String> warnings = new ArrayList<>();
    int stalled = count(unconverged.headMap(options.iterations()));
    int cutShort = count(unconverged.tailMap(options.iterations()));
    if (stalled > 0 && options.tolerance() > 0) {
      warnings.add(
          "not converged"
              + share(stalled)
              + ": progress fell below --tolerance short of an optimum, as it can at high SNR; try "
              + (algorithm.equals("auto") ? "more --starts" : "--algorithm auto")
              + " or a lower --tolerance");
    }
    if (cutShort > 0 && options.tolerance() > 0) {
      warnings.add(
          "not converged within "
              + options.iterations()
              + " iterations"
              + share(cutShort)
              + "; raise --iterations or --tolerance");
    }
    if (samplesBelowFloor > 0) {
      int unlisted = usersBelowFloor.size() - MOST_LISTED;
      warnings.add(
          "floors are not met"
              + share(samplesBelowFloor)
              + (usersBelowFloor.size() == 1 ? " for user " : " for users ")
              + usersBelowFloor.stream()
                  .limit(MOST_LISTED)
                  .map(user -> Integer.toString(user + firstIndex))
                  .collect(Collectors.joining(", "))
              + (unlisted > 0 ? " and " + unlisted + " more" : "")
              + " (counted from "
              + firstIndex
              + "); 'shortfall' says by how much");
    }
    return warnings;
  }

  private static int count(Map<Integer, Integer> samplesByIterations) {
    return samplesByIterations.values().stream().mapToInt(Integer::intValue).sum();
  }

  private String share(int count) {
    return samples == 1 ? "" : " in " + count + " of " + samples + " samples";
  }
}
