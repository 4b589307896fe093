package io.github.beamslot.channel.spi;

import io.github.beamslot.channel.internal.Environment;
import io.github.beamslot.channel.internal.Infrastructure;
import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import java.util.List;

/** The built-in channel models, by name. */
public final class ChannelModels {
  /** The names that {@link #named} knows. */
  public static final List<String> NAMES = List.of("umi", "uma", "rayleigh");

  private ChannelModels() {}

  /** Returns a model. Under one seed, {@code rayleigh} has the users and path gains of UMi. */
  public static BuiltInModel named(String name, ChannelSettings settings) {
    if (!NAMES.contains(name)) {
      throw new BadInputException("channel.model is '" + name + "'" + Spelling.hint(name, NAMES));
    }
    Environment environment = name.equals("uma") ? Environment.UMA : Environment.UMI;
    return new BuiltInModel(new Infrastructure(environment, settings), name.equals("rayleigh"));
  }
}
