/** Figures as SVG with their data as CSV, drawn without fonts or a display. */
@NullMarked
package io.github.beamslot.report.spi.figure;

import org.jspecify.annotations.NullMarked;
