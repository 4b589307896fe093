/** A drop's true channels, where they come from, and what the stations know of them. */
@NullMarked
package io.github.beamslot.sim.internal.channel;

import org.jspecify.annotations.NullMarked;
