package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Move;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Problems of one shape on a back end, each in a seat, so that one set of kernel calls serves them
 * all. Their channels go up once, and beamformers come down once. A cohort is loaded again and
 * again, and keeps its memory.
 *
 * <p>The matrix of a group or member, a seat and a sub-channel has the index (group or member *
 * seats + seat) * sub-channels + sub-channel.
 */
public final class Cohort {
  /** The equations, loaded with these problems. */
  public final Downlink downlink;

  private final Kernels kernels;
  private final Cells cells;
  private final RowSpace rowSpace;
  private final List<Slot> slots;

  /** Whatever has a row per antenna, on its way into the row space or out of it. */
  private final Batch antennas;

  private @Nullable Shape shape;

  /**
   * The owner, seat and sub-channel of each matrix: divisions would cost more than a small column.
   */
  private int[] coordinates = {};

  /** Makes empty batches. */
  public Cohort(Kernels kernels) {
    this.kernels = kernels;
    downlink = new Downlink(kernels);
    cells = downlink.cells;
    slots = downlink.carried.objects();
    rowSpace = new RowSpace(kernels, downlink.carried.batch(() -> shape().reduced));
    antennas = kernels.batch();
  }

  /** Returns the shape of the problems. */
  public Shape shape() {
    return Objects.requireNonNull(shape);
  }

  /** Returns the number of seats. */
  public int seats() {
    return cells.seats();
  }

  /** Returns the problem in a seat. */
  public Slot slot(int seat) {
    return slots.get(seat);
  }

  /** Loads problems of one shape, in place of any others. */
  public void load(List<Slot> problems) {
    describe(problems.get(0).shape, problems.size());
    slots.clear();
    slots.addAll(problems);
    for (int seat = 0; seat < seats(); seat++) {
      describeStations(seat);
    }
    if (shape().reduced) {
      spanChannels();
      uploadChannels(/* own= */ true, antennas);
      rowSpace.reduce(antennas, cells.ownChannels);
    } else {
      uploadChannels(/* own= */ false, cells.channels);
      uploadChannels(/* own= */ true, cells.ownChannels);
    }
    downlink.precoders.reset();
  }

  /**
   * Takes over some problems of another cohort, with all that is {@link Carried}. Its other seats
   * keep their problems if the shape and the number of seats stay; if not, they hold nothing of
   * use.
   */
  public void take(Cohort source, Move move) {
    describe(source.shape(), move.targetSeats());
    downlink.take(source.downlink, move);
  }

  private void describe(Shape next, int seats) {
    if (seats != seats() || !next.equals(shape)) {
      shape = next;
      cells.describe(next.partition(seats), next.audiences, seats, next.robust);
      listCoordinates();
    }
  }

  private void listCoordinates() {
    int length = 3 * cells.users() * cells.subchannels();
    coordinates = coordinates.length >= length ? coordinates : new int[length];
    for (int owner = 0, at = 0; at < length; owner++) {
      for (int seat = 0; seat < seats(); seat++) {
        for (int n = 0; n < cells.subchannels(); n++) {
          coordinates[at++] = owner;
          coordinates[at++] = seat;
          coordinates[at++] = n;
        }
      }
    }
  }

  private void describeStations(int seat) {
    Problem problem = slot(seat).problem;
    Roster roster = slot(seat).roster;
    for (int group = 0; group < roster.groups(); group++) {
      int station = roster.station(group);
      cells.powerWatts()[group * seats() + seat] = problem.powerWatts(station);
      for (int member = 0; cells.robust() && member < roster.members(); member++) {
        int user = roster.user(member);
        cells.setErrorVariance(
            group, member * seats() + seat, slot(seat).channels.unknownVariance(station, user));
      }
    }
  }

  /** Returns the group or member that a matrix belongs to. */
  public int ownerOf(int matrix) {
    return coordinates[3 * matrix];
  }

  /** Returns the seat that a matrix belongs to. */
  public int seatOf(int matrix) {
    return coordinates[3 * matrix + 1];
  }

  /** Returns the sub-channel that a matrix belongs to. */
  public int subchannelOf(int matrix) {
    return coordinates[3 * matrix + 2];
  }

  private void spanChannels() {
    slots.forEach(Slot::checkChannels);
    int blocks = cells.blocks();
    int rx = shape().size.rxAntennas();
    rowSpace.span(
        cells.stations() * cells.subchannels(),
        blocks * rx,
        shape().size.txAntennas(),
        (matrix, tx, buffer, offset) -> {
          Slot slot = slot(seatOf(matrix));
          int station = slot.roster.station(ownerOf(matrix));
          int subchannel = subchannelOf(matrix);
          for (int block = 0, at = offset; block < blocks; block++, at += 2 * rx) {
            int member = cells.listener(ownerOf(matrix), block);
            if (member == Partition.NONE) {
              Arrays.fill(buffer, at, at + 2 * rx, 0);
            } else {
              slot.channels.column(station, slot.roster.user(member), subchannel, tx, buffer, at);
            }
          }
        },
        cells.channels);
  }

