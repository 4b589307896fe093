package io.github.beamslot.sim.internal.traffic;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Stops a row that runs on, which the CSV parser would gather until the heap is full. */
final class RowLimit extends FilterReader {
  /** Reaches the parser's caller as the cause of its error. */
  static final class Passed extends IOException {
    private static final long serialVersionUID = 1;
  }

  static final int MOST_CHARACTERS = 500_000;

  private int characters;

  RowLimit(Reader in) {
    super(in);
  }

  void rowEnded() {
    characters = 0;
  }

  /** The parser reads in blocks, so the count is good to a block. */
  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count = super.read(into, offset, length);
    characters += Math.max(count, 0);
    if (characters > MOST_CHARACTERS) {
      throw new Passed();
    }
    return count;
  }
}
