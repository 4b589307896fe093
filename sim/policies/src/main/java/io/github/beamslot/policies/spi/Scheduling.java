package io.github.beamslot.policies.spi;

import java.util.Locale;

/** The values of {@code solver.scheduler}: who is served in a slot, and with what weight. */
public enum Scheduling {
  /** Everyone, with the scenario's weights. */
  NONE,
  /** Proportional fair. */
  PF,
  /** Each station's users in turn. */
  ROUND_ROBIN,
  /** By the lengths of the queues. */
  MAX_WEIGHT,
  /** Modified largest weighted delay first. */
  MLWDF,
  /** Earliest deadline first. */
  EDF;

  /** Returns the name that scenarios give. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
