package io.github.beamslot.sim.internal.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Users who share their traffic and deadline.
 *
 * @param settings the scenario's, with the class's own keys in place
 * @param share the fraction that it takes of the users whom no class lists by number
 */
public record UserClass(String name, Settings settings, double share) {
  private static final String REST = "default";
  private static final double ROUNDING = 1e-9;

  /** Returns the declared classes and, if they leave users over, one with the general settings. */
  public static List<UserClass> of(Settings general) {
    double left = 1;
    int open = 0;
    for (String name : general.classNames()) {
      Settings own = general.ofClass(name);
      if (own.has("share") && own.has("users")) {
        throw own.refuse("share", "a class takes share or users, not both");
      }
      left -= own.has("share") ? own.number("share") : 0;
      if (left < -ROUNDING) {
        throw own.refuse("share", "the classes' shares then add up to more than 1");
      }
      open += isOpen(own) ? 1 : 0;
    }
    List<UserClass> classes = new ArrayList<>();
    for (String name : general.classNames()) {
      Settings own = general.ofClass(name);
      double unstated = isOpen(own) ? Math.max(0, left) / open : 0;
      classes.add(new UserClass(name, own, own.has("share") ? own.number("share") : unstated));
    }
    if (open == 0 && left > ROUNDING) {
      String name = REST;
      while (general.classNames().contains(name)) {
        name += "_";
      }
      classes.add(new UserClass(name, general, left));
    }
    return classes;
  }

  /** Returns the most slots that a packet can take and be on time. */
  public int deadlineSlots() {
    double slots = settings.number("qos.deadline_ms") / settings.number("network.slot_ms");
    if (slots + ROUNDING < 1) {
      throw settings.refuse(
          "qos.deadline_ms",
          "it must be at least one slot, "
              + TomlText.of(settings.number("network.slot_ms"))
              + " ms");
    }
    return (int) Math.min(slots + ROUNDING, Integer.MAX_VALUE / 2.0);
  }

  /** Returns whether these users always have data. */
  public boolean hasFullBuffer() {
    return settings.model("traffic").equals("full");
  }

  /** Returns the trace that these users' packets come from, if they do. */
  public Optional<Path> trace() {
    if (!settings.model("traffic").equals("trace")) {
      return Optional.empty();
    }
    if (!settings.has("traffic.file")) {
      throw settings.refuse(
          "traffic.model", "that needs traffic.file, a table with one packet a line");
    }
    return Optional.of(settings.path("traffic.file"));
  }

  private static boolean isOpen(Settings own) {
    return !own.has("share") && !own.has("users");
  }
}
