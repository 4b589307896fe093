package io.github.beamslot.engine;

/**
 * One transmission of the exchange in section VI-B.
 *
 * @param update the precoder update that it belongs to, from 1; the first pilots have 0
 * @param kind what is sent, and so whether the ends are users or stations
 * @param sender the station or user that sends
 * @param receiver the station that is addressed, or {@link #EVERYONE}
 * @param size pilot symbols on each sub-channel, or real values over all sub-channels
 */
public record Message(int update, Kind kind, int sender, int receiver, int size) {
  /** The receiver of a pilot, which all can hear. */
  public static final int EVERYONE = -1;

  /** The phases of the frame in Fig. 1. */
  public enum Kind {
    /** A station's precoded pilots, from which users learn H M (lines 2 and 16). */
    FORWARD_PILOTS,
    /** A user's precoded pilots, from which stations learn H^H W. */
    BACKWARD_PILOTS,
    /** A user's weights theta, to its own station (line 13). */
    BACKWARD_WEIGHTS,
    /** A station's users' weights theta, to another station (line 14). */
    BACKHAUL
  }
}
