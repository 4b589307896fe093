/** Self-contained HTML pages, and the tables on them. */
@NullMarked
package io.github.beamslot.report.internal.page;

import org.jspecify.annotations.NullMarked;
