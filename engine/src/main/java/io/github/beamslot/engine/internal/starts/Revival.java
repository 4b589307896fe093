package io.github.beamslot.engine.internal.starts;

import io.github.beamslot.engine.internal.slot.Slot;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Gives a little power to streams that have none, since (20) keeps a zero column at zero. */
public final class Revival {
  /** A revived stream's power, relative to an equal share of its station's. */
  private static final double FAINT = 0.01;

  private Revival() {}

  /** Returns whether any stream of a user that takes part is 0. */
  public static boolean isNeeded(Slot slot, double[] precoders) {
    return IntStream.range(0, slot.roster.members() * streamsPerUser(slot))
        .anyMatch(stream -> isOff(slot, precoders, stream));
  }

  /** Returns a copy in which such streams have random beams. It may exceed the budget a little. */
  public static double[] of(Slot slot, double[] precoders, long seed) {
    int[] cellSizes = new int[slot.shape.size.stations()];
    for (int member = 0; member < slot.roster.members(); member++) {
      cellSizes[slot.problem.serving(slot.roster.user(member))]++;
    }
    int antennas = slot.shape.size.txAntennas();
    SplittableRandom random = new SplittableRandom(seed);
    double[] revived = precoders.clone();
    for (int stream = 0; stream < slot.roster.members() * streamsPerUser(slot); stream++) {
      if (isOff(slot, precoders, stream)) {
        int station = slot.problem.serving(slot.roster.user(stream / streamsPerUser(slot)));
        double watts =
            FAINT * slot.problem.powerWatts(station) / (cellSizes[station] * streamsPerUser(slot));
        double amplitude = Math.sqrt(watts / (2 * antennas));
        for (int antenna = 0; antenna < antennas; antenna++) {
          revived[entry(slot, stream, antenna)] = amplitude * random.nextGaussian();
          revived[entry(slot, stream, antenna) + 1] = amplitude * random.nextGaussian();
        }
      }
    }
    return revived;
  }

  private static boolean isOff(Slot slot, double[] precoders, int stream) {
    return IntStream.range(0, slot.shape.size.txAntennas())
        .map(antenna -> entry(slot, stream, antenna))
        .allMatch(entry -> precoders[entry] == 0 && precoders[entry + 1] == 0);
  }

  private static int entry(Slot slot, int stream, int antenna) {
    int streams = slot.shape.streams;
    int member = stream / streamsPerUser(slot);
    int subchannel = stream % streamsPerUser(slot) / streams;
    return slot.streamIndex(member, subchannel, slot.shape.size.txAntennas(), stream % streams)
        + 2 * antenna * streams;
  }

  private static int streamsPerUser(Slot slot) {
    return slot.shape.size.subchannels() * slot.shape.streams;
  }
}
