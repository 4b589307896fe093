/** Batched complex linear algebra behind one interface, and the look-up of its back ends. */
@NullMarked
package io.github.beamslot.kernels;

import org.jspecify.annotations.NullMarked;
