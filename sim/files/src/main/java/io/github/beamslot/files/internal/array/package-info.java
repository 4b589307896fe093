/**
 * Arrays in NumPy, MATLAB and HDF5 files, read and written a slice at a time so that none need fit
 * in memory. It knows nothing of radio. Not public API.
 */
@NullMarked
package io.github.beamslot.files.internal.array;

import org.jspecify.annotations.NullMarked;
