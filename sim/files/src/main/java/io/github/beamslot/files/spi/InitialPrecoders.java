package io.github.beamslot.files.spi;

import static io.github.beamslot.files.internal.array.ArrayFile.within;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.files.internal.Entries;
import io.github.beamslot.files.internal.array.NumericArray;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Slice;
import io.github.beamslot.files.internal.array.Variable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The variable M0: precoders to start from, shaped as the M of a solution file. */
final class InitialPrecoders {
  static final String NAME = "M0";
  private static final int RANK = 4;

  private final Variable variable;
  private final boolean matlab;
  private final boolean sampled;
  private final int streams;
  private @Nullable NumericArray data;

  InitialPrecoders(Variable stored, ChannelFile channels) {
    variable = within(NAME, stored::asNumbers);
    matlab = channels.isMatlab();
    Dimensions sizes = channels.dimensions();
    int[] one = {sizes.users(), sizes.subchannels(), sizes.txAntennas()};
    int[] many = Shapes.join(new int[] {channels.samples()}, one);
    sampled = channels.sampleAxis().isPresent() && fits(many);
    int most = Math.min(sizes.rxAntennas(), sizes.txAntennas());
    int rank = sampled ? RANK + 1 : RANK;
    streams = Shapes.withRank(variable.shape(), rank)[rank - 1];
    if (!(sampled || fits(one)) || streams < 1 || streams > most) {
      throw new BadInputException(
          NAME
              + " has the shape "
              + Shapes.describe(variable.shape())
              + "; its axes must be user, subchannel, tx "
              + Shapes.describe(one)
              + " and up to "
              + most
              + " streams, with or without the channels' sample axis first");
    }
  }

  int streams() {
    return streams;
  }

  double[] read(int sample) {
    int[] start = new int[variable.shape().length];
    int[] count = variable.shape();
    if (sampled) {
      start[0] = sample;
      count[0] = 1;
    }
    double[] precoders = new double[Math.toIntExact(2 * Shapes.entries(count))];
    data().read(Slice.rowMajor(start, count), precoders);
    Entries.requireFinite(
        precoders,
        entry -> {
          int[] index = start.clone();
          for (int axis = index.length - 1, rest = entry; axis >= 0; rest /= count[axis--]) {
            index[axis] += rest % count[axis];
          }
          return Entries.name(NAME, index, variable.cellAxes(), matlab);
        });
    return precoders;
  }

  /** Returns whether the shape is the given lengths and then streams. */
  private boolean fits(int[] lengths) {
    int[] shape = matlab ? Shapes.withRank(variable.shape(), lengths.length + 1) : variable.shape();
    return shape.length == lengths.length + 1
        && Arrays.equals(Arrays.copyOf(shape, lengths.length), lengths);
  }

  private synchronized NumericArray data() {
    if (data == null) {
      NumericArray stored = within(NAME, variable::open);
      data = sampled ? stored.slicedAlong(0) : stored;
    }
    return data;
  }
}
