package io.github.beamslot.sim.internal.link;

import java.util.Map;

/**
 * The fourth step of a slot: turns what the users receive into bits. It also tells policies what to
 * ask of a solver. One serves one drop of one case.
 *
 * <p>Rates are a solver's, in bit/s/Hz summed over sub-channels. A data share is the part of the
 * slot's symbols that pilots and the TDD pattern leave.
 */
public interface Link {
  /** Sends a slot's data. It is called for every slot, idle ones too. */
  void carry(int slot, Reception reception, double dataShare, Delivery delivery);

  /** Returns the rate that carries so many bits. */
  double rateFor(int user, double bits, double dataShare);

  /** Returns a rate that is sure to leave nothing of a queue. */
  double rateToEmpty(int user, double queueBits, double dataShare);

  /** Returns the bits that a rate carries. */
  double bitsAt(int user, double rate, double dataShare);

  /** Returns the rate beyond which no more is carried. */
  default double mostRate(int user) {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns what it has counted since the warm-up, by name. */
  default Map<String, Double> metrics() {
    return Map.of();
  }

  /** Returns the bits that were sent to a user but are not yet delivered or lost. */
  default double inFlightBits(int user) {
    return 0;
  }

  /** Returns those of them that are due to be sent again in a slot. */
  default double retransmissionBits(int slot, int user) {
    return 0;
  }
}
