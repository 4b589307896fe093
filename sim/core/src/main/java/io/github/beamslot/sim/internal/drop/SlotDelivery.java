package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.sim.internal.link.Delivery;
import io.github.beamslot.sim.internal.traffic.Parcel;
import java.util.List;

/** Lets a link take bits from the flows in one slot, and keeps count of them. */
final class SlotDelivery implements Delivery {
  private final List<Flow> flows;
  private final SlotOutcome outcome;

  /** Notes the queues before anything is sent. */
  SlotDelivery(List<Flow> flows, SlotOutcome outcome) {
    this.flows = flows;
    this.outcome = outcome;
    for (int user = 0; user < flows.size(); user++) {
      outcome.arrivedBits[user] = flows.get(user).arrivedBits();
      outcome.queueBits[user] = flows.get(user).queueBits();
      outcome.lostBits[user] = flows.get(user).discardedBits();
    }
  }

  @Override
  public double queueBits(int user) {
    return outcome.queueBits[user];
  }

  @Override
  public void deliver(int user, double rateBits) {
    outcome.rateBits[user] = rateBits;
    outcome.sentBits[user] = flows.get(user).serve(outcome.slot, rateBits);
    outcome.deliveredBits[user] = outcome.sentBits[user];
  }

  @Override
  public Parcel send(int user, double blockBits, double rateBits) {
    Parcel parcel = flows.get(user).send(outcome.slot, blockBits);
    outcome.rateBits[user] = rateBits;
    outcome.sentBits[user] = parcel.bits();
    return parcel;
  }

  @Override
  public void settle(int user, Parcel parcel, boolean delivered) {
    flows.get(user).settle(parcel, outcome.slot, delivered);
    double[] account = delivered ? outcome.deliveredBits : outcome.lostBits;
    account[user] += parcel.bits();
  }
}
