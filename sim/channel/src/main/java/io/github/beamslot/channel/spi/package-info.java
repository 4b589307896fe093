/** The built-in channel models and their settings, as the simulator uses them. Not a stable API. */
@NullMarked
package io.github.beamslot.channel.spi;

import org.jspecify.annotations.NullMarked;
