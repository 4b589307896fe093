package io.github.beamslot.files.internal.array;

/** An array of real or complex numbers in a file. Any thread may read it. */
public interface NumericArray {
  /** Reads a slice that is not empty. A real array's imaginary parts are set to 0. */
  void read(Slice slice, double[] into);

  /**
   * Returns the same array, stored so that it is cheap to read one index of an axis after another.
   * Where that axis varies fast in the file, each index would otherwise cost a pass over all of it.
   */
  NumericArray slicedAlong(int axis);
}
