/**
 * Hexagonal layouts, Rayleigh fading and the UMi and UMa channels of 3GPP TR 38.901 v16.1, whose
 * clauses, tables and steps (of clause 7.5) the comments cite. Not a stable API.
 *
 * <p>{@code Deployment} does steps 1 to 4, {@code Clusters} 5 to 7, {@code Rays} 8 and 9, {@code
 * Coupling} 10 and 12, and {@code WaveSum} the sum of step 11.
 */
@NullMarked
package io.github.beamslot.channel.internal;

import org.jspecify.annotations.NullMarked;
