package io.github.beamslot.sim.internal.drop;

/**
 * What the models behind a user's weight and bid leave out, for {@link Correction}.
 *
 * @param urgency of its queue
 * @param rivals the other users of its station
 * @param busyShare its mean traffic over its rate alone
 * @param fill its queue over what its rate alone sends within a deadline
 * @param trend its {@link Outlook#trend()}
 */
record Situation(Urgency urgency, Rivalry rivals, double busyShare, double fill, double trend) {}
