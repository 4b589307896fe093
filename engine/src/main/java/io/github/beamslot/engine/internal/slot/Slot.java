package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;

/** One problem on a back end: its channels go up once, and beamformers come down once. */
public final class Slot {
  /** The batches that outlive a slot, so that the next one finds its memory ready. */
  public static final class Memory {
    /** The equations' batches. */
    public final Downlink downlink;

    private final RowSpace rowSpace;

    /** Whatever has a row per antenna, on its way into the row space or out of it. */
    private final Batch antennas;

    final Batch directions;

    /** Makes empty batches. */
    public Memory(Kernels kernels) {
      downlink = new Downlink(kernels);
      rowSpace = new RowSpace(kernels);
      antennas = kernels.batch();
      directions = kernels.batch();
    }
  }

  /** The problem. */
  public final Problem problem;

  /** Who takes part. */
  public final Roster roster;

  /** The problem's channels, scaled. */
  public final ScaledChannels channels;

  /** The equations, loaded with this problem. */
  public final Downlink downlink;

  final Memory memory;
  private final Kernels kernels;
  private final Dimensions size;
  private final Partition partition;
  private final boolean reduced;

  /**
   * Loads a problem.
   *
   * @param users who takes part; one at least
   * @param robust whether to allow for the problem's estimation error
   * @param mayReduce whether precoders may be confined to the span of the channels
   */
  public Slot(Memory memory, Problem problem, int[] users, boolean robust, boolean mayReduce) {
    this.memory = memory;
    this.problem = problem;
    downlink = memory.downlink;
    kernels = downlink.kernels;
    size = problem.dimensions();
    roster = new Roster(problem, users);
    partition = roster.partition();
    channels = new ScaledChannels(problem, robust);
    reduced = mayReduce && users.length * size.rxAntennas() < size.txAntennas();
    Cells cells = downlink.cells;
    double[] budgets = new double[partition.groups()];
    Arrays.setAll(budgets, group -> problem.powerWatts(roster.station(group)));
    cells.describe(
        partition, budgets, robust && problem.reliability() < 1 ? errorVariances() : new double[0]);
    if (reduced) {
      spanChannels();
      uploadChannels(/* own= */ true, memory.antennas);
      memory.rowSpace.reduce(memory.antennas, cells.ownChannels);
    } else {
      uploadChannels(/* own= */ false, cells.channels);
      uploadChannels(/* own= */ true, cells.ownChannels);
    }
    downlink.precoders.reset();
  }

  private double[] errorVariances() {
    int users = partition.members();
    double[] variances = new double[partition.groups() * users];
    for (int link = 0; link < variances.length; link++) {
      int user = roster.user(link % users);
      variances[link] =
          problem.errorVariance(roster.station(link / users), user) / problem.noiseWatts(user);
    }
    return variances;
  }

  private void spanChannels() {
    int subchannels = size.subchannels();
    int rx = size.rxAntennas();
    int count = partition.groups() * subchannels;
    for (int matrix = 0; matrix < count; matrix++) {
      for (int member = 0; member < partition.members(); member++) {
        channels.check(
            roster.station(matrix / subchannels), roster.user(member), matrix % subchannels);
      }
    }
    memory.rowSpace.span(
        count,
        partition.members() * rx,
        size.txAntennas(),
        (matrix, tx, buffer, offset) -> {
          int station = roster.station(matrix / subchannels);
          for (int member = 0; member < partition.members(); member++) {
            channels.column(
                station,
                roster.user(member),
                matrix % subchannels,
                tx,
                buffer,
                offset + 2 * member * rx);
          }
        },
        downlink.cells.channels);
  }

  private void uploadChannels(boolean own, Batch out) {
    int subchannels = size.subchannels();
    int rx = size.rxAntennas();
    kernels.upload(
        partition.groups() * subchannels,
        size.txAntennas(),
        (own ? partition.places() : partition.members()) * rx,
        (matrix, column, buffer, offset) -> {
          int group = matrix / subchannels;
          int member = own ? partition.member(group, column / rx) : column / rx;
          if (member == Partition.NONE) {
            Arrays.fill(buffer, offset, offset + 2 * size.txAntennas(), 0);
          } else {
            channels.adjointColumn(
                roster.station(group),
                roster.user(member),
                matrix % subchannels,
                column % rx,
                buffer,
                offset);
          }
        },
        out);
  }

  /** Sets the precoders from an array on the axes user, sub-channel, tx, stream. */
  public void uploadPrecoders(double[] precoders) {
    int streams = problem.streams();
    kernels.upload(
        partition.groups() * size.subchannels(),
        size.txAntennas(),
        partition.places() * streams,
        (matrix, column, buffer, offset) -> {
          int start = precoderIndex(matrix, column);
          for (int i = 0; i < 2 * size.txAntennas(); i += 2) {
            buffer[offset + i] = start < 0 ? 0 : precoders[start + i * streams];
            buffer[offset + i + 1] = start < 0 ? 0 : precoders[start + i * streams + 1];
          }
        },
        reduced ? memory.antennas : downlink.precoders.beams);
    if (reduced) {
      memory.rowSpace.reduce(memory.antennas, downlink.precoders.beams);
    }
  }

  /** Returns the precoders on the axes user, sub-channel, tx, stream. */
  public double[] downloadPrecoders() {
    int streams = problem.streams();
    double[] precoders = new double[problem.precoderLength()];
    if (reduced) {
      memory.rowSpace.expand(downlink.precoders.beams, memory.antennas);
    }
    kernels.download(
        reduced ? memory.antennas : downlink.precoders.beams,
        (matrix, column, buffer, offset) -> {
          int start = precoderIndex(matrix, column);
          for (int i = 0; start >= 0 && i < 2 * size.txAntennas(); i += 2) {
            precoders[start + i * streams] = buffer[offset + i];
            precoders[start + i * streams + 1] = buffer[offset + i + 1];
          }
        });
    return precoders;
  }

  /** Returns where a station's column starts in an array of precoders, or -1 for padding. */
  public int precoderIndex(int matrix, int column) {
    int streams = problem.streams();
    int member = partition.member(matrix / size.subchannels(), column / streams);
    if (member == Partition.NONE) {
      return -1;
    }
    int block = roster.user(member) * size.subchannels() + matrix % size.subchannels();
    return 2 * (block * size.txAntennas() * streams + column % streams);
  }

  /**
   * Returns the receivers for the problem's own scale, on the axes user, sub-channel, rx, stream.
   */
  public double[] downloadReceivers() {
    int streams = problem.streams();
    int subchannels = size.subchannels();
    double[] receivers = new double[2 * size.users() * subchannels * size.rxAntennas() * streams];
    kernels.download(
        downlink.receivers.filters,
        (matrix, column, buffer, offset) -> {
          int user = roster.user(matrix / subchannels);
          int start =
              2
                  * ((user * subchannels + matrix % subchannels) * size.rxAntennas() * streams
                      + column);
          double scale = 1 / Math.sqrt(problem.noiseWatts(user));
          for (int i = 0; i < 2 * size.rxAntennas(); i += 2) {
            receivers[start + i * streams] = scale * buffer[offset + i];
            receivers[start + i * streams + 1] = scale * buffer[offset + i + 1];
          }
        });
    return receivers;
  }
}
