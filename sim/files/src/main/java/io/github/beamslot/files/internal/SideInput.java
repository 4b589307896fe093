package io.github.beamslot.files.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.Box;
import io.github.beamslot.files.internal.array.NumericArray;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Slice;
import io.github.beamslot.files.internal.array.Variable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** A variable beside the channels, with a real number for all or for each user or station. */
public final class SideInput {
  /**
   * What a variable must hold.
   *
   * @param owner "user" or "station"
   * @param owners those of them that are taken
   * @param wording the end of "it must be ..."
   */
  public record Rule(String owner, Span owners, DoublePredicate valid, String wording) {}

  private static final int NONE = -1;

  private final Rule rule;
  private final Variable variable;
  private final boolean matlab;
  private final int[] shape;
  private final int sampleAxis;
  private final int ownerAxis;
  private final boolean ambiguous;

  /** The first index that is taken along each axis. */
  private final int[] corner;

  private final int storedPerSample;
  private final SampleBlocks blocks;
  private final double @Nullable [] forAllSamples;

  /** Where a range of users or samples is taken, a variable may cover it or the whole file. */
  public SideInput(Rule rule, Variable stored, Optional<Span> samples, boolean matlab) {
    this.rule = rule;
    this.matlab = matlab;
    variable = ArrayFile.within(stored.name(), stored::asNumbers);
    shape = variable.shape();
    Span sampled = samples.orElse(Span.all(NONE));
    // NumPy's (samples, 1) says what is meant; MATLAB's vectors may stand either way.
    boolean column = !matlab && shape.length == 2 && shape[1] == 1 && covers(shape[0], sampled);
    ownerAxis = column ? NONE : axisOf(rule.owners, NONE, true);
    sampleAxis = axisOf(sampled, ownerAxis, false);
    corner = new int[shape.length];
    int[] count = shape.clone();
    for (int axis = 0; axis < shape.length; axis++) {
      if (axis == ownerAxis || axis == sampleAxis) {
        Span span = axis == ownerAxis ? rule.owners : sampled;
        corner[axis] = shape[axis] == span.whole() ? span.start() : 0;
        count[axis] = span.count();
      } else if (shape[axis] != 1) {
        throw wrongShape(samples);
      }
    }
    ambiguous =
        sampleAxis == NONE
            && ownerAxis != NONE
            && covers(shape[ownerAxis], sampled)
            && (matlab || shape[0] > 1);
    NumericArray taken =
        ArrayFile.within(variable.name(), () -> variable.open(new Box(corner, count)));
    NumericArray data = sampleAxis == NONE ? taken : taken.slicedAlong(sampleAxis);
    storedPerSample = ownerAxis == NONE ? 1 : rule.owners.count();
    blocks =
        new SampleBlocks(
            sampleAxis == NONE ? 1 : sampled.count(),
            2 * storedPerSample,
            (first, many, into) -> data.read(slice(first, many), into));
    forAllSamples = sampleAxis == NONE ? read(0) : null;
  }

  /** Returns a sample's value for each user or station. The array may be shared. */
  public double[] values(int sample) {
    return forAllSamples == null ? read(sample) : forAllSamples;
  }

  /** Says how a vector was read that is as long as both the samples and its owners. */
  public Optional<String> notice() {
    return ambiguous
        ? Optional.of(
            variable.name()
                + " is read as one value per "
                + rule.owner
                + ", for all samples; for values per sample give it the shape "
                + Shapes.describe(new int[] {shape[ownerAxis], rule.owners.count()}))
        : Optional.empty();
  }

  private static boolean covers(int length, Span span) {
    return length == span.whole() || length == span.count();
  }

  /** Returns the first or last axis as long as the file's own, or else as what is taken of that. */
  private int axisOf(Span span, int except, boolean last) {
    for (int length : new int[] {span.whole(), span.count()}) {
      for (int i = 0; i < shape.length; i++) {
        int axis = last ? shape.length - 1 - i : i;
        if (shape[axis] == length && length != 1 && axis != except) {
          return axis;
        }
      }
    }
    return NONE;
  }

  private Slice slice(int firstSample, int samples) {
    int[] start = new int[shape.length];
    int[] count = Shapes.withRank(new int[0], shape.length);
    int[] strides = new int[shape.length];
    if (ownerAxis != NONE) {
      count[ownerAxis] = storedPerSample;
      strides[ownerAxis] = 2;
    }
    if (sampleAxis != NONE) {
      start[sampleAxis] = firstSample;
      count[sampleAxis] = samples;
      strides[sampleAxis] = 2 * storedPerSample;
    }
    return new Slice(start, count, strides);
  }

  private double[] read(int sample) {
    double[] complex = new double[2 * storedPerSample];
    blocks.read(sample, complex);
    double[] values = new double[rule.owners.count()];
    for (int i = 0; i < values.length; i++) {
      int own = i % storedPerSample;
      values[i] = complex[2 * own];
      if (complex[2 * own + 1] != 0 || !rule.valid.test(values[i])) {
        throw badValue(sample, own, values[i], complex[2 * own + 1]);
      }
    }
    return values;
  }

  private BadInputException badValue(int sample, int owner, double real, double imaginary) {
    int[] index = new int[shape.length];
    Arrays.setAll(
        index,
        axis -> corner[axis] + (axis == ownerAxis ? owner : axis == sampleAxis ? sample : 0));
    String entry =
        Shapes.entries(shape) == 1
            ? variable.name()
            : Entries.name(variable.name(), index, variable.cellAxes(), matlab);
    return new BadInputException(
        imaginary != 0
            ? entry + " has the imaginary part " + Entries.number(imaginary) + "; it must be real"
            : entry + " is " + Entries.number(real) + "; it must be " + rule.wording);
  }

  private BadInputException wrongShape(Optional<Span> samples) {
    int owners = rule.owners.count();
    return new BadInputException(
        variable.name()
            + " has the shape "
            + Shapes.describe(shape)
            + "; it must hold one value, or one per "
            + rule.owner
            + " ("
            + owners
            + ")"
            + samples
                .map(
                    span ->
                        ", or have the shape " + Shapes.describe(new int[] {span.count(), owners}))
                .orElse(""));
  }
}
