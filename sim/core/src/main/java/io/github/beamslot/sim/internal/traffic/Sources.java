package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.sim.TrafficModel;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.UserClass;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/** Starts the arrivals of a class's users. */
@FunctionalInterface
public interface Sources {
  /** Returns a user's arrivals, or nothing for a full buffer. */
  Optional<TrafficModel.Source> start(int user, RandomGenerator random);

  /** Finds the model that a class names, and reads its trace if it has one. */
  static Sources of(UserClass users) {
    Settings settings = users.settings();
    String name = settings.model("traffic");
    Optional<TrafficModel> own = TrafficModels.registered(name);
    if (own.isPresent()) {
      return registered(own.get(), settings);
    }
    return switch (name) {
      case "poisson" -> TrafficModels.poisson(settings);
      case "onoff" -> (user, random) -> Optional.of(new OnOffSource(settings, random));
      case "full" -> (user, random) -> Optional.empty();
      case "trace" -> TrafficModels.trace(settings);
      case "periodic" -> TrafficModels.periodic(settings);
      case "xr" -> TrafficModels.xrVideo(settings);
      case "ftp3" -> TrafficModels.ftp3(settings);
      default ->
          throw settings.refuse(
              "traffic.model",
              "there is no such model" + Spelling.hint(name, TrafficModels.names()));
    };
  }

  private static Sources registered(TrafficModel model, Settings settings) {
    double arrivals = settings.number("traffic.arrivals_per_slot");
    double bits = settings.number("traffic.packet_bits");
    Map<String, Double> parameters = settings.numbersUnder("traffic.parameters.");
    return (user, random) ->
        Optional.of(
            model.start(
                new TrafficModel.Context(user, arrivals, bits, new TreeMap<>(parameters), random)));
  }
}
