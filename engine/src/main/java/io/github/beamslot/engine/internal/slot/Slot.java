package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Problem;

/** One problem as the equations see it: who takes part, and their scaled channels. */
public final class Slot {
  /** The problem. */
  public final Problem problem;

  /** Who takes part. */
  public final Roster roster;

  /** The problem's channels, scaled. */
  public final ScaledChannels channels;

  /** What decides which problems it can share a cohort with. */
  public final Shape shape;

  /**
   * Looks at a problem.
   *
   * @param users who takes part; one at least
   * @param robust whether to allow for the problem's estimation error
   * @param mayReduce whether precoders may be confined to the span of the channels
   */
  public Slot(Problem problem, int[] users, boolean robust, boolean mayReduce) {
    this.problem = problem;
    roster = new Roster(problem, users);
    channels = new ScaledChannels(problem, robust);

    shape = new Shape(problem, roster, robust && problem.reliability() < 1, mayReduce);
  }

  /** Refuses the problem if a channel that the equations need is not finite or absurdly strong. */
  public void checkChannels() {
    for (int group = 0; group < roster.groups(); group++) {
      for (int member = 0; member < roster.members(); member++) {
        for (int n = 0; n < shape.size.subchannels(); n++) {
          channels.check(roster.station(group), roster.user(member), n);
        }
      }
    }
  }

  /** Returns where a stream starts in an array on the axes user, sub-channel, antenna, stream. */
  public int streamIndex(int member, int subchannel, int antennas, int stream) {
    int block = roster.user(member) * shape.size.subchannels() + subchannel;
    return 2 * (block * antennas * shape.streams + stream);
  }
}
