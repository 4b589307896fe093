/** One drop, slot by slot: channels and queues in, served bits out. Not public API. */
@NullMarked
package io.github.beamslot.sim.internal.drop;

import org.jspecify.annotations.NullMarked;
