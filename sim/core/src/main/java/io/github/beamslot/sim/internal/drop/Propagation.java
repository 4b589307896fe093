package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.policy.Transmission;
import io.github.beamslot.sim.internal.channel.ChannelKnowledge;
import io.github.beamslot.sim.internal.link.Delivery;
import io.github.beamslot.sim.internal.link.Link;
import io.github.beamslot.sim.internal.link.Reception;
import io.github.beamslot.sim.internal.link.StreamLink;
import io.github.beamslot.sim.internal.policy.ChosenPolicy;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a transmission through the true channel, and refuses one that no stations could send. */
final class Propagation {
  private final SharedDrop drop;
  private final Problem truth;
  private final boolean knowledgeIsExact;
  private final @Nullable StreamShaping shaping;
  private final String label;

  Propagation(
      SharedDrop drop,
      Problem truth,
      ChannelKnowledge knowledge,
      Link link,
      CaseSettings settings) {
    this.drop = drop;
    this.truth = truth;
    knowledgeIsExact = knowledge.isExact();
    label = settings.label();
    shaping =
        link instanceof StreamLink streams
            ? new StreamShaping(
                truth,
                drop.channels.truth(),
                knowledge,
                streams,
                settings.solver().general().robust(),
                this::evaluate)
            : null;
  }

  /**
   * Returns what the users receive.
   *
   * @param origin whose code chose the transmission
   * @param delivery from which a link that shapes streams fills its blocks
   */
  Reception receive(
      PresentSlot slot,
      Transmission sent,
      ChosenPolicy.Origin origin,
      double dataShare,
      Delivery delivery) {
    if (sent.isSilence()) {
      return Reception.ofSilence(truth);
    }
    if (sent.isEachAlone()) {
      drop.channels.truth().need(slot.index(), slot.usersWithData());
      return Reception.ofEachAlone(
          shaping == null ? truth : shaping.bounding(), slot.usersWithData());
    }
    if (shaping != null) {
      Optional<Solution> trusted =
          sent.solution().filter(any -> origin == ChosenPolicy.Origin.BUILT_IN);
      return shaping.send(
          slot.index(), sent.precoders().orElseThrow(), trusted, dataShare, delivery);
    }
    if (origin == ChosenPolicy.Origin.OWN_POLICY) {
      Solution real = evaluate(slot.index(), sent);
      return Reception.of(truth, real, real.rates());
    }
    Solution planned = sent.solution().orElseThrow();
    double[] rates = planned.rates();
    if (!knowledgeIsExact || origin == ChosenPolicy.Origin.OWN_SOLVER) {
      // Evaluating also checks a user's precoders.
      double[] real = drop.solves.trueRates(planned, () -> evaluate(slot.index(), sent).rates());
      // A user's solver may know nothing of far stations.
      rates = knowledgeIsExact && truth.links().complete() ? rates : real;
    }
    for (int user : slot.usersWithData()) {
      if (!Double.isFinite(rates[user])) {
        throw new IllegalStateException(
            label + " gave user " + user + " the rate " + rates[user] + " in slot " + slot.index());
      }
    }
    return Reception.of(truth, planned, rates);
  }

  private Solution evaluate(int slot, Transmission sent) {
    return evaluate(slot, truth, sent.precoders().orElseThrow(), drop.channels.truth());
  }

  private Solution evaluate(int slot, Problem problem, double[] precoders, ChannelKnowledge of) {
    if (precoders.length == truth.precoderLength()) {
      of.need(slot, addressees(precoders));
    }
    try {
      return drop.pool.evaluator().evaluate(problem, precoders);
    } catch (BadInputException refusal) {
      throw new BadInputException(label + ", slot " + slot + ": " + refusal.getMessage(), refusal);
    }
  }

  /** Returns the users whose precoders are not all zero. */
  private int[] addressees(double[] precoders) {
    int users = truth.dimensions().users();
    int length = precoders.length / users;
    return IntStream.range(0, users)
        .filter(
            user ->
                Arrays.stream(precoders, user * length, (user + 1) * length).anyMatch(x -> x != 0))
        .toArray();
  }
}
