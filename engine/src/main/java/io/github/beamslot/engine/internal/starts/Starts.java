package io.github.beamslot.engine.internal.starts;

import io.github.beamslot.engine.Start;
import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Receivers;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.SingularModes;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Partition;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/** The precoders that every solver starts from. */
public final class Starts {
  private final Cohort cohort;
  private final Batch scratch;
  private final Modes strongestModes;
  private final RegularisedZeroForcing regularised;
  private final ZeroForcing zeroForcing;
  private final RandomBeams random;

  /** Serves one cohort. */
  public Starts(Cohort cohort) {
    this.cohort = cohort;
    scratch = cohort.downlink.kernels.batch();
    strongestModes = new Modes(cohort.downlink);
    regularised = new RegularisedZeroForcing(cohort.downlink);
    zeroForcing = new ZeroForcing(cohort);
    random = new RandomBeams(cohort.downlink);
  }

  /** Sets the precoders of every seat to a start. */
  public void apply(Start start) {
    apply(start, seat -> true, seat -> 0);
  }

  /** Sets the precoders of the chosen seats to a start, and those of the others to anything. */
  public void apply(Start start, IntPredicate chosen, IntToLongFunction seeds) {
    Batch beams = cohort.downlink.precoders.beams;
    int streams = cohort.shape().streams;
    switch (start) {
      case MATCHED, LEAKAGE -> matched();
      case RZF -> regularised.design(strongestModes.of(streams), beams);
      case ZF, BD -> zeroForcing.design(strongestModes.of(streams), start == Start.BD, chosen);
      case RANDOM -> random.design(seeds, streams, beams);
    }
    cohort.downlink.precoders.limitPower();
    if (start == Start.LEAKAGE) {
      leakage(cohort.downlink, scratch);
    }
  }

  /**
   * The dominant right singular vectors H^H u / sigma, with equal power per stream. A stream beyond
   * the channel's rank gets none: it could only interfere.
   */
  private void matched() {
    Cells cells = cohort.downlink.cells;
    Partition partition = cells.partition();
    int streams = cohort.shape().streams;
    int subchannels = cells.subchannels();
    int length = 2 * cohort.shape().size.rxAntennas();
    double[] directions = new double[cells.users() * subchannels * streams * length];
    SingularModes modes = new SingularModes(cohort.shape().size);
    for (int user = 0, offset = 0; user < cells.users(); user++) {
      Slot slot = cohort.slot(user % cells.seats());
      int member = user / cells.seats();
      int group = partition.owner(member);
      int station = slot.roster.station(group);
      double watts =
          slot.problem.powerWatts(station) / (partition.size(group) * subchannels * streams);
      for (int n = 0; n < subchannels; n++) {
        modes.decompose(slot.channels, station, slot.roster.user(member), n);
        for (int stream = 0; stream < streams; stream++, offset += length) {
          double gain = modes.gain(stream);
          double scale = gain > 0 ? Math.sqrt(watts) / Math.sqrt(gain) : 0;
          modes.leftVector(stream, scale, directions, offset);
        }
      }
    }
    Batch batch = scratch;
    cohort.downlink.kernels.upload(
        cells.users() * subchannels,
        length / 2,
        streams,
        (matrix, column, buffer, offset) ->
            System.arraycopy(
                directions, (matrix * streams + column) * length, buffer, offset, length),
        batch);
    cohort.downlink.kernels.multiplyOwnBlocks(
        partition, cells.ownChannels, batch, cohort.downlink.precoders.beams);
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
