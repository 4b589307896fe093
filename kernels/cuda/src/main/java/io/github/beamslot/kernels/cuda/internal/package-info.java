/** The back end on NVIDIA GPUs. Not public API: ask for it by its name, {@code cuda}. */
@NullMarked
package io.github.beamslot.kernels.cuda.internal;

import org.jspecify.annotations.NullMarked;
