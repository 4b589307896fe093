package io.github.beamslot.files.spi;

import io.github.beamslot.files.internal.array.MemoryArrays;
import io.github.beamslot.files.internal.array.Variable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Arrays in memory that stand for a NumPy file's variables. They have the last axis fastest and are
 * not copied, so they must stay unchanged while they are read.
 */
public final class InputArrays {
  final String label;
  final List<Variable> variables = new ArrayList<>();

  /** Takes the words that start a refusal, as a file's name would. */
  public InputArrays(String label) {
    this.label = label;
  }

  /** Adds doubles, each complex number as its real part followed by its imaginary part. */
  public InputArrays put(String name, int[] shape, boolean complex, double[] values) {
    variables.add(MemoryArrays.of(name, shape, complex, values));
    return this;
  }

  /** Adds the remaining bytes of a buffer, of a type in NumPy's notation such as {@code <c8}. */
  public InputArrays put(String name, int[] shape, String dtype, ByteBuffer bytes) {
    variables.add(MemoryArrays.of(name, shape, dtype, bytes));
    return this;
  }
}
