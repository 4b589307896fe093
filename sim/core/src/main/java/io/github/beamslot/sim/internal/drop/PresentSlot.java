package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.Outcome;
import io.github.beamslot.policy.PacketList;
import io.github.beamslot.policy.SlotView;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The view that a policy has of one slot. */
final class PresentSlot implements SlotView {
  private final Stations stations;
  private final int index;
  private final Outcome previous;
  private final int[] usersWithData;
  private boolean over;

  PresentSlot(Stations stations, int index, Outcome previous) {
    this.stations = stations;
    this.index = index;
    this.previous = previous;
    usersWithData = stations.usersWithData(index);
  }

  int[] usersWithData() {
    return usersWithData;
  }

  /** From here on the queues and channels would be those of a later slot. */
  void end() {
    over = true;
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public Problem problem() {
    return now()
        .problem(
            index,
            usersWithData,
            user -> flow(user).queueBits() + stations.link.retransmissionBits(index, user));
  }

  @Override
  public Problem fullBufferProblem() {
    return now()
        .problem(
            index,
            IntStream.range(0, stations.flows.size()).toArray(),
            user -> Double.POSITIVE_INFINITY);
  }

  @Override
  public double[] queueBits() {
    return byUser(user -> flow(user).queueBits());
  }

  @Override
  public PacketList packets(int user) {
    return new Packets(user);
  }

  @Override
  public Outcome previous() {
    return previous;
  }

  @Override
  public double rateFor(int user, double bits) {
    return now().link.rateFor(user, bits, dataShare());
  }

  @Override
  public double bitsAt(int user, double rate) {
    return now().link.bitsAt(user, rate, dataShare());
  }

  @Override
  public double mostRate(int user) {
    return now().link.mostRate(user);
  }

  @Override
  public double pilotShare() {
    return 1 - now().leftByPilots(index, usersWithData.length);
  }

  @Override
  public boolean isDownlink() {
    return now().pattern.share(index) > 0;
  }

  @Override
  public double[] inFlightBits() {
    return byUser(now().link::inFlightBits);
  }

  @Override
  public double[] retransmissionBits() {
    return byUser(user -> now().link.retransmissionBits(index, user));
  }

  private double dataShare() {
    return now().plannedDataShare(index, usersWithData.length);
  }

  private double[] byUser(IntToDoubleFunction value) {
    double[] values = new double[stations.flows.size()];
    Arrays.setAll(values, value);
    return values;
  }

  private Flow flow(int user) {
    return now().flows.get(user);
  }

  private Stations now() {
    if (over) {
      throw new IllegalStateException(
          "slot " + index + " is over; copy what you need of a slot before it is sent");
    }
    return stations;
  }

  private final class Packets implements PacketList {
    private final int user;

    Packets(int user) {
      this.user = Objects.checkIndex(user, stations.flows.size());
    }

    @Override
    public int size() {
      return flow(user).queue().size();
    }

    @Override
    public double bits(int position) {
      return flow(user).queue().bits(Objects.checkIndex(position, size()));
    }

    @Override
    public double bitsLeft(int position) {
      return flow(user).queue().bitsLeft(Objects.checkIndex(position, size()));
    }

    @Override
    public int ageSlots(int position) {
      return index - flow(user).queue().arrivalSlot(Objects.checkIndex(position, size()));
    }

    @Override
    public int slotsLeft(int position) {
      return flow(user).profile().deadlineSlots() - ageSlots(position);
    }
  }
}
