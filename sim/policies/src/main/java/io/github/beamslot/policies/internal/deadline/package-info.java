/**
 * The policy {@code deadline}, which turns the queues into an objective that counts late packets.
 */
@NullMarked
package io.github.beamslot.policies.internal.deadline;

import org.jspecify.annotations.NullMarked;
