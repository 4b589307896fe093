package io.github.beamslot.bench;

import java.util.List;

/** A size that the scaling benchmarks vary, while the others stay as in 4x32x8x16x2x1. */
enum Size {
  USERS("Users", 16, 32, 96, 256),
  TX("Transmit antennas", 4, 16, 48, 128),
  RX("Receive antennas", 1, 2, 6, 16),
  SUBCHANNELS("Sub-channels", 2, 8, 32, 128);

  final String label;

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  final List<Integer> points;

  Size(String label, Integer... points) {
    this.label = label;
    this.points = List.of(points);
  }

  Shape shape(int value) {
    return new Shape(
        4,
        this == USERS ? value : 32,
        this == SUBCHANNELS ? value : 8,
        this == TX ? value : 16,
        this == RX ? value : 2,
        1);
  }

  List<String> solvers() {
    return this == USERS ? List.of("wmmse", "newton") : List.of("wmmse");
  }
}
