package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.Outcome;
import io.github.beamslot.policy.Policy;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.Transmission;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.internal.channel.ChannelKnowledge;
import io.github.beamslot.sim.internal.channel.PrivateKnowledge;
import io.github.beamslot.sim.internal.link.Delivery;
import io.github.beamslot.sim.internal.link.Link;
import io.github.beamslot.sim.internal.link.Reception;
import io.github.beamslot.sim.internal.policy.CaseSolvers;
import io.github.beamslot.sim.internal.policy.ChosenPolicy;
import io.github.beamslot.sim.internal.policy.PolicyCatalog;
import io.github.beamslot.sim.spi.FailedSlot;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One case on its way through one drop. A slot is five steps: traffic, channel knowledge, the
 * policy, the link and the ledger. The loop rests between the first two and the policy.
 */
public final class SlotLoop implements AutoCloseable {
  private final CaseSettings settings;
  private final SharedDrop drop;
  private final Supplier<ChosenPolicy> chosen;
  private final Ledger ledger;
  private final List<Flow> flows;
  private final Link link;
  private final CaseSolvers solvers;
  private final Stations stations;
  private final Propagation propagation;
  private final Reception silence;
  private final PolicyContext context;
  private ChosenPolicy.Origin origin = ChosenPolicy.Origin.OWN_POLICY;
  private @Nullable Policy policy;
  private @Nullable Transmission decided;
  private @Nullable PresentSlot present;

  /**
   * Starts with empty queues, and takes in the packets of slot 0.
   *
   * @param chosen gives the case's own policy, once that is asked to decide
   * @param runsOwnCode whether a user's code will see the slots
   */
  public SlotLoop(
      CaseSettings settings,
      SharedDrop drop,
      PolicyCatalog catalog,
      Supplier<ChosenPolicy> chosen,
      boolean runsOwnCode) {
    this.settings = settings;
    this.drop = drop;
    this.chosen = chosen;
    Population population = new Population(settings.all(), drop.source, drop.channels);
    Problem truth = population.problem();
    ChannelKnowledge knowledge = drop.channels.knowledge(settings.knowledge());
    link =
        settings
            .link()
            .open(
                truth,
                knowledge.isExact(),
                settings.loop().warmupSlots(),
                user -> drop.channels.random("blocks", user));
    ledger = new DropLedger(settings.loop(), drop.channels, population, link);
    flows = Flow.of(population, drop.channels, ledger);
    drop.flows.addAll(flows);

    solvers =
        new CaseSolvers(
            catalog,
            settings.solver(),
            drop.pool,
            runsOwnCode
                ? Optional.empty()
                : Optional.of(new CaseSolvers.Sharing(drop.solves, settings.besideTheChannel())));
    stations =
        new Stations(
            settings.loop(),
            settings.link().pattern(),
            flows,
            link,
            runsOwnCode ? new PrivateKnowledge(knowledge) : knowledge,
            truth,
            solvers);
    propagation = new Propagation(drop, truth, knowledge, link, settings);
    silence = Reception.ofSilence(truth);
    context =
        new DropContext(
            drop.channels, settings, truth, flows.stream().map(Flow::profile).toList(), solvers);
    present = begin(0, new SlotOutcome(-1, silence, flows.size()));
  }

  /** Returns what a policy is told of the drop. */
  public PolicyContext context() {
    return context;
  }

  /** Returns whether every slot has been sent. */
  public boolean isDone() {
    return present == null;
  }

  /** Returns the slot that waits for its transmission. */
  public SlotView slot() {
    return present();
  }

  /** Has the case's own policy decide the slot, once. Its exceptions pass as they are. */
  public Transmission decide() {
    PresentSlot slot = present();
    drop.reach(slot.index());
    try {
      if (policy == null) {
        ChosenPolicy own = chosen.get();
        origin = own.origin();
        policy = own.provider().create(context);
      }
      if (decided == null) {
        decided = policy.decide(slot);
      }
    } catch (Throwable failure) {
      failure.addSuppressed(new FailedSlot(settings.label(), context.drop(), slot.index()));
      throw failure;
    }
    if (decided == null) {
      throw new BadInputException(
          settings.label()
              + ", slot "
              + slot.index()
              + ": the policy returned null; to send nothing, return Transmission.silence()");
    }
    return decided;
  }

  /** Sends the slot and goes on to the next. A transmission that is refused changes nothing. */
  @SuppressWarnings("ReferenceEquality") // Only the very object is known to be the policy's.
  public Outcome step(Transmission transmission) {
    PresentSlot slot = present();
    int index = slot.index();
    drop.reach(index);
    Transmission sent = slot.isDownlink() ? transmission : Transmission.silence();
    double pilotShare = stations.pilotShare(index, (double) sent.pilots());
    double dataShare = (1 - pilotShare) * stations.pattern.share(index);
    SlotOutcome outcome = new SlotOutcome(index, silence, flows.size());
    Delivery delivery = new SlotDelivery(flows, outcome);
    outcome.reception =
        propagation.receive(
            slot,
            sent,
            sent == decided ? origin : ChosenPolicy.Origin.OWN_POLICY,
            dataShare,
            delivery);
    slot.end();
    link.carry(index, outcome.reception, dataShare, delivery);
    Arrays.setAll(outcome.latePackets, user -> flows.get(user).turningLate(index));
    ledger.slotEnded(outcome, sent, pilotShare, solvers.takeMessages());
    decided = null;
    present = index + 1 < settings.loop().totalSlots() ? begin(index + 1, outcome) : null;
    if (present == null) {
      flows.forEach(Flow::finish);
    }
    return outcome;
  }

  /** Returns the result of the finished drop. */
  public DropResult result() {
    if (present != null) {
      throw new IllegalStateException(
          "the drop has no result yet: it is at slot "
              + present.index()
              + " of "
              + settings.loop().totalSlots());
    }
    return ledger.result();
  }

  @Override
  public void close() {
    if (present != null) {
      present.end();
    }
    try (solvers) {
      if (policy != null) {
        policy.close();
      }
    }
  }

  private PresentSlot begin(int index, Outcome previous) {
    flows.forEach(flow -> flow.arrive(index));
    return new PresentSlot(stations, index, previous);
  }

  private PresentSlot present() {
    if (present == null) {
      throw new IllegalStateException(
          "the drop is over: all " + settings.loop().totalSlots() + " slots have been sent");
    }
    return present;
  }
}