  private void uploadChannels(boolean own, Batch out) {
    Partition partition = cells.partition();
    int rx = shape().size.rxAntennas();
    int tx = shape().size.txAntennas();
    kernels.upload(
        cells.stations() * cells.subchannels(),
        tx,
        (own ? partition.places() : cells.blocks()) * rx,
        (matrix, column, buffer, offset) -> {
          int group = ownerOf(matrix);
          int block = rx == 1 ? column : column / rx;
          int member = own ? partition.member(group, block) : cells.listener(group, block);
          if (member == Partition.NONE) {
            Arrays.fill(buffer, offset, offset + 2 * tx, 0);
          } else {
            Slot slot = slot(seatOf(matrix));
            slot.channels.adjointColumn(
                slot.roster.station(group),
                slot.roster.user(member),
                subchannelOf(matrix),
                column - block * rx,
                buffer,
                offset);
          }
        },
        out);
  }

  /**
   * Sets the precoders.
   *
   * @param ofSeat gives an array on the axes user, sub-channel, tx, stream, or null for zeros
   */
  public void uploadPrecoders(IntFunction<double @Nullable []> ofSeat) {
    int streams = shape().streams;
    int tx = shape().size.txAntennas();
    kernels.upload(
        cells.stations() * cells.subchannels(),
        tx,
        cells.partition().places() * streams,
        (matrix, column, buffer, offset) -> {
          double[] precoders = ofSeat.apply(seatOf(matrix));
          int start = precoderIndex(matrix, column);
          if (precoders == null || start < 0) {
            Arrays.fill(buffer, offset, offset + 2 * tx, 0);
            return;
          }
          for (int i = 0; i < 2 * tx; i += 2) {
            buffer[offset + i] = precoders[start + i * streams];
            buffer[offset + i + 1] = precoders[start + i * streams + 1];
          }
        },
        shape().reduced ? antennas : downlink.precoders.beams);
    if (shape().reduced) {
      rowSpace.reduce(antennas, downlink.precoders.beams);
    }
  }

  /** Returns each seat's precoders on the axes user, sub-channel, tx, stream. */
  public double[][] downloadPrecoders() {
    int tx = shape().size.txAntennas();
    double[][] precoders = arrays(tx);
    if (shape().reduced) {
      rowSpace.expand(downlink.precoders.beams, antennas);
    }
    kernels.download(
        shape().reduced ? antennas : downlink.precoders.beams,
        (matrix, column, buffer, offset) -> {
          int start = precoderIndex(matrix, column);
          if (start >= 0) {
            store(1, buffer, offset, tx, precoders[seatOf(matrix)], start);
          }
        });
    return precoders;
  }

  /** Returns where a station's column starts in an array of precoders, or -1 for padding. */
  public int precoderIndex(int matrix, int column) {
    int streams = shape().streams;
    int member = cells.partition().member(ownerOf(matrix), column / streams);
    return member == Partition.NONE
        ? -1
        : slot(seatOf(matrix))
            .streamIndex(member, subchannelOf(matrix), shape().size.txAntennas(), column % streams);
  }

  /**
   * Returns each seat's receivers for the problem's own scale, on the axes user, sub-channel, rx,
   * stream.
   */
  public double[][] downloadReceivers() {
    int rx = shape().size.rxAntennas();
    double[][] receivers = arrays(rx);
    kernels.download(
        downlink.receivers.filters,
        (matrix, column, buffer, offset) -> {
          int seat = seatOf(matrix);
          int member = ownerOf(matrix);
          Slot slot = slot(seat);
          double scale = 1 / Math.sqrt(slot.problem.noiseWatts(slot.roster.user(member)));
          int start = slot.streamIndex(member, subchannelOf(matrix), rx, column);
          store(scale, buffer, offset, rx, receivers[seat], start);
        });
    return receivers;
  }

  private double[][] arrays(int antennaCount) {
    Dimensions size = shape().size;
    double[][] arrays = new double[seats()][];
    int length = 2 * size.users() * size.subchannels() * antennaCount * shape().streams;
    Arrays.setAll(arrays, seat -> new double[length]);
    return arrays;
  }

  /** Adding 0 drops the sign of a zero, which alone can depend on the other seats. */
  private void store(double scale, double[] column, int offset, int rows, double[] out, int start) {
    int streams = shape().streams;
    for (int i = 0; i < 2 * rows; i += 2) {
      out[start + i * streams] = scale * column[offset + i] + 0.0;
      out[start + i * streams + 1] = scale * column[offset + i + 1] + 0.0;
    }
  }
}
