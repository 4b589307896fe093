package io.github.beamslot.kernels;

import static io.github.beamslot.kernels.Matrices.ROUNDING;
import static io.github.beamslot.kernels.Matrices.adjoint;
import static io.github.beamslot.kernels.Matrices.assertClose;
import static io.github.beamslot.kernels.Matrices.block;
import static io.github.beamslot.kernels.Matrices.each;
import static io.github.beamslot.kernels.Matrices.gram;
import static io.github.beamslot.kernels.Matrices.identity;
import static io.github.beamslot.kernels.Matrices.plus;
import static io.github.beamslot.kernels.Matrices.sideBySide;
import static io.github.beamslot.kernels.Matrices.tileIn;
import static io.github.beamslot.kernels.Matrices.times;
import static io.github.beamslot.kernels.Matrices.withUpperTriangle;
import static io.github.beamslot.kernels.Partition.NONE;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;

/** The operations between groups and members. Each test reuses its batches across partitions. */
abstract class PartitionContract extends FactorContract {
  /** Groups' matrices have {@code rows} rows, and members' are {@code height} by {@code width}. */
  private record Layout(Partition partition, int rows, int height, int width) {
    int groupCount() {
      return partition.groups() * partition.layers();
    }

    int memberCount() {
      return partition.members() * partition.layers();
    }

    int index(int groupOrMember, int layer) {
      return groupOrMember * partition.layers() + layer;
    }
  }

  private static final Partition UNEQUAL = partition(4, 6, 3, 0, NONE, 3, 1, 3, 0);

  private static final List<Layout> LAYOUTS =
      List.of(
          new Layout(partition(1, 1, 0), 1, 1, 1),
          new Layout(partition(4, 4, inTurn(16, 4)), 8, 2, 2),
          new Layout(partition(3, 1, 2, 0, 2, NONE, 2), 5, 3, 2),
          // The same sizes again, so that anything kept from the last partition shows.
          new Layout(partition(3, 1, 1, 1, NONE, 0, 1), 5, 3, 2),
          new Layout(partition(2, 2, 1, 1, 0), 13, 4, 4),
          new Layout(partition(5, 3, 4, 0, 0, 2, NONE, 4, 0), 3, 1, 1),
          new Layout(UNEQUAL, 7, 2, 1),
          new Layout(UNEQUAL, 4, 4, 2),
          new Layout(partition(2, 8, 0, 1, 1), 2, 2, 3),
          new Layout(partition(3, 13, 1, NONE, 1, 2), 6, 5, 3),
          new Layout(partition(2, 4, NONE, NONE), 3, 2, 2),
          new Layout(partition(13, 1, inTurn(17, 11)), 4, 2, 2),
          new Layout(partition(1, 207, 0, 0), 2, 1, 2),
          new Layout(partition(2, 1, inTurn(35, 2)), 67, 2, 2),
          new Layout(partition(2, 2, 1, 0, 1), 18, 17, 9));

  @Test
  void multipliesBlocksByTheirMembersAndFormsTheirGram() {
    Batch groups = kernels.batch();
    Batch members = kernels.batch();
    Batch scratch = kernels.batch();
    Batch out = kernels.batch();
    Batch factor = kernels.batch();
    for (Layout layout : LAYOUTS) {
      Partition partition = layout.partition;
      int count = layout.groupCount();
      ZMatrixRMaj[] a = byMember(layout);
      ZMatrixRMaj[] small = random(layout.memberCount(), layout.height, layout.width);
      ZMatrixRMaj[] products = each(count, k -> blockProducts(layout, a[k], small, k));
      soil(count, layout.rows, products[0].numCols, out);
      kernels.multiplyBlocks(partition, upload(a, groups), upload(small, members), out);
      assertClose(download(out), products, ROUNDING);

      soil(count, layout.rows, layout.rows, out);
      kernels.gramOfBlocks(partition, groups, members, scratch, out);
      ZMatrixRMaj[] grams = download(out);
      assertClose(
          each(grams.length, k -> withUpperTriangle(grams[k], 0)),
          each(count, k -> withUpperTriangle(gram(products[k]), 0)),
          ROUNDING);
      assertClose(download(groups), a, 0);
      assertClose(download(members), small, 0);

      double[] shifts = scalars(count, 1, 2);
      kernels.cholesky(out, 0, shifts, factor);
      assertClose(
          multipliedBack(factor),
          each(count, k -> plus(gram(products[k]), times(shifts[k], identity(layout.rows)))),
          ROUNDING);
    }
  }

  @Test
  void multipliesOwnBlocksAndZeroesThePadding() {
    Batch groups = kernels.batch();
    Batch members = kernels.batch();
    Batch out = kernels.batch();
    for (Layout layout : LAYOUTS) {
      ZMatrixRMaj[] a = byPlace(layout, layout.height);
      ZMatrixRMaj[] small = random(layout.memberCount(), layout.height, layout.width);
      soil(a.length, layout.rows, layout.partition.places() * layout.width, out);
      kernels.multiplyOwnBlocks(layout.partition, upload(a, groups), upload(small, members), out);
      assertClose(
          download(out), each(a.length, k -> ownProducts(layout, a[k], small, k)), ROUNDING);
    }
  }

