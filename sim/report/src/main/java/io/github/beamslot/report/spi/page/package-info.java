/** Self-contained HTML pages, and the tables on them. */
@NullMarked
package io.github.beamslot.report.spi.page;

import org.jspecify.annotations.NullMarked;
