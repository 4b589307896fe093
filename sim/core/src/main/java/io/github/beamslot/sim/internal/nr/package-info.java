/** The physical layer of 5G NR as a simulator sees it: code rates, block sizes and block errors. */
@NullMarked
package io.github.beamslot.sim.internal.nr;

import org.jspecify.annotations.NullMarked;
