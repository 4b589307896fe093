package io.github.beamslot.sim;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.UserClass;
import java.util.Comparator;
import java.util.List;

/** What must hold before a scenario's cases can run. */
final class ScenarioCheck {
  private ScenarioCheck() {}

  static void check(List<Case> cases) {
    for (Case each : cases) {
      each.algorithm().requireAmong(Solvers.names());
      UserClass.of(each.settings()).forEach(UserClass::deadlineSlots);
    }
  }

  static List<String> warnings(List<Case> cases) {
    return cases.stream()
        .filter(each -> each.slots() * each.slotMs() < each.deadlineMs())
        .map(each -> "a drop is shorter than the deadline, so no packet is counted")
        .distinct()
        .toList();
  }

  static String chooseBackend(List<Case> cases, String requested) {
    return Solvers.chooseBackend(requested, largest(cases));
  }

  static long bytesPerThread(List<Case> cases) {
    return 16L * 5 * largest(cases).entries();
  }

  static void requireMemory(long bytesPerThread, int threads) {
    if (bytesPerThread * threads > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException("the scenario needs " + (bytesPerThread >> 20) + " MB a thread");
    }
  }

  private static Dimensions largest(List<Case> cases) {
    return cases.stream()
        .map(each -> dimensions(each.settings()))
        .max(Comparator.comparingInt(Dimensions::entries))
        .orElseThrow();
  }

  private static Dimensions dimensions(Settings settings) {
    int sites = settings.whole("network.sites");
    return new Dimensions(
        sites,
        sites * settings.whole("network.users_per_cell"),
        settings.whole("network.subchannels"),
        settings.whole("network.rx_antennas"),
        settings.whole("network.tx_antennas"));
  }
}
