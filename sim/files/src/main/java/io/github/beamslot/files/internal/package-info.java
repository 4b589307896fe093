/** Channel files in, solution files out. Not public API: any release may change it. */
@NullMarked
package io.github.beamslot.files.internal;

import org.jspecify.annotations.NullMarked;
