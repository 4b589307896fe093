/** Statistics over a run's drops: metrics, paired comparisons and supported loads. */
@NullMarked
package io.github.beamslot.run.spi.statistics;

import org.jspecify.annotations.NullMarked;
