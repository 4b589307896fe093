package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Message;
import io.github.beamslot.policy.Transmission;
import io.github.beamslot.sim.DropResult;
import java.util.List;

/** The last step of a slot: keeps the account of one drop of one case. */
interface Ledger {
  /** Sees a packet leave its queue; a latency of 0 means that it was not delivered. */
  void packetLeft(int user, int arrivalSlot, double bits, int latencySlots);

  /**
   * Sees a slot end.
   *
   * @param pilotShare of its symbols, which charged pilots took
   * @param messages those that its solves passed
   */
  void slotEnded(SlotOutcome outcome, Transmission sent, double pilotShare, List<Message> messages);

  /** Returns the result, once every packet has left. */
  DropResult result();
}
