/** Finds the policy that an algorithm names, and lends it solvers. */
@NullMarked
package io.github.beamslot.sim.internal.policy;

import org.jspecify.annotations.NullMarked;
