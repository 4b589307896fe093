/**
 * Runs a scenario's drops into a folder, and reads such folders back.
 *
 * <p>{@link io.github.beamslot.run.spi.Runner} plans the units that a folder lacks, has workers
 * compute them and stores each as it arrives. Every table is then made from the stored results in
 * drop order, so none depends on who computed what, or when.
 */
@NullMarked
package io.github.beamslot.run.spi;

import org.jspecify.annotations.NullMarked;
