/** Atomic files, CSV and memory limits. Not public API: any release may change it. */
@NullMarked
package io.github.beamslot.support.spi;

import org.jspecify.annotations.NullMarked;
