package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.Position;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Message;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.Transmission;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.internal.channel.SlotChannels;
import io.github.beamslot.sim.internal.link.Link;
import io.github.beamslot.sim.internal.scenario.LoopSettings;
import io.github.beamslot.sim.internal.scenario.UserClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The ledger that makes a {@link DropResult}. It leaves the warm-up out of every count. */
final class DropLedger implements Ledger {
  private static final Position NOWHERE = new Position(Double.NaN, Double.NaN, Double.NaN);

  private final LoopSettings loop;
  private final SlotChannels channels;
  private final Population population;
  private final Link link;
  private final PacketTally packets;
  private final DropMetrics metrics;
  private final double[] deliveredBits;
  private final double[] stationWattSlots;
  private final List<DropResult.Slot> slotRecords = new ArrayList<>();
  private final List<DropResult.Exchange> exchange = new ArrayList<>();
  private int tracedSlots;
  private long pilots;
  private long backhaulValues;
  private double symbolsLost;
  private long emptiedSlots;

  DropLedger(LoopSettings loop, SlotChannels channels, Population population, Link link) {
    this.link = link;
    this.loop = loop;
    this.channels = channels;
    this.population = population;
    Dimensions sizes = population.problem().dimensions();
    int[] deadlines = population.classes().stream().mapToInt(UserClass::deadlineSlots).toArray();
    packets =
        new PacketTally(
            loop,
            IntStream.range(0, sizes.users())
                .map(user -> deadlines[population.classOf(user)])
                .toArray());
    metrics = new DropMetrics(loop, sizes.users());
    deliveredBits = new double[sizes.users()];
    stationWattSlots = new double[sizes.stations()];
  }

  @Override
  public void packetLeft(int user, int arrivalSlot, double bits, int latencySlots) {
    packets.add(user, arrivalSlot, bits, latencySlots);
  }

  @Override
  public void slotEnded(
      SlotOutcome outcome, Transmission sent, double pilotShare, List<Message> messages) {
    metrics.add(outcome);
    if (outcome.slot < loop.warmupSlots()) {
      return;
    }
    pilots += sent.pilots();
    backhaulValues += sent.backhaulValues();
    symbolsLost += pilotShare;
    emptiedSlots += pilotShare == 1 ? 1 : 0;
    if (!sent.isSilence() && tracedSlots++ < loop.exchangeSlots()) {
      messages.forEach(message -> exchange.add(record(outcome.slot, message)));
    }
    for (int user = 0; user < deliveredBits.length; user++) {
      deliveredBits[user] += outcome.deliveredBits[user];
      if (loop.recordsSlots()) {
        slotRecords.add(
            new DropResult.Slot(
                outcome.slot,
                user,
                outcome.queueBits[user],
                outcome.rateBits[user],
                outcome.sentBits[user],
                outcome.reception.userWatts(user)));
      }
    }
    for (int station = 0; station < stationWattSlots.length; station++) {
      stationWattSlots[station] += outcome.reception.stationWatts(station);
    }
  }

  @Override
  public DropResult result() {
    Map<String, Double> ofDrop = new TreeMap<>(metrics.ofDrop(population.problem()));
    ofDrop.putAll(link.metrics());
    Map<String, double[]> ofUsers =
        new TreeMap<>(metrics.ofUsers(population.problem(), channels.channel()));
    ofUsers.put("perceived_mbps", packets.perceivedMbps());
    return new DropResult(
        channels.drop(),
        loop.countedSlots(),
        packets.latencyCounts(),
        packets.undelivered(),
        IntStream.range(0, deliveredBits.length).mapToObj(this::user).toList(),
        IntStream.range(0, stationWattSlots.length).mapToObj(this::station).toList(),
        pilots,
        backhaulValues,
        symbolsLost,
        emptiedSlots,
        packets.packets(),
        slotRecords,
        exchange,
        ofDrop,
        ofUsers);
  }

  private DropResult.User user(int user) {
    ChannelDrop channel = channels.channel();
    Problem problem = population.problem();
    Position position = channel.userPosition(user).orElse(NOWHERE);
    return new DropResult.User(
        problem.serving(user),
        population.classOf(user),
        position.xM(),
        position.yM(),
        10 * StrictMath.log10(channel.gain(problem.serving(user), user)),
        problem.weight(user),
        packets.counted(user),
        packets.late(user),
        deliveredBits[user] / (loop.countedSlots() * loop.slotMs() * 1e3));
  }

  private DropResult.Station station(int station) {
    Position position = channels.channel().stationPosition(station).orElse(NOWHERE);
    return new DropResult.Station(
        position.xM(), position.yM(), stationWattSlots[station] / loop.countedSlots());
  }

  private static DropResult.Exchange record(int slot, Message message) {
    return new DropResult.Exchange(
        slot,
        message.update(),
        message.kind().name().toLowerCase(Locale.ROOT),
        message.sender(),
        message.receiver(),
        message.size());
  }
}
