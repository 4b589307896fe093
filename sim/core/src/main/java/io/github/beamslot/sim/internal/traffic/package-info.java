/** Packet arrivals and queues. Not public API. */
@NullMarked
package io.github.beamslot.sim.internal.traffic;

import org.jspecify.annotations.NullMarked;
