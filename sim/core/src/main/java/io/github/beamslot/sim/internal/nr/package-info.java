/** The physical layer of 5G NR as a simulator sees it: blocks, their choice and their errors. */
@NullMarked
package io.github.beamslot.sim.internal.nr;

import org.jspecify.annotations.NullMarked;
