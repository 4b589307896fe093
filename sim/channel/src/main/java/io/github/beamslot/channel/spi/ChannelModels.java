package io.github.beamslot.channel.spi;

import io.github.beamslot.channel.ChannelModel;
import io.github.beamslot.channel.internal.ClusteredDrop;
import io.github.beamslot.channel.internal.Deployment;
import io.github.beamslot.channel.internal.Environment;
import io.github.beamslot.channel.internal.Infrastructure;
import io.github.beamslot.channel.internal.RayleighDrop;
import io.github.beamslot.channel.internal.TimeSeries;
import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import java.util.List;

/** The built-in channel models, by name. */
public final class ChannelModels {
  /** The names that {@link #named} knows. */
  public static final List<String> NAMES = List.of("umi", "uma", "rayleigh");

  private ChannelModels() {}

  /** Returns a model. Under one seed, {@code rayleigh} has the users and path gains of UMi. */
  public static ChannelModel named(String name, ChannelSettings settings) {
    if (!NAMES.contains(name)) {
      throw new BadInputException("channel.model is '" + name + "'" + Spelling.hint(name, NAMES));
    }
    Infrastructure infrastructure =
        new Infrastructure(name.equals("uma") ? Environment.UMA : Environment.UMI, settings);
    if (name.equals("rayleigh")) {
      return (seed, drop) -> new RayleighDrop(new Deployment(infrastructure, seed, drop));
    }
    TimeSeries series = TimeSeries.of(settings);
    return (seed, drop) -> new ClusteredDrop(new Deployment(infrastructure, seed, drop), series);
  }
}
