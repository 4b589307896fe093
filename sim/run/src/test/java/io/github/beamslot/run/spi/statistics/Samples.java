package io.github.beamslot.run.spi.statistics;

import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.Scenario;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Made-up results. */
final class Samples {
  private static final Case ANY = Scenario.parse("", Path.of(""), List.of()).cases().get(0);

  private Samples() {}

  static Sample empty(int drops) {
    return new Sample(ANY, drops);
  }

  static Sample of(DropResult... drops) {
    Sample sample = empty(drops.length);
    Arrays.stream(drops).forEach(sample::add);
    return sample;
  }

  static DropResult drop(long packets, long late) {
    return drop(Map.of(), user(packets, late, 1));
  }

  static DropResult drop(Map<String, Double> metrics, DropResult.User... users) {
    List<DropResult.Station> stations =
        List.of(new DropResult.Station(0, 0, 1), new DropResult.Station(0, 0, 1));
    return new DropResult(
        0,
        1,
        new long[1],
        0,
        List.of(users),
        stations,
        0,
        0,
        0,
        0,
        List.of(),
        List.of(),
        List.of(),
        metrics,
        Map.of());
  }

  static DropResult.User user(long packets, long late, double throughputMbps) {
    return new DropResult.User(0, 0, 0, 0, 0, 1, packets, late, throughputMbps);
  }
}
