package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.BoundedSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Makes, and keeps a list of, all that a problem takes along when it moves to a seat of another
 * cohort. That is whatever lives from one iteration to the next. Cohorts are built by the same
 * code, so their lists match item by item.
 *
 * <p>An item must be given its size before the first iteration, and is never exchanged for another.
 */
public final class Carried {
  /** Scalars in an array that may be longer than they are. */
  public static final class Values {
    private double[] array = {};
    private int length;

    private Values() {}

    /** Sets their number, and returns the array. The values stay if that number is unchanged. */
    public double[] resize(int count) {
      length = count;
      array = Scalars.withRoom(array, count);
      return array;
    }

    /** Returns the array. */
    public double[] array() {
      return array;
    }

    int length() {
      return length;
    }
  }

  /** Scalars as an array for each owner, with an entry per seat. The arrays may be longer. */
  static final class Rows {
    private double[][] rows = {};
    private int owners;

    /** Sets the sizes, and returns the arrays. The values stay if the sizes are unchanged. */
    double[][] resize(int ownerCount, int seats) {
      owners = ownerCount;
      if (rows.length < owners || (owners > 0 && rows[0].length < seats)) {
        rows = new double[owners][seats];
      }
      return rows;
    }

    /** Takes the values of an array in which each owner's seats follow one another. */
    void fill(double[] values, int ownerCount, int seats) {
      resize(ownerCount, seats);
      for (int owner = 0; owner < owners; owner++) {
        System.arraycopy(values, owner * seats, rows[owner], 0, seats);
      }
    }

    double[] row(int owner) {
      return rows[owner];
    }

    int owners() {
      return owners;
    }
  }

  /** The back end. */
  public final Kernels kernels;

  private final List<Batch> batches = new ArrayList<>();
  private final List<BooleanSupplier> batchesInUse = new ArrayList<>();
  private final List<Values> values = new ArrayList<>();
  private final List<Rows> rows = new ArrayList<>();
  private final List<BooleanSupplier> rowsInUse = new ArrayList<>();
  private final List<List<?>> objects = new ArrayList<>();
  private final List<BoundedSolver> solvers = new ArrayList<>();

  /** Starts an empty list. */
  public Carried(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Returns a new batch for matrices per user or per station, and sub-channel. */
  public Batch batch() {
    return batch(() -> true);
  }

  /** Returns a new batch that only some problems use. */
  public Batch batch(BooleanSupplier inUse) {
    Batch batch = kernels.batch();
    batches.add(batch);
    batchesInUse.add(inUse);
    return batch;
  }

  /** Returns new values, one per user, station or other owner. */
  public Values values() {
    Values item = new Values();
    values.add(item);
    return item;
  }

  /** Returns new rows, which are carried only while they are in use. */
  Rows rows(BooleanSupplier inUse) {
    Rows item = new Rows();
    rows.add(item);
    rowsInUse.add(inUse);
    return item;
  }

  /** Returns a new list for an object per seat. */
  public <T> List<T> objects() {
    List<T> list = new ArrayList<>();
    objects.add(list);
    return list;
  }

  /** Returns a new solver that remembers a multiplier per station. */
  BoundedSolver boundedSolver() {
    BoundedSolver solver = kernels.boundedSolver();
    solvers.add(solver);
    return solver;
  }

  @SuppressWarnings("unchecked") // Lists in the same position were made for the same type.
  void take(Carried source, Move move, int groups, int subchannels) {
    for (int i = 0; i < batches.size(); i++) {
      if (source.batchesInUse.get(i).getAsBoolean()) {
        move.apply(kernels, subchannels, source.batches.get(i), batches.get(i));
      }
    }
    for (int i = 0; i < values.size(); i++) {
      move.apply(source.values.get(i), values.get(i));
    }
    for (int i = 0; i < rows.size(); i++) {
      if (source.rowsInUse.get(i).getAsBoolean()) {
        move.apply(source.rows.get(i), rows.get(i));
      }
    }
    for (int i = 0; i < objects.size(); i++) {
      move.apply((List<Object>) source.objects.get(i), (List<Object>) objects.get(i));
    }
    for (int i = 0; i < solvers.size(); i++) {
      move.apply(groups, source.solvers.get(i), solvers.get(i));
    }
  }
}
