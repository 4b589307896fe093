package io.github.beamslot.sim;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.engine.spi.Workspace;
import io.github.beamslot.policies.spi.BuiltInPolicies;
import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.channel.KnowledgeSettings;
import io.github.beamslot.sim.internal.link.LinkSettings;
import io.github.beamslot.sim.internal.policy.ChosenPolicy;
import io.github.beamslot.sim.internal.policy.PolicyCatalog;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.UserClass;
import io.github.beamslot.sim.internal.traffic.MeanTraffic;
import io.github.beamslot.sim.internal.traffic.PacketQueue;
import io.github.beamslot.support.spi.Memory;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The size of a scenario's drops, worked out before anything is allocated for them. */
final class Footprint {
  private static final int BYTES_PER_FLOW = 600;
  private static final int BYTES_PER_RECORD = 64;

  /** No stream averages more, in bit/s/Hz; packets that come faster pile up. */
  private static final double MOST_STREAM_RATE = 30;

  private final Dimensions largest;
  private final double bytesPerThread;

  Footprint(List<Case> cases) {
    Map<Object, ChannelSource> networks = new LinkedHashMap<>();
    Set<Object> solvers = new HashSet<>();
    Set<Object> racers = new HashSet<>();
    Set<Object> tensors = new HashSet<>(Set.of(KnowledgeSettings.EXACT));
    double caseBytes = 0;
    int restarts = 0;
    boolean runsOwnCode = false;
    for (Case each : cases) {
      Settings settings = each.settings();
      ChannelSource network =
          networks.computeIfAbsent(
              ChannelSource.identity(settings), key -> ChannelSource.of(settings));
      KnowledgeSettings knowledge = each.typed().knowledge();
      tensors.add(knowledge);
      // A user's code gets its own channels and solver.
      boolean own =
          each.catalog().names().contains(each.solver())
              && each.policy().origin() != ChosenPolicy.Origin.BUILT_IN;
      if (own) {
        tensors.add(each);
        runsOwnCode = true;
      }
      solvers.add(own ? each : List.of(each.solver(), each.typed().solver()));
      if (each.solver().equals(Solvers.recommended().name())) {
        racers.add(each.typed().solver());
      }
      // The start of deadline, and the rates on the true channel, each take a solver's memory.
      if (each.solver().equals(BuiltInPolicies.DEADLINE)) {
        solvers.add("start");
        restarts = Math.max(restarts, PolicyCatalog.restarts(settings));
      }
      if (own
          || !knowledge.equals(KnowledgeSettings.EXACT)
          || !(each.typed().link().model() instanceof LinkSettings.Shannon)) {
        solvers.add("rates");
      }
      caseBytes += caseBytes(settings, network.dimensions());
    }
    ChannelSource heaviest =
        networks.values().stream()
            .max(Comparator.comparingInt(source -> source.keptDimensions().entries()))
            .orElseThrow();
    largest = heaviest.dimensions();
    Dimensions kept = heaviest.keptDimensions();
    // A user's code may ask for the tensor of all links, if there can be one.
    double allEntries = (double) kept.entries() / kept.stations() * largest.stations();
    boolean expands = runsOwnCode && !kept.equals(largest) && allEntries <= Dimensions.MOST_ENTRIES;
    int streams = Math.min(largest.rxAntennas(), largest.txAntennas());
    bytesPerThread =
        networks.values().stream().mapToLong(ChannelSource::bytesPerDrop).max().orElse(0)
            + 2
                * Double.BYTES
                * ((double) tensors.size() * kept.entries() + (expands ? allEntries : 0))
            + solvers.size() * Workspace.bytes(largest, streams, kept.stations())
            + racers.size()
                * (Workspace.bytesForRacing(largest, streams)
                    + Workspace.bytesForBatching(largest, streams))
            + 2 * restarts * solutionBytes(largest, streams) // Each may bring a crossover.
            + caseBytes;
  }

  Dimensions largest() {
    return largest;
  }

  long bytesPerThread() {
    return (long) bytesPerThread;
  }

  void requireMemory(int threads) {
    Memory.require(
        "a drop of this scenario (" + largest + ", with its queues and [output])", bytesPerThread);
    Memory.require(
        "running " + threads + " drops at once (see --threads)", bytesPerThread * threads);
  }

  private static double solutionBytes(Dimensions sizes, int streams) {
    double columns = (double) sizes.users() * sizes.subchannels() * streams;
    return 2 * Double.BYTES * columns * (sizes.txAntennas() + sizes.rxAntennas());
  }

  private static double caseBytes(Settings settings, Dimensions sizes) {
    double users = sizes.users();
    double slots = settings.totalSlots();
    double bytes = BYTES_PER_FLOW * users;
    if (settings.flag("output.slots")) {
      bytes += BYTES_PER_RECORD * users * slots;
    }
    if (settings.flag("output.exchange") && settings.flag("solver.message_passing")) {
      double updates =
          settings.number("solver.iterations") * settings.number("solver.inner_iterations");
      double messages = 2 * users + (double) sizes.stations() * sizes.stations();
      bytes +=
          BYTES_PER_RECORD
              * messages
              * updates
              * Math.min(slots, settings.whole("output.exchange_slots"));
    }
    double mostBitsPerSlot =
        MOST_STREAM_RATE
            * settings.symbolsPerSlot()
            * sizes.subchannels()
            * Math.min(sizes.rxAntennas(), sizes.txAntennas());
    for (UserClass userClass : UserClass.of(settings)) {
      Settings own = userClass.settings();
      double members = own.has("users") ? own.numbers("users").length : userClass.share() * users;
      MeanTraffic traffic = MeanTraffic.of(userClass, sizes.users());
      double arrivals = traffic.arrivalsPerSlot();
      double surplus = Math.max(0, arrivals - mostBitsPerSlot / traffic.packetBits());
      double waitSlots =
          own.flag("qos.discard_late") ? Math.min(slots, userClass.deadlineSlots()) : slots;
      bytes += PacketQueue.MOST_BYTES_PER_PACKET * members * surplus * waitSlots;
      bytes += settings.flag("output.packets") ? BYTES_PER_RECORD * members * arrivals * slots : 0;
    }
    return bytes;
  }
}
