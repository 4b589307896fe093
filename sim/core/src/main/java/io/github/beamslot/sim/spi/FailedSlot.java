package io.github.beamslot.sim.spi;

import java.util.Arrays;
import java.util.Optional;

/**
 * Says where a policy failed. It is never thrown: it rides, suppressed, on the policy's own
 * exception, which so reaches the caller as itself.
 */
public final class FailedSlot extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int drop;
  private final int slot;

  /** Takes the algorithm's label. */
  public FailedSlot(String label, int drop, int slot) {
    super(label + " failed in slot " + slot + " of drop " + drop, null, false, false);
    this.drop = drop;
    this.slot = slot;
  }

  /** Returns where an exception left a policy, if it did. */
  public static Optional<FailedSlot> of(Throwable failure) {
    return Arrays.stream(failure.getSuppressed())
        .filter(FailedSlot.class::isInstance)
        .map(FailedSlot.class::cast)
        .findFirst();
  }

  /** Returns the drop's number. */
  public int drop() {
    return drop;
  }

  /** Returns the slot's number. */
  public int slot() {
    return slot;
  }
}
