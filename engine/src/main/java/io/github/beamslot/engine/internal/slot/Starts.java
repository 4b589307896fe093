package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Start;
import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Receivers;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Partition;

/** The precoders that every solver starts from. */
public final class Starts {
  private Starts() {}

  /** Sets the precoders to a start. */
  public static void apply(Start start, Slot slot) {
    matched(slot);
    if (start == Start.LEAKAGE) {
      leakage(slot.downlink, slot.memory.directions);
    }
  }

  /**
   * The dominant right singular vectors H^H u / sigma, with equal power per stream. A stream beyond
   * the channel's rank gets none: it could only interfere.
   */
  private static void matched(Slot slot) {
    Cells cells = slot.downlink.cells;
    Partition partition = cells.partition();
    int streams = slot.problem.streams();
    int subchannels = cells.subchannels();
    int length = 2 * slot.problem.dimensions().rxAntennas();
    double[] directions = new double[cells.users() * subchannels * streams * length];
    SingularModes modes = new SingularModes(slot.problem.dimensions());
    for (int member = 0, offset = 0; member < cells.users(); member++) {
      int group = partition.owner(member);
      double watts = cells.powerWatts(group) / (partition.size(group) * subchannels * streams);
      for (int n = 0; n < subchannels; n++) {
        modes.decompose(slot.channels, slot.roster.station(group), slot.roster.user(member), n);
        for (int stream = 0; stream < streams; stream++, offset += length) {
          double gain = modes.gain(stream);
          double scale = gain > 0 ? Math.sqrt(watts) / Math.sqrt(gain) : 0;
          modes.leftVector(stream, scale, directions, offset);
        }
      }
    }
    Batch batch = slot.memory.directions;
    slot.downlink.kernels.upload(
        cells.users() * subchannels,
        length / 2,
        streams,
        (matrix, column, buffer, offset) ->
            System.arraycopy(
                directions, (matrix * streams + column) * length, buffer, offset, length),
        batch);
    slot.downlink.kernels.multiplyOwnBlocks(
        partition, cells.ownChannels, batch, slot.downlink.precoders.beams);
    slot.downlink.precoders.limitPower();
  }

  /** One step of (20) with theta = I, against receivers that hear only their own beams. */
  private static void leakage(Downlink downlink, Batch theta) {
    Receivers receivers = downlink.receivers;
    downlink.transmit();
    int count = receivers.signal.count();
    downlink.kernels.identity(count, receivers.signal.rows(), receivers.interference);
    receivers.update();
    downlink.kernels.identity(count, receivers.signal.columns(), theta);
    downlink.precoders.update(receivers.filters, theta);
    downlink.precoders.reset(); // These multipliers say nothing of a solver's, whose theta differs.
  }
}
