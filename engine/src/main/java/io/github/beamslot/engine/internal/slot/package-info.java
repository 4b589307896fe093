/**
 * Between a problem and the equations: who takes part, moving arrays to a back end and back, and
 * the solution.
 */
@NullMarked
package io.github.beamslot.engine.internal.slot;

import org.jspecify.annotations.NullMarked;
