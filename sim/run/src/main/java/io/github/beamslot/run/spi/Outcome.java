package io.github.beamslot.run.spi;

import java.io.Serializable;
import java.util.List;

/** What became of a unit of work: the file to store, and the cases that failed. */
public final class Outcome implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Unit unit;
  private final byte[] file;
  private final Failure[] failures;

  Outcome(Unit unit, byte[] file, List<Failure> failures) {
    this.unit = unit;
    this.file = file;
    this.failures = failures.toArray(Failure[]::new);
  }

  Unit unit() {
    return unit;
  }

  boolean hasResults() {
    return failures.length < unit.cases().size();
  }

  byte[] file() {
    return file;
  }

  List<Failure> failures() {
    return List.of(failures);
  }
}
