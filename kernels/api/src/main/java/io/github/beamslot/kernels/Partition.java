package io.github.beamslot.kernels;

import java.util.Arrays;

/**
 * Ties a batch of small matrices, one per member, to a batch of large ones, one per group.
 *
 * <p>Both come in the same number of independent layers. Group g's matrix in layer n has index
 * {@code g * layers + n}, and member u's has index {@code u * layers + n}. The columns of a group's
 * matrix fall into equal blocks in one of two ways:
 *
 * <ul>
 *   <li>by member: block u belongs to member u, in every group;
 *   <li>by place: block p belongs to the group's own member whose {@link #place} is p. There are
 *       {@link #places} blocks, and those beyond the group's {@link #size} are padding, all zero.
 * </ul>
 *
 * <p>Immutable: a back end may keep what it derives from a partition for as long as it is given the
 * same object.
 */
public final class Partition {
  /** The owner of a member that belongs to no group, and the member in a padding place. */
  public static final int NONE = -1;

  private final int layers;
  private final int[] owners;
  private final int[] placeOfMember;
  private final int[] sizes;
  private final int places;
  private final int[] memberAtPlace;

  /**
   * Makes a partition. Groups may be unequal or empty; members take places in the order given.
   *
   * @param owners each member's group, or {@link #NONE}
   */
  public Partition(int groups, int layers, int[] owners) {
    if (groups < 1 || layers < 1 || owners.length < 1) {
      throw new IllegalArgumentException("a partition needs a group, a layer and a member");
    }
    this.layers = layers;
    this.owners = owners.clone();
    placeOfMember = new int[owners.length];
    sizes = new int[groups];
    int largest = 1;
    for (int member = 0; member < owners.length; member++) {
      int owner = owners[member];
      if (owner < NONE || owner >= groups) {
        throw new IllegalArgumentException("no group " + owner + " among " + groups);
      }
      placeOfMember[member] = owner == NONE ? NONE : sizes[owner]++;
      largest = Math.max(largest, placeOfMember[member] + 1);
    }
    places = largest;
    memberAtPlace = new int[groups * places];
    Arrays.fill(memberAtPlace, NONE);
    for (int member = 0; member < owners.length; member++) {
      if (owners[member] != NONE) {
        memberAtPlace[owners[member] * places + placeOfMember[member]] = member;
      }
    }
  }

  /** Returns the number of groups. */
  public int groups() {
    return sizes.length;
  }

  /** Returns the number of layers. */
  public int layers() {
    return layers;
  }

  /** Returns the number of members. */
  public int members() {
    return owners.length;
  }

  /** Returns the size of the largest group, and at least 1. */
  public int places() {
    return places;
  }

  /** Returns how many members a group owns. */
  public int size(int group) {
    return sizes[group];
  }

  /** Returns a member's group, or {@link #NONE}. */
  public int owner(int member) {
    return owners[member];
  }

  /** Returns a member's rank within its group, or {@link #NONE}. */
  public int place(int member) {
    return placeOfMember[member];
  }

  /** Returns the member in a group's place, or {@link #NONE} for padding. */
  public int member(int group, int place) {
    return memberAtPlace[group * places + place];
  }
}