  @Test
  void subtractsOwnTilesAndLeavesTheRest() {
    Batch groups = kernels.batch();
    Batch members = kernels.batch();
    for (Layout layout : LAYOUTS) {
      Partition partition = layout.partition;
      int rows = partition.places() * layout.height;
      int columns = partition.members() * layout.width;
      ZMatrixRMaj[] a = random(layout.groupCount(), rows, columns);
      ZMatrixRMaj[] small = random(layout.memberCount(), layout.height, layout.width);
      kernels.subtractOwnTiles(partition, upload(small, members), upload(a, groups));
      for (int k = 0; k < small.length; k++) {
        int member = k / partition.layers();
        if (partition.owner(member) != NONE) {
          int at = layout.index(partition.owner(member), k % partition.layers());
          ZMatrixRMaj tile = times(-1, small[k]);
          a[at] = plus(a[at], tileIn(rows, columns, partition.place(member), member, tile));
        }
      }
      assertClose(download(groups), a, 0);
    }
  }

  @Test
  void splitsAProductIntoOwnTilesAndTheCovarianceOfTheRest() {
    Batch left = kernels.batch();
    Batch right = kernels.batch();
    Batch own = kernels.batch();
    Batch others = kernels.batch();
    for (Layout layout : LAYOUTS) {
      ZMatrixRMaj[] a = byMember(layout);
      ZMatrixRMaj[] b = byPlace(layout, layout.width);
      soil(layout.memberCount(), layout.height, layout.width, own);
      soil(layout.memberCount(), layout.height, layout.height, others);
      kernels.splitProduct(layout.partition, upload(a, left), upload(b, right), own, others);
      assertSplit(layout, a, b, own, others);
    }
  }

  @Test
  void aHugeOwnTileDoesNotDrownTheRest() {
    for (int layers : new int[] {1, 8}) {
      Layout layout = new Layout(partition(3, layers, 0, 1, 1), 5, 2, 2);
      ZMatrixRMaj[] a = byMember(layout);
      ZMatrixRMaj[] b = byPlace(layout, layout.width);
      for (int layer = 0; layer < layers; layer++) {
        b[layer] = times(1e12, b[layer]);
      }
      Batch own = kernels.batch();
      Batch others = kernels.batch();
      kernels.splitProduct(layout.partition, upload(a), upload(b), own, others);
      assertSplit(layout, a, b, own, others);
    }
  }

  static Partition partition(int groups, int layers, int... owners) {
    return new Partition(groups, layers, owners);
  }

  /** Deals members to groups in turn. */
  static int[] inTurn(int members, int groups) {
    return IntStream.range(0, members).map(member -> member % groups).toArray();
  }

  private void assertSplit(
      Layout layout, ZMatrixRMaj[] a, ZMatrixRMaj[] b, Batch own, Batch others) {
    Partition partition = layout.partition;
    ZMatrixRMaj[] tiles =
        each(layout.memberCount(), k -> new ZMatrixRMaj(layout.height, layout.width));
    ZMatrixRMaj[] sums = each(layout.memberCount(), k -> identity(layout.height));
    for (int k = 0; k < tiles.length; k++) {
      int member = k / partition.layers();
      for (int group = 0; group < partition.groups(); group++) {
        int at = layout.index(group, k % partition.layers());
        for (int place = 0; place < partition.size(group); place++) {
          ZMatrixRMaj tile =
              times(
                  adjoint(block(a[at], member, layout.height)), block(b[at], place, layout.width));
          if (partition.member(group, place) == member) {
            tiles[k] = tile;
          } else {
            sums[k] = plus(sums[k], gram(tile));
          }
        }
      }
    }
    assertClose(download(own), tiles, ROUNDING);
    assertClose(download(others), sums, ROUNDING);
  }

  private ZMatrixRMaj[] byMember(Layout layout) {
    return random(layout.groupCount(), layout.rows, layout.partition.members() * layout.height);
  }

  private ZMatrixRMaj[] byPlace(Layout layout, int width) {
    Partition partition = layout.partition;
    return each(
        layout.groupCount(),
        k -> {
          int size = partition.size(k / partition.layers());
          return sideBySide(
              each(partition.places(), p -> times(p < size ? 1 : 0, random(layout.rows, width))));
        });
  }

  private static ZMatrixRMaj blockProducts(
      Layout layout, ZMatrixRMaj a, ZMatrixRMaj[] members, int k) {
    int layer = k % layout.partition.layers();
    return sideBySide(
        each(
            layout.partition.members(),
            u -> times(block(a, u, layout.height), members[layout.index(u, layer)])));
  }

  private static ZMatrixRMaj ownProducts(
      Layout layout, ZMatrixRMaj a, ZMatrixRMaj[] members, int k) {
    Partition partition = layout.partition;
    return sideBySide(
        each(
            partition.places(),
            place -> {
              int member = partition.member(k / partition.layers(), place);
              return member == NONE
                  ? new ZMatrixRMaj(layout.rows, layout.width)
                  : times(
                      block(a, place, layout.height),
                      members[layout.index(member, k % partition.layers())]);
            }));
  }
}
