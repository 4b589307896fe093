package io.github.beamslot.files.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.NumericArray;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Slice;
import io.github.beamslot.files.internal.array.Variable;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A variable beside the channels, with a real number for all or for each user or station. */
final class SideInput {
  /**
   * What a variable must hold.
   *
   * @param owner "user" or "station"
   * @param owners how many of them there are
   * @param wording the end of "it must be ..."
   */
  record Rule(String name, String owner, int owners, DoublePredicate valid, String wording) {}

  private static final int NONE = -1;

  private final Rule rule;
  private final Variable variable;
  private final boolean matlab;
  private final int[] shape;
  private final int sampleAxis;
  private final int ownerAxis;
  private final boolean ambiguous;
  private final NumericArray data;
  private final double @Nullable [] forAllSamples;

  SideInput(Rule rule, Variable stored, OptionalInt samples, boolean matlab) {
    this.rule = rule;
    this.matlab = matlab;
    variable = ArrayFile.within(rule.name, stored::asNumbers);
    shape = variable.shape();
    int[] axes = IntStream.range(0, shape.length).filter(axis -> shape[axis] != 1).toArray();
    int count = samples.orElse(NONE);
    // NumPy's (samples, 1) says what is meant; MATLAB's vectors may stand either way.
    boolean column = !matlab && Arrays.equals(shape, new int[] {count, 1});
    ownerAxis =
        Arrays.stream(axes)
            .filter(axis -> shape[axis] == rule.owners && !column)
            .max()
            .orElse(NONE);
    sampleAxis =
        Arrays.stream(axes)
            .filter(axis -> shape[axis] == count && axis != ownerAxis)
            .min()
            .orElse(NONE);
    if (Arrays.stream(axes).anyMatch(axis -> axis != ownerAxis && axis != sampleAxis)) {
      throw wrongShape(samples);
    }
    ambiguous =
        axes.length == 1 && ownerAxis != NONE && count == rule.owners && (matlab || shape[0] > 1);
    data =
        ArrayFile.within(
            rule.name,
            () -> sampleAxis == NONE ? variable.open() : variable.open().slicedAlong(sampleAxis));
    forAllSamples = sampleAxis == NONE ? read(0) : null;
  }

  /** Returns a sample's value for each user or station. The array may be shared. */
  double[] values(int sample) {
    return forAllSamples == null ? read(sample) : forAllSamples;
  }

  /** Says how a vector was read that is as long as both the samples and its owners. */
  Optional<String> notice() {
    return ambiguous
        ? Optional.of(
            rule.name
                + " is read as one value per "
                + rule.owner
                + ", for all samples; for values per sample give it the shape "
                + Shapes.describe(new int[] {rule.owners, rule.owners}))
        : Optional.empty();
  }

  private double[] read(int sample) {
    int[] index = new int[shape.length];
    int[] count = shape.clone();
    if (sampleAxis != NONE) {
      index[sampleAxis] = sample;
      count[sampleAxis] = 1;
    }
    int stored = ownerAxis == NONE ? 1 : rule.owners;
    double[] complex = new double[2 * stored];
    data.read(Slice.rowMajor(index, count), complex);
    for (int i = 0; i < stored; i++) {
      if (complex[2 * i + 1] != 0 || !rule.valid.test(complex[2 * i])) {
        if (ownerAxis != NONE) {
          index[ownerAxis] = i;
        }
        throw badValue(index, complex[2 * i], complex[2 * i + 1]);
      }
    }
    return IntStream.range(0, rule.owners).mapToDouble(i -> complex[2 * (i % stored)]).toArray();
  }

  private BadInputException badValue(int[] index, double real, double imaginary) {
    String entry =
        Shapes.entries(shape) == 1
            ? rule.name
            : Entries.name(rule.name, index, variable.cellAxes(), matlab);
    return new BadInputException(
        imaginary != 0
            ? entry + " has the imaginary part " + Entries.number(imaginary) + "; it must be real"
            : entry + " is " + Entries.number(real) + "; it must be " + rule.wording);
  }

  private BadInputException wrongShape(OptionalInt samples) {
    String perSample =
        samples.isEmpty()
            ? ""
            : ", or have the shape " + Shapes.describe(new int[] {samples.getAsInt(), rule.owners});
    return new BadInputException(
        rule.name
            + " has the shape "
            + Shapes.describe(shape)
            + "; it must hold one value, or one per "
            + rule.owner
            + " ("
            + rule.owners
            + ")"
            + perSample);
  }
}
