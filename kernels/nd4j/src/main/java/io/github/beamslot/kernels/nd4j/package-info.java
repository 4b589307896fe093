/**
 * The back end that keeps batches in ND4J arrays and computes on them with OpenBLAS. Not public
 * API: ask {@link io.github.beamslot.kernels.Backends} for {@code nd4j}.
 */
@NullMarked
package io.github.beamslot.kernels.nd4j;

import org.jspecify.annotations.NullMarked;
