package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Partition;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Which users keep a link to each station. A station's channels lie side by side in blocks, one for
 * each such user. Every station has as many blocks as the best heard one, and the rest are zero.
 */
public final class Audiences {
  /** Every link is kept: block u belongs to member u, in every group. */
  public static final Audiences EVERYONE = new Audiences(new int[0][]);

  private final int[][] members;
  private final int blocks;

  /** Takes each group's list, which starts with its own members in the order of their places. */
  public Audiences(int[][] members) {
    this.members = members;
    blocks = Arrays.stream(members).mapToInt(list -> list.length).max().orElse(0);
  }

  /** Says whether some links are left out. */
  public boolean sparse() {
    return blocks > 0;
  }

  /** Returns the number of blocks in a network of so many members. */
  public int blocks(int memberCount) {
    return sparse() ? blocks : memberCount;
  }

  /** Returns how many of a group's blocks are not padding, in a network of so many members. */
  public int size(int group, int memberCount) {
    return sparse() ? members[group].length : memberCount;
  }

  /** Returns the member of a group's block, or {@link Partition#NONE} for padding. */
  public int member(int group, int block) {
    if (!sparse()) {
      return block;
    }
    return block < members[group].length ? members[group][block] : Partition.NONE;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Audiences that && Arrays.deepEquals(members, that.members);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(members);
  }
}
