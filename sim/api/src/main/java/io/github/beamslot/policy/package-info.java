/**
 * What a policy sees and does. A {@link io.github.beamslot.policy.Policy} decides each slot of a
 * simulation: it gets a view of the slot and returns a transmission.
 */
@NullMarked
package io.github.beamslot.policy;

import org.jspecify.annotations.NullMarked;
