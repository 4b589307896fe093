package io.github.beamslot.kernels.cuda.internal;

import java.util.Locale;

/** The device functions of {@code src/main/cuda}, which documents their arguments. */
enum Routine {
  LIST_ADDRESSES,
  SET_IDENTITY,
  SCALE,
  COMBINE,
  ADD_DIAGONAL,
  COPY_MATRICES,
  LOAD_DIAGONAL,
  FACTOR_MATRICES,
  SOLVE_PANELS,
  INVERT,
  WIENER_FILTER,
  FILTER_ERROR,
  WEIGH,
  MULTIPLY_BLOCKS,
  SUBTRACT_OWN_TILES,
  COPY_OWN_TILES,
  SUM_OTHER_TILES,
  MULTIPLY_ENTRIES,
  MULTIPLY_TILES,
  BEGIN_SEARCHES,
  TRY_SHIFTS,
  STEP_SHIFTS,
  SETTLE_SHIFTS,
  END_SEARCHES,
  COPY_PASTS,
  DOTS,
  LOG_DETERMINANT,
  TRACE,
  CORRELATE_TILES;

  /** Returns the function's name in the source. */
  String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }
}
