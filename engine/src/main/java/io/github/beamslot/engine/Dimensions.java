package io.github.beamslot.engine;

/**
 * The sizes of a channel tensor, in the order of its axes.
 *
 * @param stations base stations, B
 * @param users users in all cells together, U
 * @param subchannels sub-channels, N
 * @param rxAntennas antennas of each user, NR
 * @param txAntennas antennas of each station, NT
 */
public record Dimensions(int stations, int users, int subchannels, int rxAntennas, int txAntennas) {
  /** The most complex entries in one slot's channels: 8 GB. */
  public static final long MOST_ENTRIES = 500_000_000L;

  /**
   * Checks that every size is positive, and that neither one station's entries nor the links number
   * more than {@link #MOST_ENTRIES}. A network may be too large for one tensor as long as only some
   * of its {@link Links} are kept.
   */
  public Dimensions {
    if (stations < 1 || users < 1 || subchannels < 1 || rxAntennas < 1 || txAntennas < 1) {
      throw new BadInputException(
          describe(stations, users, subchannels, rxAntennas, txAntennas)
              + ": every size must be at least 1");
    }
    if (users * Math.max(stations, (double) subchannels * rxAntennas * txAntennas) > MOST_ENTRIES) {
      throw tooLarge(stations, users, subchannels, rxAntennas, txAntennas);
    }
  }

  /**
   * Returns the number of complex entries; an array of them holds twice as many doubles.
   *
   * @throws BadInputException if there are more than {@link #MOST_ENTRIES}
   */
  public int entries() {
    long entries = (long) stations * users * subchannels * rxAntennas * txAntennas;
    if (entries > MOST_ENTRIES) {
      throw tooLarge(stations, users, subchannels, rxAntennas, txAntennas);
    }
    return (int) entries;
  }

  /** Returns the index of an entry's real part in a flat array; its imaginary part follows. */
  public int index(int station, int user, int subchannel, int rx, int tx) {
    int matrix = (station * users + user) * subchannels + subchannel;
    return 2 * ((matrix * rxAntennas + rx) * txAntennas + tx);
  }

  @Override
  public String toString() {
    return describe(stations, users, subchannels, rxAntennas, txAntennas);
  }

  private static BadInputException tooLarge(
      int stations, int users, int subchannels, int rx, int tx) {
    long entries = (long) ((double) stations * users * subchannels * rx * tx);
    return new BadInputException(
        describe(stations, users, subchannels, rx, tx)
            + " make "
            + entries
            + " channel entries; the limit is "
            + MOST_ENTRIES);
  }

  private static String describe(int stations, int users, int subchannels, int rx, int tx) {
    return count(stations, "station")
        + ", "
        + count(users, "user")
        + ", "
        + count(subchannels, "sub-channel")
        + ", "
        + rx
        + " rx and "
        + tx
        + " tx antennas";
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
