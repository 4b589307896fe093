package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.Position;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.channel.SlotChannels;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.traffic.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One case on its way through one drop: arrivals, a decision and service in each slot. */
final class Lane {
  private static final Position NOWHERE = new Position(Double.NaN, Double.NaN, Double.NaN);

  private final SlotChannels channels;
  private final Population population;
  private final Ledger ledger;
  private final List<Flow> flows = new ArrayList<>();
  private final Scheduler scheduler;
  private final int slots;
  private final double slotMs;
  private final double symbols;
  private final boolean chargesPilots;
  private final boolean recordsSlots;
  private final double[] stationWattSlots;
  private final List<DropResult.Slot> slotRecords = new ArrayList<>();
  private final List<DropResult.Exchange> exchange = new ArrayList<>();
  private long pilots;
  private long backhaulValues;
  private double symbolsLost;
  private long emptiedSlots;

  /**
   * Starts with empty queues.
   *
   * @param shared the schedulers that the drop's cases have in common, by their identity
   */
  Lane(
      AlgorithmEntry algorithm,
      Settings settings,
      ChannelSource network,
      SlotChannels channels,
      SolverPool pool,
      Map<Object, Scheduler> shared) {
    this.channels = channels;
    slots = settings.whole("slots");
    slotMs = settings.number("network.slot_ms");
    symbols = settings.symbolsPerSlot();
    chargesPilots = settings.flag("solver.charge_pilots");
    recordsSlots = settings.flag("output.slots");
    stationWattSlots = new double[network.dimensions().stations()];
    ledger = new Ledger(settings.flag("output.packets"));
    population = new Population(settings, network, channels);
    List<Sources> sources = population.classes().stream().map(Sources::of).toList();
    for (int user = 0; user < network.dimensions().users(); user++) {
      int own = population.classOf(user);
      var source = sources.get(own).start(user, channels.random("traffic", user)::nextLong);
      flows.add(new Flow(user, population.classes().get(own), source, ledger));
    }
    if (algorithm.solver().equals(SolverPool.BOUND)) {
      scheduler = new BoundScheduler(population.problem(), channels, flows);
    } else {
      var own =
          new SolverScheduler(algorithm, settings, population.problem(), channels, flows, pool);
      scheduler = own.identity().map(key -> shared.computeIfAbsent(key, first -> own)).orElse(own);
    }
  }

  int slots() {
    return slots;
  }

  void step(int slot) {
    flows.forEach(flow -> flow.arrive(slot));
    Allocation allocation = scheduler.allocate(slot);
    double dataSymbols = symbols * (1 - chargeSignalling(allocation));
    for (int user = 0; user < flows.size(); user++) {
      double queueBits = flows.get(user).queueBits();
      double rateBits = Math.max(0, allocation.rates()[user]) * dataSymbols;
      double servedBits = flows.get(user).serve(slot, rateBits);
      if (recordsSlots) {
        slotRecords.add(
            new DropResult.Slot(
                slot,
                user,
                queueBits,
                rateBits,
                servedBits,
                allocation.userWatts().applyAsDouble(user)));
      }
    }
    for (int station = 0; station < stationWattSlots.length; station++) {
      stationWattSlots[station] += allocation.stationWatts()[station];
    }
  }

  DropResult finish() {
    flows.forEach(Flow::finish);
    return new DropResult(
        channels.drop(),
        slots,
        ledger.latencyCounts(),
        ledger.undelivered(),
        IntStream.range(0, flows.size()).mapToObj(this::user).toList(),
        IntStream.range(0, stationWattSlots.length).mapToObj(this::station).toList(),
        pilots,
        backhaulValues,
        symbolsLost,
        emptiedSlots,
        ledger.packets(),
        slotRecords,
        exchange);
  }

  /** Counts a slot's signalling, and returns the share of its symbols that this takes. */
  private double chargeSignalling(Allocation allocation) {
    pilots += allocation.pilots();
    backhaulValues += allocation.backhaulValues();
    exchange.addAll(allocation.exchange());
    if (!chargesPilots) {
      return 0;
    }
    double all = population.problem().dimensions().subchannels() * symbols;
    double lost = Math.min(1, allocation.pilots() / all);
    symbolsLost += lost;
    emptiedSlots += lost == 1 ? 1 : 0;
    return lost;
  }

  private DropResult.User user(int user) {
    ChannelDrop channel = channels.channel();
    Problem problem = population.problem();
    Position position = channel.userPosition(user).orElse(NOWHERE);
    Flow flow = flows.get(user);
    return new DropResult.User(
        problem.serving(user),
        population.classOf(user),
        position.xM(),
        position.yM(),
        10 * StrictMath.log10(channel.gain(problem.serving(user), user)),
        problem.weight(user),
        flow.packets(),
        flow.late(),
        flow.servedBits() / (slots * slotMs * 1e3));
  }

  private DropResult.Station station(int station) {
    Position position = channels.channel().stationPosition(station).orElse(NOWHERE);
    return new DropResult.Station(position.xM(), position.yM(), stationWattSlots[station] / slots);
  }
}
