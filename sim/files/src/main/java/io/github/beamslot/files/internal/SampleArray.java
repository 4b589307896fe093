package io.github.beamslot.files.internal;

import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.NumericArray;
import io.github.beamslot.files.internal.array.Slice;
import io.github.beamslot.files.internal.array.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** An array with named axes, read a sample at a time in the engine's order. */
final class SampleArray {
  private final List<Variable> parts;
  private final AxisMap axes;
  private final boolean matlab;
  private final SampleBlocks blocks;
  private final List<NumericArray> data = new ArrayList<>();

  /** Takes one variable, or the real and the imaginary parts. They are unpacked on first use. */
  SampleArray(List<Variable> parts, AxisMap axes, boolean matlab) {
    this.parts = parts;
    this.axes = axes;
    this.matlab = matlab;
    blocks = new SampleBlocks(axes.span(Axis.SAMPLE).count(), length(), this::readSamples);
  }

  AxisMap axes() {
    return axes;
  }

  /** Returns the doubles in a sample. */
  int length() {
    return 2 * axes.dimensions().entries();
  }

  void read(int sample, double[] into) {
    blocks.read(sample, into);
  }

  /** Names an entry of a sample as the file's owner would type it. */
  String name(int sample, int entry) {
    Variable first = parts.get(0);
    String name =
        parts.size() == 1 ? first.name() : "(" + first.name() + "," + parts.get(1).name() + ")";
    return Entries.name(name, axes.indexInFile(sample, entry), first.cellAxes(), matlab);
  }

  private void readSamples(int first, int count, double[] into) {
    Slice slice = axes.slice(first, count);
    List<NumericArray> open = open();
    for (int part = 0; part < open.size(); part++) {
      open.get(part).read(open.size() == 1 ? slice : slice.intoPart(part), into);
    }
  }

  private synchronized List<NumericArray> open() {
    while (data.size() < parts.size()) {
      Variable part = parts.get(data.size());
      NumericArray stored = ArrayFile.within(part.name(), () -> part.open(axes.box()));
      OptionalInt position = axes.position(Axis.SAMPLE);
      data.add(position.isPresent() ? stored.slicedAlong(position.getAsInt()) : stored);
    }
    return data;
  }
}
