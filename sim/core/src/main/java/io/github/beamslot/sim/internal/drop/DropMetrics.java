package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.internal.scenario.LoopSettings;
import java.util.Map;

/** Gathers {@link DropResult#metrics} and {@link DropResult#userMetrics} over the counted slots. */
final class DropMetrics {
  private final LoopSettings loop;
  private final double[] sinrDbSums;
  private final int[] servedSlots;
  private double offeredBits;
  private double backlogAtMiddle;
  private double backlogBits;

  DropMetrics(LoopSettings loop, int users) {
    this.loop = loop;
    sinrDbSums = new double[users];
    servedSlots = new int[users];
  }

  /** Sees every slot, those of the warm-up too. */
  void add(SlotOutcome outcome) {
    boolean secondHalf = outcome.slot >= loop.warmupSlots() + loop.countedSlots() / 2;
    backlogBits = 0;
    for (int user = 0; user < servedSlots.length; user++) {
      if (outcome.slot >= loop.warmupSlots() && outcome.sentBits[user] >= 1) {
        sinrDbSums[user] += outcome.reception.effectiveSinrDb(user);
        servedSlots[user]++;
      }
      if (Double.isFinite(outcome.queueBits[user])) {
        backlogBits += Math.max(0, outcome.queueBits[user] - outcome.sentBits[user]);
        offeredBits += secondHalf ? outcome.arrivedBits[user] : 0;
      }
    }
    backlogAtMiddle = secondHalf ? backlogAtMiddle : backlogBits;
  }

  Map<String, Double> ofDrop(Problem problem) {
    return Map.of(
        "bandwidth_mhz",
        problem.dimensions().subchannels() * loop.subchannelKhz() / 1e3,
        "offered_bits",
        offeredBits,
        "backlog_growth_bits",
        backlogBits - backlogAtMiddle);
  }

  Map<String, double[]> ofUsers(Problem problem, ChannelDrop channel) {
    double[] snrDb = new double[servedSlots.length];
    double[] sinrDb = new double[servedSlots.length];
    for (int user = 0; user < snrDb.length; user++) {
      int station = problem.serving(user);
      double noiseWatts = problem.noiseWatts(user) * problem.dimensions().subchannels();
      snrDb[user] =
          10
              * StrictMath.log10(
                  problem.powerWatts(station) * channel.gain(station, user) / noiseWatts);
      sinrDb[user] = sinrDbSums[user] / servedSlots[user];
    }
    return Map.of("snr_db", snrDb, "sinr_db", sinrDb);
  }
}
