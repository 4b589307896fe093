package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.spi.StreamSinrs;
import io.github.beamslot.sim.internal.channel.ChannelKnowledge;
import io.github.beamslot.sim.internal.link.Delivery;
import io.github.beamslot.sim.internal.link.Reception;
import io.github.beamslot.sim.internal.link.StreamLink;
import java.util.Arrays;
import java.util.Optional;

/**
 * Takes precoders through a {@link StreamLink}: rotates their streams on the known channel, gives
 * them the powers that the link allots, and finds their SINRs on the true channel.
 */
final class StreamShaping {
  /** Evaluates precoders on a problem, once its channels are up to date, or refuses them. */
  @FunctionalInterface
  interface Evaluation {
    Solution of(int slot, Problem problem, double[] precoders, ChannelKnowledge channels);
  }

  private final Problem truth;
  private final ChannelKnowledge trueChannels;
  private final Problem known;
  private final ChannelKnowledge knowledge;
  private final StreamLink link;
  private final boolean allowsForError;
  private final Evaluation evaluation;
  private final StreamSinrs sinrs;

  StreamShaping(
      Problem truth,
      ChannelKnowledge trueChannels,
      ChannelKnowledge knowledge,
      StreamLink link,
      boolean robust,
      Evaluation evaluation) {
    this.truth = truth;
    this.trueChannels = trueChannels;
    this.knowledge = knowledge;
    this.link = link;
    this.evaluation = evaluation;
    known = knowledge.applyTo(truth);
    allowsForError = robust && !knowledge.isExact();
    sinrs = new StreamSinrs(truth);
  }

  /** Returns the problem whose rates of users alone bound what the link carries. */
  Problem bounding() {
    double[] noiseWatts = new double[truth.dimensions().users()];
    Arrays.setAll(noiseWatts, user -> truth.noiseWatts(user) * link.leastLoss());
    return truth.toBuilder().noiseWatts(noiseWatts).build();
  }

  /**
   * Sends a slot.
   *
   * @param precoders which are changed
   * @param trusted their solution on the known channels, if a built-in solver found it
   */
  Reception send(
      int slot,
      double[] precoders,
      Optional<Solution> trusted,
      double dataShare,
      Delivery delivery) {
    Solution planned = trusted.orElseGet(() -> evaluation.of(slot, known, precoders, knowledge));
    ExpectedError error =
        allowsForError ? new ExpectedError(knowledge.inSlot(known, slot).build(), precoders) : null;
    if (error != null) {
      planned = evaluation.of(slot, error.asNoise(), precoders, knowledge);
    }
    double[] expected = sinrs.rotate(known, precoders, planned.receivers());
    if (error != null) {
      error.addOwnSignal(expected, precoders);
    }
    scale(precoders, link.allot(slot, expected, dataShare, delivery));
    Solution real = evaluation.of(slot, truth, precoders, trueChannels);
    return Reception.ofStreams(
        truth,
        real,
        new Reception.Streams(sinrs.of(truth, precoders, real.receivers()), planned.rates()));
  }

  private void scale(double[] precoders, double[] powerFactors) {
    int streams = truth.streams();
    int length = 2 * truth.dimensions().txAntennas() * streams;
    for (int stream = 0; stream < powerFactors.length; stream++) {
      double amplitude = Math.sqrt(powerFactors[stream]);
      int start = stream / streams * length;
      for (int i = start + 2 * (stream % streams); i < start + length; i += 2 * streams) {
        precoders[i] *= amplitude;
        precoders[i + 1] *= amplitude;
      }
    }
  }
}
