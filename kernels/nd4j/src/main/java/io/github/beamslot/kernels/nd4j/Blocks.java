package io.github.beamslot.kernels.nd4j;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Partition;

/** The operations between groups' large matrices and members' small ones. */
final class Blocks {
  /** About how many columns of a product are formed at a time, to be used while in the cache. */
  private static final int PANEL_COLUMNS = 96;

  private final Crew crew;
  private final Operation multiply = this::multiplyOne;
  private final Operation split = this::splitPanel;
  private Partition partition = new Partition(1, 1, new int[1]);
  private Nd4jBatch a = Operation.UNSET;
  private Nd4jBatch b = Operation.UNSET;
  private Nd4jBatch out = Operation.UNSET;
  private Nd4jBatch others = Operation.UNSET;
  private boolean byPlace;
  private int panels;

  Blocks(Crew crew) {
    this.crew = crew;
  }

  /** Multiplies a's blocks, which go by place or by member, by their members' matrices. */
  void multiply(
      Partition partition, Nd4jBatch a, boolean byPlace, Nd4jBatch members, Nd4jBatch out) {
    this.partition = partition;
    this.a = a;
    this.b = members;
    this.byPlace = byPlace;
    this.out = out.shape(a.count(), a.rows(), a.columns() / members.rows() * members.columns());
    crew.run(multiply, a.count(), 4L * a.count() * a.rows() * a.columns() * members.columns());
  }

  void subtractOwnTiles(Partition partition, Nd4jBatch members, Nd4jBatch a) {
    Blas blas = crew.own();
    int height = members.rows();
    int width = members.columns();
    for (int k = 0; k < members.count(); k++) {
      int member = k / partition.layers();
      if (partition.owner(member) != Partition.NONE) {
        int matrix = partition.owner(member) * partition.layers() + k % partition.layers();
        View small = blas.a.at(members, k);
        View tile = blas.c.at(a, matrix, partition.place(member) * height, member * width);
        for (int j = 0; j < width; j++) {
          for (int i = 0; i < height; i++) {
            tile.set(
                i,
                j,
                tile.real(i, j) - small.real(i, j),
                tile.imaginary(i, j) - small.imaginary(i, j));
          }
        }
      }
    }
  }

  void splitProduct(
      Partition partition, Nd4jBatch a, Nd4jBatch b, Nd4jBatch own, Nd4jBatch others) {
    int count = partition.members() * partition.layers();
    int height = a.columns() / partition.members();
    this.partition = partition;
    this.a = a;
    this.b = b;
    this.out = own.shape(count, height, b.columns() / partition.places());
    this.others = others.shape(count, height, height);
    panels = Math.min(partition.members(), 1 + (a.columns() - 1) / PANEL_COLUMNS);
    long work = (long) a.count() * a.rows() * a.columns() * b.columns();
    crew.run(split, partition.layers() * panels, work);
  }

  private void multiplyOne(int k, Blas blas) {
    int layers = partition.layers();
    for (int block = 0; block < a.columns() / b.rows(); block++) {
      int member = byPlace ? partition.member(k / layers, block) : block;
      blas.c.at(out, k, 0, block * b.columns());
      if (member == Partition.NONE) {
        blas.c.clear(a.rows() * b.columns());
      } else {
        blas.a.at(a, k, 0, block * b.rows());
        blas.b.at(b, member * layers + k % layers);
        blas.multiply(PLAIN, PLAIN, a.rows(), b.columns(), b.rows());
      }
    }
  }

  /** Stacks b^H a of all the groups, padding left out, for some members of one layer. */
  private void splitPanel(int piece, Blas blas) {
    int layer = piece / panels;
    int first = Operation.cut(piece % panels, panels, partition.members());
    int end = Operation.cut(piece % panels + 1, panels, partition.members());
    int height = out.rows();
    int width = out.columns();
    Nd4jBatch stack = blas.scratch.shape(1, partition.members() * width, (end - first) * height);
    int stacked = 0;
    for (int group = 0; group < partition.groups(); group++) {
      int size = partition.size(group);
      if (size == 0) {
        continue;
      }
      int k = group * partition.layers() + layer;
      blas.a.at(b, k);
      blas.b.at(a, k, 0, first * height);
      blas.c.at(stack, 0, stacked, 0);
      blas.multiply(ADJOINT, PLAIN, size * width, stack.columns(), a.rows());
      for (int place = 0; place < size; place++) {
        int member = partition.member(group, place);
        if (member >= first && member < end) {
          blas.a.at(stack, 0, stacked + place * width, (member - first) * height);
          moveAdjoint(blas.a, blas.c.at(out, member * partition.layers() + layer));
        }
      }
      stacked += size * width;
    }
    for (int member = first; member < end; member++) {
      int k = member * partition.layers() + layer;
      if (partition.owner(member) == Partition.NONE) {
        blas.c.at(out, k).clear(height * width);
      }
      blas.a.at(stack, 0, 0, (member - first) * height);
      blas.b.at(stack, 0, 0, (member - first) * height);
      blas.c.at(others, k).setIdentity(height);
      blas.multiply(1, ADJOINT, PLAIN, height, height, stacked, true);
      blas.mirror(height);
    }
  }

  /** Sets own = tile^H and zeroes the tile, which so stays out of the sum over the others. */
  private void moveAdjoint(View tile, View own) {
    for (int j = 0; j < out.columns(); j++) {
      for (int i = 0; i < out.rows(); i++) {
        own.set(i, j, tile.real(j, i), -tile.imaginary(j, i));
        tile.set(j, i, 0, 0);
      }
    }
  }
}
