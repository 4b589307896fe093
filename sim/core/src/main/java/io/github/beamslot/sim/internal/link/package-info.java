/** The link: how many bits a transmission delivers on the true channel. */
@NullMarked
package io.github.beamslot.sim.internal.link;

import org.jspecify.annotations.NullMarked;
