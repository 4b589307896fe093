/**
 * Packet simulations. A {@link io.github.beamslot.sim.Scenario} lists cases, a {@link
 * io.github.beamslot.sim.DropSimulator} runs a drop of them, and a {@link
 * io.github.beamslot.sim.SummaryAccumulator} turns drops into statistics.
 */
@NullMarked
package io.github.beamslot.sim;

import org.jspecify.annotations.NullMarked;
