/** The keys of a scenario, and reading and writing them as TOML. Not public API. */
@NullMarked
package io.github.beamslot.sim.internal.scenario;

import org.jspecify.annotations.NullMarked;
