/** What a file's arrays mean: their axes, their units, and the inputs beside the channels. */
@NullMarked
package io.github.beamslot.files.internal;

import org.jspecify.annotations.NullMarked;
