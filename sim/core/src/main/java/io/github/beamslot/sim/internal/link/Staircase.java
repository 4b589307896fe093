package io.github.beamslot.sim.internal.link;

import io.github.beamslot.sim.internal.nr.Format;
import java.util.ArrayList;
import java.util.List;

/** The bits of a block on all of a user's streams, against the one SINR that they need. */
final class Staircase {
  /** The corners, from the origin on. Both rise. */
  private final double[] bits;

  private final double[] sinrs;

  /** Takes blocks by rising MCS, and leaves out any that is no larger than one before it. */
  Staircase(List<Format> formats) {
    List<Format> steps = new ArrayList<>();
    for (Format format : formats) {
      Format last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
      if (last == null
          || (format.bits() > last.bits() && format.neededSinr() > last.neededSinr())) {
        steps.add(format);
      }
    }
    bits = new double[steps.size() + 1];
    sinrs = new double[bits.length];
    for (int step = 1; step < bits.length; step++) {
      bits[step] = steps.get(step - 1).bits();
      sinrs[step] = steps.get(step - 1).neededSinr();
    }
  }

  boolean isEmpty() {
    return bits.length == 1;
  }

  double mostBits() {
    return bits[bits.length - 1];
  }

  double topSinr() {
    return sinrs[sinrs.length - 1];
  }

  /** Returns the SINR of the smallest block that holds so many bits, or of the largest. */
  double sinrToHold(double wanted) {
    return sinrs[above(bits, wanted)];
  }

  /** Returns the bits at an SINR, on straight lines through the corners. */
  double bitsAt(double sinr) {
    int step = above(sinrs, sinr);
    double part = Math.min(1, (sinr - sinrs[step - 1]) / (sinrs[step] - sinrs[step - 1]));
    return bits[step - 1] + part * (bits[step] - bits[step - 1]);
  }

  private static int above(double[] corners, double x) {
    int step = 1;
    while (step < corners.length - 1 && corners[step] < x) {
      step++;
    }
    return step;
  }
}
