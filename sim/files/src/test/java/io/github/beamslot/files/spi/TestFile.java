package io.github.beamslot.files.spi;

import io.github.beamslot.files.internal.array.ArrayWriter;
import io.github.beamslot.files.internal.array.OutputArray.Kind;
import io.github.beamslot.files.internal.array.Shapes;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Builds an input file, with the last axis of each array fastest. */
final class TestFile {
  private final Path path;
  private final ArrayWriter writer;

  TestFile(Path path) {
    this.path = path;
    writer = new ArrayWriter(path, OptionalInt.empty());
  }

  static int[] shape(String lengths) {
    return lengths.chars().map(digit -> digit - '0').toArray();
  }

  /** Adds H, whose entry number i is i + j. */
  TestFile numbered(int... shape) {
    double[] values =
        IntStream.range(0, (int) (2 * Shapes.entries(shape)))
            .mapToDouble(i -> i % 2 == 0 ? i / 2.0 : 1)
            .toArray();
    return complex("H", shape, values);
  }

  TestFile complex(String name, int[] shape, double... values) {
    writer.shared(name, Kind.COMPLEX, shape).put(0, values);
    return this;
  }

  TestFile real(String name, int[] shape, double... values) {
    writer.shared(name, Kind.REAL, shape).put(0, values);
    return this;
  }

  ChannelFile open() {
    return open(null, false);
  }

  ChannelFile open(String axes, boolean uplink) {
    try (writer) {
      writer.commit();
    }
    return ChannelFile.open(path, new ChannelFile.Options(null, axes, uplink));
  }
}
