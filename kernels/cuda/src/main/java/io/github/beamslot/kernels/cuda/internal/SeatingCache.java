package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Partition;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the partitions that were used last on the device, so that each crosses the bus once. */
final class SeatingCache {
  /** More than a solve has in use at once. */
  private static final int KEPT = 4;

  private final Transfers transfers;
  private final List<Seating> newestFirst = new ArrayList<>();

  SeatingCache(OpenDevice gpu) {
    transfers = gpu.transfers;
    for (int i = 0; i < KEPT; i++) {
      newestFirst.add(new Seating(gpu));
    }
  }

  /** Returns each member's seat, which is group * places + place, or -1. */
  DeviceMemory seatOfMember(Partition partition) {
    return find(partition).seatOfMember;
  }

  /** Returns the member in each seat, or -1. */
  DeviceMemory memberOfSeat(Partition partition) {
    return find(partition).memberOfSeat;
  }

  private Seating find(Partition partition) {
    int age = 0;
    while (age < KEPT - 1 && newestFirst.get(age).partition != partition) {
      age++;
    }
    Seating seating = newestFirst.remove(age);
    newestFirst.add(0, seating);
    if (seating.partition != partition) {
      seating.partition = null; // In case the sending fails.
      send(partition, seating);
      seating.partition = partition;
    }
    return seating;
  }

  /** The indices travel as doubles, which hold them exactly. */
  private void send(Partition partition, Seating seating) {
    int places = partition.places();
    double[] seats = new double[partition.members()];
    for (int member = 0; member < seats.length; member++) {
      int owner = partition.owner(member);
      seats[member] = owner == Partition.NONE ? -1 : owner * places + partition.place(member);
    }
    double[] members = new double[partition.groups() * places];
    for (int seat = 0; seat < members.length; seat++) {
      members[seat] = partition.member(seat / places, seat % places);
    }
    transfers.send(seats, seats.length, seating.seatOfMember);
    transfers.send(members, members.length, seating.memberOfSeat);
  }

  private static final class Seating {
    final DeviceMemory seatOfMember;
    final DeviceMemory memberOfSeat;
    @Nullable Partition partition;

    Seating(OpenDevice gpu) {
      seatOfMember = gpu.memory();
      memberOfSeat = gpu.memory();
    }
  }
}
