/** Runs any solver as a policy, with a scheduler that sets its weights or without. */
@NullMarked
package io.github.beamslot.policies.internal.scheduling;

import org.jspecify.annotations.NullMarked;
