package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Message;
import io.github.beamslot.engine.Message.Kind;
import io.github.beamslot.engine.Observer;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.kernels.Partition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Algorithm 2 as section VI-B runs it. Users and stations are separate objects that share nothing;
 * this class only carries their messages, through the {@link PilotChannel} or over the backhaul.
 * Its cohort has one seat.
 */
final class MessagePassing implements Algorithm {
  private final Cohort cohort;
  private final Downlink downlink;
  private final Schedule schedule;
  private final double dualStep;
  private final Observer observer;
  private final List<UserNode> users = new ArrayList<>();
  private final List<StationNode> stations = new ArrayList<>();

  /** The members in the order of the problem's users, in which they send. */
  private int[] turns = {};

  private int updates;

  MessagePassing(Cohort cohort, Schedule schedule, SolverOptions options) {
    this.cohort = cohort;
    downlink = cohort.downlink;
    this.schedule = schedule;
    dualStep = options.dualStep();
    observer = options.observer().orElse(new Observer() {});
  }

  @Override
  public void begin(List<Ascent> ascents) {
    Slot slot = cohort.slot(0);
    if (downlink.cells.sparse()) {
      throw new BadInputException(
          "message passing sends pilots over every link, so it cannot leave far links out; switch it off, or keep every link (channel.neighbours = 0)");
    }
    turns =
        IntStream.range(0, slot.roster.members())
            .boxed()
            .sorted(Comparator.comparingInt(slot.roster::user))
            .mapToInt(Integer::intValue)
            .toArray();
    updates = 0;
    Partition partition = downlink.cells.partition();
    PilotChannel air = new PilotChannel(cohort);
    double[] start = cohort.downloadPrecoders()[0];
    for (int b = 0; b < partition.groups(); b++) {
      if (b == stations.size()) {
        stations.add(new StationNode(downlink.kernels));
      }
      stations
          .get(b)
          .join(
              partition,
              b,
              downlink.cells.powerWatts(b),
              slot.problem.streams(),
              air.columnsOfStation(start, b));
    }
    for (int u = 0; u < partition.members(); u++) {
      if (u == users.size()) {
        users.add(new UserNode(downlink.kernels));
      }
      int user = slot.roster.user(u);
      Demands own = new Demands(slot.problem, 1, only -> user, true, true);
      users.get(u).join(u, slot.problem.streams(), new DualPrices(own, dualStep));
    }
    sendForwardPilots(slot, air); // line 2
    for (int u = 0; u < partition.members(); u++) {
      users.get(u).initialise(); // line 1
    }
  }

  @Override
  public void iterate(List<Ascent> ascents) {
    Slot slot = cohort.slot(0);
    int number = ascents.get(0).iterations() + 1;
    Partition partition = downlink.cells.partition();
    PilotChannel air = new PilotChannel(cohort);
    for (int k = 0; k < schedule.innerIterations(); k++) {
      updates++;
      Matrices[] receivers = new Matrices[partition.members()];
      Matrices[] weights = new Matrices[partition.members()];
      for (int u : turns) {
        weights[u] =
            users
                .get(u)
                .update(k == 0, schedule.weightStep(), schedule.stepScale(number)); // lines 4 to 12
        receivers[u] = users.get(u).pilots();
        send(Kind.BACKWARD_PILOTS, slot.roster.user(u), Message.EVERYONE, receivers[u].columns());
        stations.get(partition.owner(u)).receiveWeights(u, weights[u]); // line 13
        send(
            Kind.BACKWARD_WEIGHTS,
            slot.roster.user(u),
            slot.roster.station(partition.owner(u)),
            weights[u].hermitianValues());
      }
      exchangeWeights(slot); // line 14
      for (int b = 0; b < partition.groups(); b++) {
        stations.get(b).update(air.backward(b, receivers)); // line 15
      }
      sendForwardPilots(slot, air); // line 16
    }
    // An onlooker's view, for the rates and the solution; no node sees it.
    double[] precoders = air.precoders(pilots(partition));
    cohort.uploadPrecoders(seat -> precoders);
    downlink.transmit();
    downlink.receivers.update();
  }

  @Override
  public int updates(int seat) {
    return schedule.innerIterations();
  }

  private void exchangeWeights(Slot slot) {
    Partition partition = downlink.cells.partition();
    for (int from = 0; from < partition.groups(); from++) {
      for (int to = 0; to < partition.groups(); to++) {
        int values = 0;
        for (int place = 0; to != from && place < partition.size(from); place++) {
          int user = partition.member(from, place);
          Matrices weights = stations.get(from).weights(user);
          stations.get(to).receiveWeights(user, weights);
          values += weights.hermitianValues();
        }
        if (values > 0) {
          send(Kind.BACKHAUL, slot.roster.station(from), slot.roster.station(to), values);
        }
      }
    }
  }

  private void sendForwardPilots(Slot slot, PilotChannel air) {
    Partition partition = downlink.cells.partition();
    Matrices[] pilots = pilots(partition);
    for (int b = 0; b < partition.groups(); b++) {
      send(Kind.FORWARD_PILOTS, slot.roster.station(b), Message.EVERYONE, pilots[b].columns());
    }
    for (int u = 0; u < partition.members(); u++) {
      users.get(u).hear(air.forward(u, pilots));
    }
  }

  private Matrices[] pilots(Partition partition) {
    return stations.stream()
        .limit(partition.groups())
        .map(StationNode::pilots)
        .toArray(Matrices[]::new);
  }

  private void send(Kind kind, int sender, int receiver, int size) {
    observer.sent(new Message(updates, kind, sender, receiver, size));
  }
}
