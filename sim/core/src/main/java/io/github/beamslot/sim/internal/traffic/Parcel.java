package io.github.beamslot.sim.internal.traffic;

import java.util.List;

/** Bits that have left a queue together, and are delivered or lost together. */
public final class Parcel {
  final List<Transit.Packet> packets;
  private final double bits;

  Parcel(double bits, List<Transit.Packet> packets) {
    this.bits = bits;
    this.packets = packets;
  }

  /** Returns bits of a full buffer, which belong to no packet. */
  public static Parcel of(double bits) {
    return new Parcel(bits, List.of());
  }

  /** Returns its size. */
  public double bits() {
    return bits;
  }
}
