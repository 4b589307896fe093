/** The equations and the solvers built on them. Not public API: any release may change it. */
@NullMarked
package io.github.beamslot.engine.internal;

import org.jspecify.annotations.NullMarked;
