package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.sim.TrafficModel;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.UserClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.random.RandomGenerator;

/** Starts the arrivals of a class's users. */
@FunctionalInterface
public interface Sources {
  /** Returns a user's arrivals, or nothing for a full buffer. */
  Optional<TrafficModel.Source> start(int user, RandomGenerator random);

  /** Finds the model that a class names, and reads its trace if it has one. */
  static Sources of(UserClass users) {
    Settings settings = users.settings();
    double arrivals = settings.number("traffic.arrivals_per_slot");
    double bits = settings.number("traffic.packet_bits");
    return switch (settings.model("traffic")) {
      case "poisson" -> (user, random) -> Optional.of(new PoissonSource(arrivals, bits, random));
      case "onoff" -> (user, random) -> Optional.of(new OnOffSource(settings, random));
      case "full" -> (user, random) -> Optional.empty();
      case "trace" -> {
        Trace trace = Trace.of(users.trace().orElseThrow());
        yield (user, random) -> Optional.of(trace.source(user, settings.totalSlots()));
      }
      default -> {
        TrafficModel model = registered(settings);
        yield (user, random) ->
            Optional.of(
                model.start(
                    new TrafficModel.Context(
                        user,
                        arrivals,
                        bits,
                        settings.numbersUnder("traffic.parameters."),
                        random)));
      }
    };
  }

  /** Returns an exponential variate of mean 1, never 0, with the same bits on every JDK. */
  static double exponential(RandomGenerator random) {
    return -StrictMath.log(((random.nextLong() >>> 12) + 0.5) * 0x1p-52);
  }

  private static TrafficModel registered(Settings settings) {
    String name = settings.model("traffic");
    List<String> known = new ArrayList<>(List.of("poisson", "onoff", "full", "trace"));
    for (TrafficModel model : ServiceLoader.load(TrafficModel.class)) {
      if (model.name().equalsIgnoreCase(name)) {
        return model;
      }
      known.add(model.name());
    }
    throw settings.refuse("traffic.model", "there is no such model" + Spelling.hint(name, known));
  }
}
