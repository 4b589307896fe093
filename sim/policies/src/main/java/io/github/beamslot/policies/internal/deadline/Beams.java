package io.github.beamslot.policies.internal.deadline;

/** Arithmetic on precoders, whose axes are user, sub-channel, tx, stream. */
final class Beams {
  private Beams() {}

  /** Returns the power in one of so many equal parts, such as the users. */
  static double watts(double[] precoders, int part, int parts) {
    int length = precoders.length / parts;
    double watts = 0;
    for (int i = part * length; i < (part + 1) * length; i++) {
      watts += precoders[i] * precoders[i];
    }
    return watts;
  }

  /** Scales one part in place to a power, unless it has none. */
  static void setWatts(double[] precoders, int part, int parts, double watts) {
    int length = precoders.length / parts;
    double present = watts(precoders, part, parts);
    double scale = present > 0 ? Math.sqrt(watts) / Math.sqrt(present) : 0;
    for (int i = part * length; i < (part + 1) * length; i++) {
      precoders[i] *= scale;
    }
  }
}
