/**
 * Where a simulation's channels come from. Implement {@link
 * io.github.beamslot.channel.ChannelModel} to simulate on a channel of your own.
 */
@NullMarked
package io.github.beamslot.channel;

import org.jspecify.annotations.NullMarked;
