package io.github.beamslot.bench;

import java.util.List;

/** A size that the scaling benchmarks vary, while the others stay as in 4x32x8x16x2x1. */
enum Size {
  USERS("Users", 16, 32, 96, 256),
  TX("Transmit antennas", 4, 16, 48, 128),
  RX("Receive antennas", 1, 2, 6, 16),
  SUBCHANNELS("Sub-channels", 2, 8, 32, 128),
  /** With 4 users in each cell, on 2 sub-channels. */
  CELLS("Cells", 18, 57, 111, 183);

  private static final int NEIGHBOURS = 12;

  /** One curve of a plot: a solver, on problems with so many neighbours; 0 is all. */
  record Curve(String solver, int neighbours) {
    @Override
    public String toString() {
      return neighbours == 0 ? solver : solver + ", " + neighbours + " neighbours";
    }
  }

  final String label;

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  final List<Integer> points;

  Size(String label, Integer... points) {
    this.label = label;
    this.points = List.of(points);
  }

  Shape shape(int value) {
    if (this == CELLS) {
      return new Shape(value, 4 * value, 2, 16, 2, 1);
    }
    return new Shape(
        4,
        this == USERS ? value : 32,
        this == SUBCHANNELS ? value : 8,
        this == TX ? value : 16,
        this == RX ? value : 2,
        1);
  }

  List<Curve> curves() {
    Curve wmmse = new Curve("wmmse", 0);
    return switch (this) {
      case USERS -> List.of(wmmse, new Curve("newton", 0));
      case CELLS -> List.of(wmmse, new Curve("wmmse", NEIGHBOURS), new Curve("newton", NEIGHBOURS));
      case TX, RX, SUBCHANNELS -> List.of(wmmse);
    };
  }
}
