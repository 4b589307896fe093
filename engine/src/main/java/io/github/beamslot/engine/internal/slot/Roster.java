package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Problem;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The users and stations that take part in a solve. The equations number only these, so the others
 * cost no time. Stations are ordered by falling size, which puts like cells in neighbouring lanes,
 * and users by station. Problems whose cells have the same sizes thus look alike, whoever serves
 * whom.
 */
public final class Roster {
  private final int[] users;
  private final int[] stations;
  private final int[] cellSizes;

  /** Lists the given users, of whom there must be one at least, and their stations. */
  Roster(Problem problem, int[] chosenUsers) {
    int[] sizes = new int[problem.dimensions().stations()];
    for (int user : chosenUsers) {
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
    cellSizes = new int[count];
    int[] nextMember = new int[sizes.length];
    for (int group = 0, member = 0; group < count; member += cellSizes[group++]) {
      stations[group] = (int) keys[group];
      cellSizes[group] = sizes[stations[group]];
      nextMember[stations[group]] = member;
    }
    users = new int[chosenUsers.length];
    for (int user : chosenUsers) {
      users[nextMember[problem.serving(user)]++] = user;
    }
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

  /** Returns the number of users. */
  public int members() {
    return users.length;
  }

  /** Returns the number of stations. */
  public int groups() {
    return stations.length;
  }

  int[] cellSizes() {
    return cellSizes;
  }
}
