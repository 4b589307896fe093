/** The command line. Its commands and flags are public; its classes are not API. */
@NullMarked
package io.github.beamslot.cli;

import org.jspecify.annotations.NullMarked;
