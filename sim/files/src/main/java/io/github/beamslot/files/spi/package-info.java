/** Channel files in, solution files out. Shared between modules; any release may change it. */
@NullMarked
package io.github.beamslot.files.spi;

import org.jspecify.annotations.NullMarked;
