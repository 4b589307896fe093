package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.OutputArray.Kind;
import io.github.beamslot.support.spi.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * Writes an .npz or a MATLAB v5 file, as its name says. Samples come in any order and wait on disk
 * beside the target, which appears only on {@link #commit}.
 */
public final class ArrayWriter implements AutoCloseable {
  /** Measured values do not compress, and trying is slow: only padding makes it pay. */
  private static final double PADDING_WORTH_COMPRESSING = 1.5;

  private final Path target;
  private final boolean matlab;
  private final OptionalInt samples;
  private final Scratch scratch;
  private final List<OutputArray> arrays = new ArrayList<>();
  private final List<Scratch> otherScratch = new ArrayList<>();
  private long totalBytes;

  /**
   * Starts a file, failing at once if it cannot be written.
   *
   * @param samples the length of the leading sample axis, if there is one
   */
  public ArrayWriter(Path target, OptionalInt samples) {
    this.target = target;
    this.samples = samples;
    matlab = isMatlab(target);
    AtomicFile.begin(target).close();
    Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
    scratch = new Scratch(folder, target.toString());
  }

  /** Returns whether a name ends in .mat rather than .npz, and refuses any other. */
  public static boolean isMatlab(Path target) {
    String name = target.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".npz") && !name.endsWith(".mat")) {
      throw new BadInputException("cannot write " + target + ": the name must end in .npz or .mat");
    }
    return name.endsWith(".mat");
  }

  /** Adds an array that has the given shape in each sample. */
  public OutputArray perSample(String name, Kind kind, int... shape) {
    return add(name, kind, Shapes.join(samples.stream().toArray(), shape), samples.isPresent());
  }

  /** Adds an array that holds for all samples. */
  public OutputArray shared(String name, Kind kind, int... shape) {
    return add(name, kind, shape, false);
  }

  /** Adds a string. */
  public void text(String name, String text) {
    shared(name, Kind.TEXT, text.length()).put(0, text.chars().asDoubleStream().toArray());
  }

  /** Returns room for one row of any length per sample. */
  public RaggedRows raggedRows() {
    Scratch own = scratch.another();
    otherScratch.add(own);
    return new RaggedRows(own, scratch, samples.orElse(1));
  }

  /** Returns whether the format holds a variable of this many real numbers. */
  public boolean holds(long entries) {
    return !matlab || entries <= Mat5Writer.MOST_BYTES / Double.BYTES;
  }

  /** Adds rows as one array, each repeating its last value up to the length of the longest. */
  public void padded(String name, RaggedRows rows) {
    int[] shape = Shapes.join(samples.stream().toArray(), new int[] {rows.longest()});
    boolean repetitive = Shapes.entries(shape) > PADDING_WORTH_COMPRESSING * (double) rows.total();
    arrays.add(
        new OutputArray(name, Kind.REAL, shape, samples.isPresent(), repetitive, rows.padded()));
  }

  /** Adds a column that is filled one value after another, each as a sample. */
  public OutputArray column(String name, int length) {
    return add(name, Kind.REAL, new int[] {length}, true);
  }

  /** Takes out the arrays whose names start with a prefix. */
  public void remove(String prefix) {
    arrays.removeIf(array -> array.name.startsWith(prefix));
  }

  /** Writes the file, once every sample of every array has been put. */
  public void commit() {
    try (AtomicFile file = AtomicFile.begin(target)) {
      try {
        if (matlab) {
          Mat5Writer.write(arrays, file.temporary(), target.toString(), scratch);
        } else {
          NpzWriter.write(arrays, file.temporary());
        }
      } catch (IOException e) {
        throw file.failure(e);
      }
      file.commit();
    }
  }

  @Override
  public void close() {
    scratch.close();
    otherScratch.forEach(Scratch::close);
  }

  private OutputArray add(String name, Kind kind, int[] shape, boolean sampled) {
    long bytes = Math.multiplyExact(Shapes.entries(shape), kind.parts() * Double.BYTES);
    if (matlab) {
      Mat5Writer.requireFits(target, name, bytes);
    }
    int rows = sampled ? shape[0] : 1;
    EvenRows values = new EvenRows(scratch, rows, bytes / Double.BYTES / Math.max(1, rows));
    OutputArray array = new OutputArray(name, kind, shape, sampled, false, values);
    if (arrays.isEmpty() || bytes > totalBytes) {
      // The waiting samples and the finished file are on the disk together.
      scratch.requireRoom(2 * (totalBytes + bytes));
    }
    totalBytes += bytes;
    arrays.add(array);
    return array;
  }
}
