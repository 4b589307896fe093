package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.policy.Outcome;
import io.github.beamslot.sim.internal.link.Reception;
import java.util.stream.IntStream;

/** What came of a slot, by user. The loop fills it in, and policies get copies. */
final class SlotOutcome implements Outcome {
  final int slot;

  /** Silence, until the slot has been sent. */
  Reception reception;

  final double[] arrivedBits;

  /** After the slot's arrivals, and before anything was sent. */
  final double[] queueBits;

  final double[] rateBits;
  final double[] sentBits;
  final double[] deliveredBits;
  final double[] lostBits;
  final int[] latePackets;

  SlotOutcome(int slot, Reception reception, int users) {
    this.slot = slot;
    this.reception = reception;
    arrivedBits = new double[users];
    queueBits = new double[users];
    rateBits = new double[users];
    sentBits = new double[users];
    deliveredBits = new double[users];
    lostBits = new double[users];
    latePackets = new int[users];
  }

  @Override
  public double[] rateBits() {
    return rateBits.clone();
  }

  @Override
  public double[] sentBits() {
    return sentBits.clone();
  }

  @Override
  public double[] deliveredBits() {
    return deliveredBits.clone();
  }

  @Override
  public double[] lostBits() {
    return lostBits.clone();
  }

  @Override
  public double[] powerWatts() {
    return IntStream.range(0, rateBits.length).mapToDouble(reception::userWatts).toArray();
  }

  @Override
  public int[] latePackets() {
    return latePackets.clone();
  }
}
