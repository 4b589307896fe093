/** JMH benchmarks of the engine, and the {@code bench} command that runs them. Not public API. */
@NullMarked
package io.github.beamslot.bench;

import org.jspecify.annotations.NullMarked;
