package io.github.beamslot.bench;

import java.util.List;

/**
 * One benchmark with its parameters.
 *
 * @param subject one of the {@link #STAGES}, or a solver whose iteration is timed
 * @param shape a {@link Shape}
 */
record Case(String subject, String shape, String backend, int threads) {
  static final List<String> STAGES = List.of("receiver", "mse", "precoder");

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
