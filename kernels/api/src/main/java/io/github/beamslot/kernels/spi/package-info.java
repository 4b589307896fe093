/** What the back ends share. Not public API: any release may change it. */
@NullMarked
package io.github.beamslot.kernels.spi;

import org.jspecify.annotations.NullMarked;
