/**
 * Precoders that need no iteration: the textbook baselines, and the starts of the other solvers.
 */
@NullMarked
package io.github.beamslot.engine.internal.starts;

import org.jspecify.annotations.NullMarked;
