/** The loops in which channel generation spends its time, with and without the Vector API. */
@NullMarked
package io.github.beamslot.channel.internal.loops;

import org.jspecify.annotations.NullMarked;
