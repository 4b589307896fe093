package io.github.beamslot.files.internal.array;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Where the tests' files are, and how to read a whole array. */
public final class Fixtures {
  private Fixtures() {}

  /** Returns a file written by src/test/python/make_arrays.py. */
  public static Path array(String name) {
    return Path.of("src/test/resources/arrays", name);
  }

  /** Returns the content of a file written by src/test/python/make_hdf5.py. */
  public static byte[] hdf5(String name) throws IOException {
    Path path = Path.of("src/test/resources/hdf5", name + ".gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(path))) {
      return in.readAllBytes();
    }
  }

  /** Returns one of other people's files, or skips the test. */
  public static Path publicFile(String name) {
    Path file = Path.of("../../../shared/channels", name);
    assumeTrue(Files.exists(file), "other people's files are not in ../shared/channels");
    return file;
  }

  /** Returns real and imaginary parts in turn, the last axis fastest. */
  public static double[] values(Variable variable) {
    Variable numbers = variable.asNumbers();
    int[] shape = numbers.shape();
    double[] values = new double[(int) (2 * Shapes.entries(shape))];
    numbers.open().read(Slice.rowMajor(new int[shape.length], shape), values);
    return values;
  }
}
