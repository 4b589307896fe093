package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.TrafficModel;
import io.github.beamslot.sim.internal.scenario.FileCache;
import io.github.beamslot.sim.internal.scenario.Settings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/** The packets of a user's file, by user and slot. */
public final class Trace {
  private static final FileCache<Trace> CACHE = new FileCache<>();

  private final Path file;
  private final NavigableMap<Integer, Packets> byUser = new TreeMap<>();
  private final Map<Integer, Long> firstLines = new HashMap<>();
  private final List<Packets> flows;
  private final boolean namesUsers;

  Trace(Path file, TraceFormat format) {
    this.file = file;
    namesUsers =
        TraceReader.read(
            file,
            format,
            (line, slot, user, bits) -> {
              firstLines.putIfAbsent(user, line);
              byUser.computeIfAbsent(user, first -> new Packets()).add(slot, bits);
            });
    flows = List.copyOf(byUser.values());
    flows.forEach(Packets::sort);
  }

  /** Reads a class's trace, or returns what was read before if it has not changed. */
  public static Trace of(Settings settings) {
    Path file = settings.path("traffic.file");
    TraceFormat format = TraceFormat.of(settings);
    return CACHE.get(file, format.toString(), () -> new Trace(file, format));
  }

  /** Refuses a trace that names a user whom the network does not have. */
  public void requireUsersBelow(int users) {
    Integer stranger = byUser.ceilingKey(users);
    if (stranger != null && namesUsers) {
      throw new BadInputException(
          file
              + " has packets for "
              + flows.size()
              + " destinations, and the network has "
              + users
              + " users. Export only the packets that you want, or set traffic.shift = true");
    }
    if (stranger != null) {
      throw new BadInputException(
          file
              + ", line "
              + firstLines.get(stranger)
              + ": user is "
              + stranger
              + "; the network's users are 0 to "
              + (users - 1)
              + " (a trace counts from 0)");
    }
  }

  /** Returns whether any packet is for a user. */
  public boolean hasPacketsFor(int user) {
    return byUser.containsKey(user);
  }

  /** Returns the packets that arrive in or after a slot. */
  public long packetsFrom(int slot) {
    return flows.stream().mapToLong(own -> own.countFrom(slot)).sum();
  }

  TrafficModel.Source source(int user, int slots) {
    return byUser.getOrDefault(user, new Packets()).once(slots);
  }

  /** The network's users take the trace's in turn, each from its own random point. */
  TrafficModel.Source shiftedSource(int user, RandomGenerator random) {
    return flows.get(user % flows.size()).looped(random);
  }
}
