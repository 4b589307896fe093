package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The users and stations that take part in a solve. The equations number only these, so the others
 * cost no time. Stations are ordered by falling size, which puts like cells in neighbouring lanes.
 */
public final class Roster {
  private final int[] users;
  private final int[] stations;
  private final Partition partition;

  /** Lists the given users, of whom there must be one at least, and their stations. */
  Roster(Problem problem, int[] chosenUsers) {
    users = chosenUsers;
    int[] sizes = new int[problem.dimensions().stations()];
    for (int user : users) {
      sizes[problem.serving(user)]++;
    }
    long[] keys = new long[sizes.length];
    int count = 0;
    for (int station = 0; station < sizes.length; station++) {
      if (sizes[station] > 0) {
        keys[count++] = ((long) -sizes[station] << Integer.SIZE) + station;
      }
    }
    Arrays.sort(keys, 0, count);
    stations = new int[count];
    int[] ranks = new int[sizes.length];
    for (int rank = 0; rank < count; rank++) {
      stations[rank] = (int) keys[rank];
      ranks[stations[rank]] = rank;
    }
    int[] owners = new int[users.length];
    Arrays.setAll(owners, member -> ranks[problem.serving(users[member])]);
    partition = new Partition(count, problem.dimensions().subchannels(), owners);
  }

  /** Returns the users of a problem that pass a test. */
  public static int[] select(Problem problem, IntPredicate takesPart) {
    int[] chosen = new int[problem.dimensions().users()];
    int count = 0;
    for (int user = 0; user < chosen.length; user++) {
      if (takesPart.test(user)) {
        chosen[count++] = user;
      }
    }
    return Arrays.copyOf(chosen, count);
  }

  /** Returns the problem's number for one of these users. */
  public int user(int member) {
    return users[member];
  }

  /** Returns the problem's number for one of these stations. */
  public int station(int group) {
    return stations[group];
  }

  /** Returns the stations as groups, the users as members and the sub-channels as layers. */
  public Partition partition() {
    return partition;
  }
}
