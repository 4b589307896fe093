/**
 * The back end for many small matrices: each vector lane holds one matrix, so every operation is
 * the scalar algorithm run on 2, 4 or 8 matrices at once. Only {@code VectorLanes} touches the
 * Vector API. Not public API.
 */
@NullMarked
package io.github.beamslot.kernels.simd;

import org.jspecify.annotations.NullMarked;
