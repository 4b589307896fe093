package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.UserClass;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What must hold of a class's traffic, and what is allowed but suspect. */
public final class TrafficCheck {
  private TrafficCheck() {}

  /** Refuses traffic that cannot drive a network of so many users. */
  public static void check(UserClass users, int networkUsers) {
    if (users.trace().isPresent() && !users.settings().flag("traffic.shift")) {
      Trace.of(users.settings()).requireUsersBelow(networkUsers);
    }
    Sources.of(users);
  }

  /** Returns what is probably not meant, a sentence each. */
  public static List<String> warnings(UserClass users, int networkUsers) {
    Settings settings = users.settings();
    String model = settings.model("traffic");
    List<String> warnings = new ArrayList<>();
    if (TrafficModels.YIELDING.contains(model) && TrafficModels.registered(model).isPresent()) {
      warnings.add(
          "traffic.model = \""
              + model
              + "\" is your own model on the class path, not the built-in one of that name");
    }
    if (users.trace().isPresent() && !settings.flag("traffic.shift")) {
      warnOfTrace(users.trace().get().getFileName(), settings, networkUsers, warnings);
    }
    return warnings;
  }

  private static void warnOfTrace(
      Path name, Settings settings, int networkUsers, List<String> warnings) {
    Trace trace = Trace.of(settings);
    long unused = trace.packetsFrom(settings.totalSlots());
    if (unused > 0) {
      warnings.add(
          unused
              + " packets of "
              + name
              + " arrive after the last slot and are left out; raise slots from "
              + settings.whole("slots")
              + " to use them");
    }
    int[] own =
        settings.has("users")
            ? Arrays.stream(settings.numbers("users")).mapToInt(user -> (int) user).toArray()
            : IntStream.range(0, networkUsers).toArray();
    long idle = IntStream.of(own).filter(user -> !trace.hasPacketsFor(user)).count();
    if (idle > 0) {
      warnings.add(
          name
              + " has no packets for "
              + idle
              + " of "
              + own.length
              + " users. They stay idle, so the results overstate how many users are carried; with traffic.shift = true every user replays the trace");
    }
  }
}
