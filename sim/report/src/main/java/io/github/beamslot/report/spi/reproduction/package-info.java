/** The paper's Figs. 3 to 8, and its claims beside what we measure. */
@NullMarked
package io.github.beamslot.report.spi.reproduction;

import org.jspecify.annotations.NullMarked;
