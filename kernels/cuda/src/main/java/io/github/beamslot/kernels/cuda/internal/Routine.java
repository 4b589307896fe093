package io.github.beamslot.kernels.cuda.internal;

import java.util.Locale;

/** The device functions of {@code routines.cu}, which documents their arguments. */
enum Routine {
  LIST_ADDRESSES,
  SET_IDENTITY,
  SCALE,
  COMBINE,
  ADD_DIAGONAL,
  PARTIAL_DOTS,
  SUM_PARTS,
  CORRELATE_TILES,
  LOAD_DIAGONAL,
  REPAIR_FACTORS,
  CLEAR_UPPER,
  LOG_DETERMINANT,
  TRACE,
  GATHER_MEMBERS,
  SUBTRACT_OWN_TILES,
  COPY_OWN_TILES,
  SUM_OTHER_TILES;

  /** Returns the function's name in the source. */
  String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }
}
