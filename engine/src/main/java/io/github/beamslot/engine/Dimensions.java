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

  /** Checks that every size is positive, and their product at most {@link #MOST_ENTRIES}. */
  public Dimensions {
    double entries = (double) stations * users * subchannels * rxAntennas * txAntennas;
    boolean positive =
        stations > 0 && users > 0 && subchannels > 0 && rxAntennas > 0 && txAntennas > 0;
    if (!positive || entries > MOST_ENTRIES) {
      throw new BadInputException(
          describe(stations, users, subchannels, rxAntennas, txAntennas)
              + (positive
                  ? " make " + (long) entries + " channel entries; the limit is " + MOST_ENTRIES
                  : ": every size must be at least 1"));
    }
  }

  /** Returns the number of complex entries; an array of them holds twice as many doubles. */
  public int entries() {
    return stations * users * subchannels * rxAntennas * txAntennas;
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
