/** What other modules need of the engine. Not public API: any release may change it. */
@NullMarked
package io.github.beamslot.engine.spi;

import org.jspecify.annotations.NullMarked;
