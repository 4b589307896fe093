package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import java.nio.ByteBuffer;

/** Arrays that a caller holds in memory, with the last axis fastest, as variables. */
public final class MemoryArrays {
  private MemoryArrays() {}

  /** Takes doubles, each complex number as its real part followed by its imaginary part. */
  public static Variable of(String name, int[] shape, boolean complex, double[] values) {
    long needed = Shapes.entries(shape) * (complex ? 2 : 1);
    if (values.length != needed) {
      throw new BadInputException(
          name + " has " + values.length + " doubles, and its shape takes " + needed);
    }
    String type = NumberType.FLOAT64.describe(complex);
    return Variable.numeric(name, shape, type, box -> new Doubles(shape, complex, values, box));
  }

  /** Takes bytes of a type in NumPy's notation, such as {@code <c8}. */
  public static Variable of(String name, int[] shape, String dtype, ByteBuffer bytes) {
    Bytes data = new Bytes.InMemory(bytes.slice());
    int[] order = Shapes.order(shape.length, false);
    return Npy.variable(name, dtype, shape, order, data.size(), () -> data, null);
  }

  private static final class Doubles implements NumericArray {
    private final boolean complex;
    private final double[] values;
    private final int[] order;
    private final long[] strides;
    private final long first;

    Doubles(int[] shape, boolean complex, double[] values, Box box) {
      this.complex = complex;
      this.values = values;
      order = Shapes.order(shape.length, false);
      strides = Shapes.strides(shape, order, 1);
      first = Shapes.offset(box.start, strides);
    }

    @Override
    public void read(Slice slice, double[] into) {
      Walk walk = new Walk(slice, strides, first, order, complex);
      do {
        if (walk.entryStep() == 1 && walk.placeStep() == 1) {
          System.arraycopy(values, (int) walk.entry, into, walk.place, walk.runLength());
        } else {
          for (int i = 0; i < walk.runLength(); i++) {
            into[walk.place + i * walk.placeStep()] =
                values[(int) (walk.entry + i * walk.entryStep())];
          }
        }
      } while (walk.nextRun());
      if (!complex && !slice.realOnly) {
        slice.clear(into, 1);
      }
    }

    @Override
    public NumericArray slicedAlong(int axis) {
      return this;
    }
  }
}
