package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.channel.KnowledgeSettings;
import io.github.beamslot.sim.internal.link.LinkSettings;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import io.github.beamslot.sim.internal.scenario.LoopSettings;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.SolverSettings;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * One case, as the slot loop takes it.
 *
 * @param label the algorithm's
 * @param all its keys, from which a drop's users and their traffic are set up
 * @param loop its slots and outputs
 * @param knowledge how well stations know the channels
 * @param link how transmissions become bits
 * @param solver the options for any solver
 * @param parameters those of a user's policy
 * @param besideTheChannel is equal for cases of one channel with the same budgets and knowledge
 */
public record CaseSettings(
    String label,
    Settings all,
    LoopSettings loop,
    KnowledgeSettings knowledge,
    LinkSettings link,
    SolverSettings solver,
    Map<String, Object> parameters,
    Object besideTheChannel) {
  private static final String PARAMETERS = "solver.parameters.";

  /** Reads the keys, in which the algorithm's own are in place. */
  public static CaseSettings of(AlgorithmEntry algorithm, Settings settings) {
    Map<String, Object> parameters = new TreeMap<>();
    settings
        .values(key -> key.startsWith(PARAMETERS))
        .forEach((key, value) -> parameters.put(key.substring(PARAMETERS.length()), value));
    return new CaseSettings(
        algorithm.label(),
        settings,
        LoopSettings.of(settings),
        KnowledgeSettings.of(settings),
        LinkSettings.of(settings),
        SolverSettings.of(algorithm, settings),
        Collections.unmodifiableMap(parameters),
        settings.values(ChannelSource.BESIDE_THE_CHANNEL::contains));
  }
}
