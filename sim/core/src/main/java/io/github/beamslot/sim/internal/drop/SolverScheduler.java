package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Message;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.channel.SlotChannels;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import io.github.beamslot.sim.internal.scenario.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Poses each slot as a problem on the channels that the stations see, and has it solved. */
final class SolverScheduler implements Scheduler {
  /** A rate just short of the queue would hold its last packet back a whole slot. */
  private static final double CAP_MARGIN = 1.001;

  /** Keeps what is asked for finite where pilots would fill the slot. */
  private static final double LEAST_DATA_SHARE = 0.01;

  private final Settings settings;
  private final SolverPool pool;
  private final SolverPool.Member member;
  private final List<Flow> flows;
  private final Problem exact;
  private final Problem.Builder seen;
  private final SlotChannels.View view;
  private final double rho;
  private final double symbols;
  private final boolean chargesPilots;
  private final @Nullable DeadlinePolicy policy;
  private final Allocation idle;
  private int slotsToTrace;
  private int latestSlot = -1;
  private Allocation latest;

  SolverScheduler(
      AlgorithmEntry algorithm,
      Settings settings,
      Problem exact,
      SlotChannels channels,
      List<Flow> flows,
      SolverPool pool) {
    this.settings = settings;
    this.pool = pool;
    this.flows = flows;
    this.exact = exact;
    member = pool.solver(algorithm, settings);
    rho = 1 - StrictMath.pow(10, settings.number("channel.csi_error_db") / 10) / 2;
    view = channels.estimate(rho);
    seen = exact.toBuilder().channels(view.values());
    if (rho < 1) {
      int users = flows.size();
      seen.estimated(
          rho,
          IntStream.range(0, exact.dimensions().stations() * users)
              .mapToDouble(link -> channels.channel().gain(link / users, link % users))
              .toArray());
    }
    symbols = settings.symbolsPerSlot();
    chargesPilots = settings.flag("solver.charge_pilots");
    policy =
        algorithm.solver().equals(SolverPool.DEADLINE)
            ? new DeadlinePolicy(
                flows,
                pool.pricedSolver(member),
                pool.starter(member.options().start()),
                SolverPool.mostRestarts(settings),
                1 - plannedDataShare(/* served= */ 1),
                channels.random("restarts"))
            : null;
    slotsToTrace = settings.flag("output.exchange") ? settings.whole("output.exchange_slots") : 0;
    idle = Allocation.idle(exact.dimensions());
    latest = idle;
  }

  /**
   * Returns a value that is equal for the schedulers of one channel that decide every slot alike,
   * if queues play no part in this one. Such cases share one scheduler, and so each slot's solve.
   */
  Optional<Object> identity() {
    if (member.provider().heedsCaps()) {
      return Optional.empty();
    }
    IntStream users = IntStream.range(0, flows.size());
    return Optional.of(
        List.of(
            member.solver(),
            slotsToTrace,
            chargesPilots,
            settings.values(ChannelSource.BESIDE_THE_CHANNEL::contains),
            users.mapToObj(user -> List.of(exact.weight(user), floorBits(user))).toList()));
  }

  @Override
  public Allocation allocate(int slot) {
    if (slot != latestSlot) {
      latest = decide(slot);
      latestSlot = slot;
    }
    return latest;
  }

  private Allocation decide(int slot) {
    double[] caps = new double[flows.size()];
    int served = 0;
    for (int user = 0; user < caps.length; user++) {
      caps[user] =
          member.provider().heedsCaps() ? flows.get(user).queueBits() : Double.POSITIVE_INFINITY;
      if (caps[user] > 0) {
        view.need(slot, user);
        served++;
      }
    }
    if (served == 0) {
      return idle;
    }
    double dataSymbols = symbols * plannedDataShare(served);
    double[] floors = new double[caps.length];
    for (int user = 0; user < caps.length; user++) {
      caps[user] *= CAP_MARGIN / dataSymbols;
      floors[user] = floorBits(user) / dataSymbols;
    }
    Problem problem = seen.caps(caps).floors(floors).build();
    member.messages().clear();
    Decision decision =
        policy == null
            ? Decision.of(member.solver().solve(problem))
            : policy.decide(slot, problem, dataSymbols);
    Solution solution = decision.solution();
    double[] rates =
        rho == 1
            ? solution.rates()
            : pool.evaluator()
                .evaluate(exact.toBuilder().caps(caps).build(), solution.precoders())
                .rates();
    return new Allocation(
        checked(rates, caps, slot),
        solution.powerUsedWatts(),
        user -> Beams.watts(solution.precoders(), user, flows.size()),
        decision.pilots(),
        decision.backhaulValues(),
        slotsToTrace-- > 0
            ? member.messages().stream().map(message -> record(slot, message)).toList()
            : List.of());
  }

  private double floorBits(int user) {
    return member.provider().heedsFloors() ? flows.get(user).floorBits() : 0;
  }

  /**
   * Stations know what their pilots will cost, and ask for that much more. Otherwise every packet
   * would fall short of its last bits, slot after slot.
   */
  private double plannedDataShare(int served) {
    if (!chargesPilots) {
      return 1;
    }
    Dimensions sizes = exact.dimensions();
    double updates =
        (double) member.options().iterations() * member.options().innerIterations().orElse(1);
    double pilots = 2 * updates * served * exact.streams();
    return Math.max(LEAST_DATA_SHARE, 1 - pilots / (sizes.subchannels() * symbols));
  }

  /** An idle user's part of the shared tensor is whatever another case last needed. */
  private double[] checked(double[] rates, double[] caps, int slot) {
    double[] useful = new double[rates.length];
    Arrays.setAll(useful, user -> caps[user] > 0 ? rates[user] : 0);
    for (int user = 0; user < useful.length; user++) {
      if (!Double.isFinite(useful[user])) {
        throw new IllegalStateException(
            member.provider().name()
                + " gave user "
                + user
                + " the rate "
                + useful[user]
                + " in slot "
                + slot);
      }
    }
    return useful;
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
