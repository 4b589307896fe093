package io.github.beamslot.files.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.files.internal.array.Box;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Slice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Where each axis of the engine's channel tensor lies in a file's array, and how much of it is
 * taken. Paths stand where sub-channels would.
 */
public final class AxisMap {
  private static final List<Axis> FASTEST_FIRST =
      List.of(Axis.TX, Axis.RX, Axis.PATH, Axis.SUBCHANNEL, Axis.USER, Axis.STATION);

  private final int[] shape;
  private final List<AxisWord> words;
  private final List<Span> spans = new ArrayList<>();
  private final Map<Axis, Integer> positions = new EnumMap<>(Axis.class);
  private final Dimensions dimensions;

  /** Takes a word for each axis; words beyond the last axis stand for axes of length 1. */
  AxisMap(int[] shape, List<AxisWord> words) {
    this.shape = shape;
    this.words = words;
    if (Shapes.entries(shape) == 0) {
      throw new BadInputException("the shape " + Shapes.describe(shape) + " holds nothing");
    }
    for (int position = 0; position < words.size(); position++) {
      AxisWord word = words.get(position);
      spans.add(word.span(position < shape.length ? shape[position] : 1, shape));
      if (word.axis() != null) {
        positions.put(word.axis(), position);
      }
    }
    if (has(Axis.PATH) && has(Axis.SUBCHANNEL)) {
      throw new BadInputException(
          "--axes names both path and subchannel; an array has one or the other");
    } else if (has(Axis.COMPLEX) && length(Axis.COMPLEX) != 2) {
      throw new BadInputException(
          "the axis 'complex' has length "
              + length(Axis.COMPLEX)
              + " in the shape "
              + Shapes.describe(shape)
              + "; it must have 2, the real and the imaginary part");
    }
    dimensions =
        new Dimensions(
            length(Axis.STATION),
            length(Axis.USER),
            length(Axis.SUBCHANNEL) * length(Axis.PATH),
            length(Axis.RX),
            length(Axis.TX));
  }

  /** Returns what is taken of an axis; one that the array lacks has length 1. */
  public Span span(Axis axis) {
    Integer position = positions.get(axis);
    return position == null ? Span.all(1) : spans.get(position);
  }

  /** Returns what is taken of the sample axis, if there is one. */
  public Optional<Span> samples() {
    return has(Axis.SAMPLE) ? Optional.of(span(Axis.SAMPLE)) : Optional.empty();
  }

  /** Returns the list for {@code --axes} that reads the file this way. */
  public String describe() {
    return AxisWord.list(words);
  }

  Dimensions dimensions() {
    return dimensions;
  }

  List<AxisWord> words() {
    return words;
  }

  boolean has(Axis axis) {
    return positions.containsKey(axis);
  }

  /** Returns an axis's position, if the array stores it. */
  OptionalInt position(Axis axis) {
    int position = positions.getOrDefault(axis, Integer.MAX_VALUE);
    return position < shape.length ? OptionalInt.of(position) : OptionalInt.empty();
  }

  /** Returns the part of the array that is read. */
  Box box() {
    int[] start = new int[shape.length];
    int[] count = new int[shape.length];
    for (int position = 0; position < shape.length; position++) {
      start[position] = spans.get(position).start();
      count[position] = spans.get(position).count();
    }
    return new Box(start, count);
  }

  /** Returns the slice of the {@link #box} that puts samples in turn, in the engine's order. */
  Slice slice(int firstSample, int samples) {
    int[] start = new int[shape.length];
    int[] count = Shapes.withRank(new int[0], shape.length);
    int[] strides = new int[shape.length];
    int stride = 2;
    for (Axis axis : FASTEST_FIRST) {
      OptionalInt position = position(axis);
      if (position.isPresent()) {
        count[position.getAsInt()] = length(axis);
        strides[position.getAsInt()] = stride;
        stride *= length(axis);
      }
    }
    OptionalInt sampled = position(Axis.SAMPLE);
    if (sampled.isPresent()) {
      start[sampled.getAsInt()] = firstSample;
      count[sampled.getAsInt()] = samples;
      strides[sampled.getAsInt()] = stride;
    }
    OptionalInt parts = position(Axis.COMPLEX);
    if (parts.isEmpty()) {
      return new Slice(start, count, strides);
    }
    count[parts.getAsInt()] = 2;
    strides[parts.getAsInt()] = 1;
    return new Slice(start, count, strides).intoPart(0);
  }

  /** Returns the file's index of an entry of a sample, counted in the engine's order. */
  int[] indexInFile(int sample, int entry) {
    int[] index = spans.stream().limit(shape.length).mapToInt(Span::start).toArray();
    int rest = entry;
    for (Axis axis : FASTEST_FIRST) {
      int within = rest % length(axis);
      position(axis).ifPresent(position -> index[position] += within);
      rest /= length(axis);
    }
    position(Axis.SAMPLE).ifPresent(position -> index[position] += sample);
    return index;
  }

  private int length(Axis axis) {
    return span(axis).count();
  }
}
