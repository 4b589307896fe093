package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.ChannelModel;
import io.github.beamslot.channel.spi.BuiltInModel;
import io.github.beamslot.channel.spi.ChannelModels;
import io.github.beamslot.channel.spi.ChannelSettings;
import io.github.beamslot.channel.spi.KeptChannels;
import io.github.beamslot.channel.spi.Team;
import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.sim.ChannelProvider;
import io.github.beamslot.sim.internal.scenario.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;

/** Where a case's channels come from: a built-in model, a user's model, or a file. */
public interface ChannelSource {
  /** The keys of {@code [network]} and {@code [channel]} that leave the true channel alone. */
  Set<String> BESIDE_THE_CHANNEL =
      Set.of(
          "network.power_dbm",
          "network.noise_figure_db",
          "network.streams",
          "network.weights",
          "channel.csi_error_db",
          "channel.csi_period_slots",
          "channel.csi_delay_slots");

  /** Returns the sizes of a slot's channels. */
  Dimensions dimensions();

  /** Returns the sizes of the part of them that {@code channel.neighbours} keeps. */
  Dimensions keptDimensions();

  /** Estimates the memory that a drop's channel takes, beside the slot's tensor. */
  long bytesPerDrop();

  /** Starts a drop. Close it when done. */
  SlotChannels open(long seed, int drop, Allowance allowance);

  /** Puts in the powers and noise that the source itself gives, over those of the scenario. */
  default void override(Problem.Builder problem) {}

  /** Returns what the user should know of how a file was read. */
  default List<String> notices() {
    return List.of();
  }

  /** Returns the source that the settings name, or refuses them. */
  static ChannelSource of(Settings settings) {
    if (settings.model("channel").equals("file")) {
      return FileChannels.of(settings);
    }
    try {
      return Generated.of(settings);
    } catch (BadInputException refusal) {
      throw settings.locate(refusal);
    }
  }

  /** Returns a value that is equal for settings with the same channels in every drop. */
  static Object identity(Settings settings) {
    return settings.values(key -> key.equals("seed") || shapesChannel(key));
  }

  private static boolean shapesChannel(String key) {
    return (key.startsWith("network.") || key.startsWith("channel."))
        && !BESIDE_THE_CHANNEL.contains(key);
  }

  /** Channels that a model draws afresh for each drop. */
  record Generated(Dimensions dimensions, Dimensions keptDimensions, ChannelModel model)
      implements ChannelSource {
    static Generated of(Settings settings) {
      ChannelSettings shape = ChannelSettings.of(settings.values(ChannelSource::shapesChannel));
      String name = settings.model("channel");
      if (ChannelModels.NAMES.contains(name)) {
        return new Generated(
            shape.dimensions(), shape.keptDimensions(), ChannelModels.named(name, shape));
      }
      List<String> known = new ArrayList<>(ChannelModels.NAMES);
      known.add("file");
      for (ChannelProvider provider : ServiceLoader.load(ChannelProvider.class)) {
        if (provider.name().equalsIgnoreCase(name)) {
          Map<String, Double> numbers = new HashMap<>(settings.numbersUnder(""));
          numbers.keySet().removeIf(key -> !shapesChannel(key));
          shape.dimensions().entries(); // Such a model writes all links, so they must fit.
          return new Generated(
              shape.dimensions(),
              shape.keptDimensions(),
              provider.create(shape.dimensions(), numbers));
        }
        known.add(provider.name());
      }
      throw settings.refuse("channel.model", "there is no such model" + Spelling.hint(name, known));
    }

    @Override
    public long bytesPerDrop() {
      return model instanceof BuiltInModel builtIn
          ? builtIn.bytesPerDrop(Team.ALONE)
          : KeptChannels.bytes(dimensions, keptDimensions);
    }

    @Override
    public SlotChannels open(long seed, int drop, Allowance allowance) {
      if (model instanceof BuiltInModel builtIn) {
        KeptChannels kept = builtIn.open(seed, drop, allowance.team(), allowance::spareBytes);
        return new SlotChannels(kept, seed, drop, () -> {});
      }
      ChannelDrop drawn = model.drop(seed, drop);
      if (!drawn.dimensions().equals(dimensions)) {
        throw new BadInputException(
            "the channel model gave " + drawn.dimensions() + "; [network] asks for " + dimensions);
      }
      return new SlotChannels(
          KeptChannels.of(drawn, keptDimensions.stations()), seed, drop, () -> {});
    }
  }
}
