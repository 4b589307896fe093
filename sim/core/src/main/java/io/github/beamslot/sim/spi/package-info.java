/** What other modules need of the simulator beyond its public API. Not for users. */
@NullMarked
package io.github.beamslot.sim.spi;

import org.jspecify.annotations.NullMarked;
