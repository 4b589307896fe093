package io.github.beamslot.sim;

import io.github.beamslot.channel.ChannelModel;
import io.github.beamslot.engine.Dimensions;
import java.util.Map;

/**
 * A kind of channel that {@code channel.model} can name. To add one, implement this and list the
 * class in {@code META-INF/services/io.github.beamslot.sim.ChannelProvider}.
 */
public interface ChannelProvider {
  /** Returns the name that scenarios give. */
  String name();

  /**
   * Makes the model for one point of a sweep.
   *
   * @param dimensions what {@code [network]} asks for, and every drop must have
   * @param numbers the numeric keys that shape a channel, such as {@code channel.carrier_ghz} and
   *     {@code network.slot_ms}, with any {@code channel.parameters.NAME}
   */
  ChannelModel create(Dimensions dimensions, Map<String, Double> numbers);
}
