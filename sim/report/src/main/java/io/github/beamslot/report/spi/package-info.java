/** The report of a run: its page and its figures. */
@NullMarked
package io.github.beamslot.report.spi;

import org.jspecify.annotations.NullMarked;
