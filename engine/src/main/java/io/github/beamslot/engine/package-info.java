/**
 * One slot of a multicell MU-MIMO OFDM downlink: a {@link io.github.beamslot.engine.Problem} in, a
 * {@link io.github.beamslot.engine.Solution} out. Start at {@link
 * io.github.beamslot.engine.Solvers}. Complex arrays are flat, with the last axis fastest and each
 * real part followed by its imaginary part, as NumPy stores complex128. Equation numbers are those
 * of Braga Jr. et al.
 */
@NullMarked
package io.github.beamslot.engine;

import org.jspecify.annotations.NullMarked;
