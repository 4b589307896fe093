/** The set-ups of TR 38.901 clause 7.8, measured beside 3GPP's curves. Not a stable API. */
@NullMarked
package io.github.beamslot.channel.spi.calibration;

import org.jspecify.annotations.NullMarked;
