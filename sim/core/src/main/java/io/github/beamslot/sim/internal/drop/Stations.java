package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.sim.internal.channel.ChannelKnowledge;
import io.github.beamslot.sim.internal.link.Link;
import io.github.beamslot.sim.internal.link.SlotPattern;
import io.github.beamslot.sim.internal.policy.CaseSolvers;
import io.github.beamslot.sim.internal.scenario.LoopSettings;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the stations have at hand throughout a drop, from which each {@link PresentSlot} reads. */
final class Stations {
  /** Keeps what is asked for finite where pilots would fill the slot. */
  private static final double LEAST_DATA_SHARE = 0.01;

  final List<Flow> flows;
  final Link link;
  final SlotPattern pattern;
  private final double meanDownlinkShare;
  private final LoopSettings loop;
  private final ChannelKnowledge knowledge;
  private final Problem known;
  private final CaseSolvers solvers;

  Stations(
      LoopSettings loop,
      SlotPattern pattern,
      List<Flow> flows,
      Link link,
      ChannelKnowledge knowledge,
      Problem truth,
      CaseSolvers solvers) {
    this.loop = loop;
    this.pattern = pattern;
    meanDownlinkShare = pattern.meanShare();
    this.flows = flows;
    this.link = link;
    this.knowledge = knowledge;
    known = knowledge.applyTo(truth);
    this.solvers = solvers;
  }

  /** Returns the users who have something to send in a slot. */
  int[] usersWithData(int slot) {
    return IntStream.range(0, flows.size())
        .filter(user -> flows.get(user).queueBits() > 0 || link.retransmissionBits(slot, user) > 0)
        .toArray();
  }

  /** Returns the problem of serving some users, each with so many bits waiting. */
  Problem problem(int slot, int[] served, IntToDoubleFunction waitingBits) {
    knowledge.need(slot, served);
    double dataShare = plannedDataShare(slot, served.length);
    // Floors are kept up through the downlink alone.
    double floorShare = downlinkShare(slot) / meanDownlinkShare;
    double[] floors = new double[flows.size()];
    double[] caps = new double[flows.size()];
    for (int user : served) {
      floors[user] =
          link.rateFor(user, flows.get(user).profile().floorBits() * floorShare, dataShare);
      caps[user] =
          Math.min(
              link.rateToEmpty(user, waitingBits.applyAsDouble(user), dataShare),
              link.mostRate(user));
    }
    return knowledge.inSlot(known, slot).floors(floors).caps(caps).build();
  }

  /**
   * Stations know what their pilots will cost, and ask for that much more. Otherwise every packet
   * would fall short of its last bits, slot after slot.
   */
  double plannedDataShare(int slot, int served) {
    return downlinkShare(slot) * leftByPilots(slot, served);
  }

  /** Returns the share of a slot's downlink symbols that the planned pilots leave. */
  double leftByPilots(int slot, int served) {
    return Math.max(
        LEAST_DATA_SHARE,
        1 - pilotShare(slot, 2.0 * solvers.plannedUpdates() * served * known.streams()));
  }

  /** Returns the share of a slot's downlink symbols that so many pilots take from its data. */
  double pilotShare(int slot, double pilots) {
    return loop.chargesPilots()
        ? Math.min(
            1,
            pilots
                / (known.dimensions().subchannels() * loop.symbolsPerSlot() * downlinkShare(slot)))
        : 0;
  }

  /** An uplink slot is posed as a whole downlink one, so that its problem is finite. */
  private double downlinkShare(int slot) {
    return pattern.share(slot) > 0 ? pattern.share(slot) : 1;
  }
}
