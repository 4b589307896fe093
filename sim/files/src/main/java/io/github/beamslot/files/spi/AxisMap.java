package io.github.beamslot.files.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Slice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;

/** Where each axis of the engine's channel tensor lies in a file's array. */
final class AxisMap {
  private static final List<Axis> FASTEST_FIRST =
      List.of(Axis.TX, Axis.RX, Axis.SUBCHANNEL, Axis.USER, Axis.STATION);

  private final int[] shape;
  private final int[] picked;
  private final Map<Axis, Integer> positions = new EnumMap<>(Axis.class);
  private final List<String> labels = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final Dimensions dimensions;

  /** Takes a name or an index for each axis; names beyond the last axis have length 1. */
  AxisMap(int[] shape, List<String> names, boolean uplink) {
    this.shape = shape;
    picked = new int[shape.length];
    if (Shapes.entries(shape) == 0) {
      throw new BadInputException("the shape " + Shapes.describe(shape) + " holds nothing");
    }
    for (int position = 0; position < names.size(); position++) {
      String name = names.get(position);
      if (AxisNames.ALL.contains(name)) {
        Axis axis = Axis.valueOf(name.toUpperCase(Locale.ROOT));
        axis = uplink ? axis.reversed() : axis;
        positions.put(axis, position);
        labels.add(axis.toString());
      } else {
        pick(position, name);
      }
    }
    dimensions =
        new Dimensions(
            length(Axis.STATION),
            length(Axis.USER),
            length(Axis.SUBCHANNEL),
            length(Axis.RX),
            length(Axis.TX));
    dimensions.entries(); // Refuses a tensor that is too large.
  }

  Dimensions dimensions() {
    return dimensions;
  }

  OptionalInt samples() {
    return positions.containsKey(Axis.SAMPLE)
        ? OptionalInt.of(length(Axis.SAMPLE))
        : OptionalInt.empty();
  }

  /** Returns the sample axis's position, if the array stores one. */
  OptionalInt samplePosition() {
    int position = position(Axis.SAMPLE);
    return position < shape.length ? OptionalInt.of(position) : OptionalInt.empty();
  }

  /** Returns the list for {@code --axes} that reads the file this way. */
  String describe() {
    return String.join(",", labels);
  }

  List<String> notices() {
    return notices;
  }

  /** Returns the slice that puts one sample in the engine's order. */
  Slice slice(int sample) {
    int[] count = Shapes.withRank(new int[0], shape.length);
    int[] strides = new int[shape.length];
    int stride = 2;
    for (Axis axis : FASTEST_FIRST) {
      if (position(axis) < shape.length) {
        count[position(axis)] = length(axis);
        strides[position(axis)] = stride;
        stride *= length(axis);
      }
    }
    return new Slice(indexInFile(sample, 0), count, strides);
  }

  /** Returns the file's index of an entry of a sample, counted in the engine's order. */
  int[] indexInFile(int sample, int entry) {
    int[] index = picked.clone();
    int rest = entry;
    for (Axis axis : FASTEST_FIRST) {
      if (position(axis) < shape.length) {
        index[position(axis)] = rest % length(axis);
        rest /= length(axis);
      }
    }
    samplePosition().ifPresent(position -> index[position] = sample);
    return index;
  }

  private void pick(int position, String name) {
    int length = position < shape.length ? shape[position] : 1;
    int index = name.equals(AxisNames.TIME) ? 0 : Integer.parseInt(name);
    if (index >= length) {
      throw new BadInputException(
          "--axes picks index "
              + index
              + " of an axis of length "
              + length
              + " in the shape "
              + Shapes.describe(shape)
              + "; indices count from 0");
    }
    if (position < shape.length) {
      picked[position] = index;
    }
    labels.add(Integer.toString(index));
    if (name.equals(AxisNames.TIME) && position < shape.length) {
      notices.add(
          "time (symbol or snapshot) is taken at index 0 of "
              + length
              + "; a list for --axes can pick another, or call that axis 'sample'");
    }
  }

  private int position(Axis axis) {
    return positions.getOrDefault(axis, Integer.MAX_VALUE);
  }

  private int length(Axis axis) {
    return position(axis) < shape.length ? shape[position(axis)] : 1;
  }
}
