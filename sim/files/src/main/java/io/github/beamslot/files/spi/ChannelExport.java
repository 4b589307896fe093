package io.github.beamslot.files.spi;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.ArrayWriter;
import io.github.beamslot.files.internal.array.OutputArray;
import io.github.beamslot.files.internal.array.OutputArray.Kind;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Writes problems as the samples of a file that {@link ChannelFile} reads with no options. */
public final class ChannelExport implements AutoCloseable {
  private final ArrayWriter writer;
  private final boolean oneNetwork;
  private final int firstStation;
  private final OutputArray channels;
  private final OutputArray serving;
  private final OutputArray power;
  private final OutputArray noise;
  private final OutputArray weight;

  /**
   * Starts a file, refusing at once one that is too large for its format or for the disk.
   *
   * @param oneNetwork whether all but the channels is the same in every sample, and so stored once
   */
  public ChannelExport(Path target, Dimensions sizes, int samples, boolean oneNetwork) {
    this.oneNetwork = oneNetwork;
    firstStation = ArrayWriter.isMatlab(target) ? 1 : 0;
    writer = new ArrayWriter(target, OptionalInt.of(samples));
    try {
      channels =
          writer.perSample(
              ArrayFile.ONLY_ARRAY,
              Kind.COMPLEX,
              sizes.stations(),
              sizes.users(),
              sizes.subchannels(),
              sizes.rxAntennas(),
              sizes.txAntennas());
      serving = vector("serving", Kind.INTEGER, sizes.users());
      power = vector("power", Kind.REAL, sizes.stations());
      noise = vector("noise", Kind.REAL, sizes.users());
      weight = vector("weight", Kind.REAL, sizes.users());
    } catch (RuntimeException e) {
      writer.close();
      throw e;
    }
  }

  /** Stores a sample. */
  public void put(int sample, Problem problem) {
    channels.put(sample, problem.channels());
    if (sample == 0 || !oneNetwork) {
      int users = problem.dimensions().users();
      serving.put(sample, values(users, user -> problem.serving(user) + firstStation));
      power.put(sample, values(problem.dimensions().stations(), problem::powerWatts));
      noise.put(sample, values(users, problem::noiseWatts));
      weight.put(sample, values(users, problem::weight));
    }
  }

  /** Writes the file, once every sample has been put. */
  public void commit() {
    writer.commit();
  }

  @Override
  public void close() {
    writer.close();
  }

  private OutputArray vector(String name, Kind kind, int length) {
    return oneNetwork ? writer.shared(name, kind, length) : writer.perSample(name, kind, length);
  }

  private static double[] values(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }
}
