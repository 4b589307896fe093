package io.github.beamslot.bench;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One benchmark with its parameters.
 *
 * @param subject one of the {@link #STAGES}, {@link #SAMPLES}, or a solver whose iteration is timed
 * @param shape a {@link Shape}
 */
record Case(String subject, String shape, String backend, int threads) {
  static final List<String> STAGES = List.of("receiver", "mse", "precoder");

  /** An iteration of one sample, as its share of whole solves of many. */
  static final String SAMPLES = "samples";

  static List<Timing> select(List<Case> set, Map<Case, Timing> timings) {
    return set.stream().map(each -> Objects.requireNonNull(timings.get(each))).toList();
  }

  @Override
  public String toString() {
    return subject
        + ", "
        + shape
        + ", "
        + backend
        + (threads > 1 ? ", " + threads + " threads" : "");
  }
}
