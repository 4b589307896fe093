/**
 * The built-in solvers: each algorithm's loop over the equations, and the dual updates in plain
 * Java.
 */
@NullMarked
package io.github.beamslot.engine.internal.solvers;

import org.jspecify.annotations.NullMarked;
