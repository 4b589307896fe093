/**
 * The paper's equations, each written once on the kernels. Channels are divided by the noise
 * amplitude, so the noise power is 1 everywhere here.
 */
@NullMarked
package io.github.beamslot.engine.internal.equations;

import org.jspecify.annotations.NullMarked;
