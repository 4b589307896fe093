package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import java.util.Arrays;

/** Copies the matrices of some seats from one batch to another of the same cohort. */
public final class SeatCopy {
  private final Kernels kernels;
  private final Cells cells;
  private final Move move = new Move();
  private double[] ones = {};

  /** Serves the batches of one downlink. */
  public SeatCopy(Downlink downlink) {
    kernels = downlink.kernels;
    cells = downlink.cells;
  }

  /** Copies every seat. */
  public void all(Batch source, Batch target) {
    if (ones.length < source.count()) {
      ones = new double[source.count()];
      Arrays.fill(ones, 1);
    }
    kernels.scale(ones, source, target);
  }

  /** Copies the chosen seats. The target keeps its others, if it has the source's shape. */
  public void some(boolean[] chosen, Batch source, Batch target) {
    move.between(cells.seats(), cells.seats());
    for (int seat = 0; seat < cells.seats(); seat++) {
      if (chosen[seat]) {
        move.add(seat, seat);
      }
    }
    if (move.pairs() == cells.seats()) {
      all(source, target);
    } else if (move.pairs() > 0) {
      move.apply(kernels, cells.subchannels(), source, target);
    }
  }
}
