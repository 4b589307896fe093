package io.github.beamslot.engine;

/**
 * The duals of (15) at a solution: what rate and power are worth at the margin. Users and stations
 * have the problem's numbers, and 0 if they took no part.
 */
public interface Duals {
  /** Returns psi: what a bit/s/Hz more for a user is worth. */
  double ratePrice(int user);

  /** Returns nu: what a watt more at a station is worth. */
  double powerPrice(int station);

  /**
   * Returns a user's rate on one sub-channel, in bit/s/Hz. With the prices, it lets each
   * sub-channel be judged alone.
   */
  double subchannelRate(int user, int subchannel);
}
