package io.github.beamslot.sim.internal.nr;

/**
 * One user's outer loop of link adaptation. Each failed first transmission raises an offset on the
 * SINR that blocks need, and each success lowers it by so much less that errors settle at a target.
 */
public final class OuterLoop {
  private static final double LIMIT_DB = 20;

  private final double upDb;
  private final double downDb;
  private double offsetDb;
  private double offset = 1;

  /** Starts at 0 dB. */
  public OuterLoop(double targetErrorRate, double upDb) {
    this.upDb = upDb;
    downDb = upDb * targetErrorRate / (1 - targetErrorRate);
  }

  /** Returns the offset as a factor. */
  public double offset() {
    return offset;
  }

  /**
   * Learns the fate of a first transmission.
   *
   * @param wasLimited whether the SINR limited the block. If not, its success says nothing of
   *     bolder ones, and takes the offset no lower than 0 dB
   */
  public void learn(boolean decoded, boolean wasLimited) {
    double leastDb = wasLimited ? -LIMIT_DB : Math.min(0, offsetDb);
    offsetDb = decoded ? Math.max(leastDb, offsetDb - downDb) : Math.min(LIMIT_DB, offsetDb + upDb);
    offset = Decibels.ratio(offsetDb);
  }
}
