package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.sim.TrafficModel;
import io.github.beamslot.sim.internal.scenario.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The built-in traffic models, each made from its keys, and those on the class path. */
final class TrafficModels {
  /** These names were free in release 0.1, so a user's own model may have one, and keeps it. */
  static final List<String> YIELDING = List.of("periodic", "xr", "ftp3");

  private static final List<String> RESERVED = List.of("poisson", "onoff", "full", "trace");
  private static final double XR_JITTER_MS = 2;
  private static final double MOST_ARRIVALS_PER_SLOT = 10_000;
  private static final double MOST_JITTER_PERIODS = 100;

  private TrafficModels() {}

  static List<String> names() {
    return Stream.of(RESERVED.stream(), YIELDING.stream(), onClassPath().map(TrafficModel::name))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  static Optional<TrafficModel> registered(String name) {
    return RESERVED.contains(name)
        ? Optional.empty()
        : onClassPath().filter(model -> model.name().equalsIgnoreCase(name)).findFirst();
  }

  static Sources poisson(Settings settings) {
    return poisson(
        settings.number("traffic.arrivals_per_slot"),
        settings.number("traffic.packet_bits"),
        sizes(settings, Sizes.EXPONENTIAL));
  }

  private static Sources poisson(double arrivalsPerSlot, double bits, Sizes sizes) {
    return (user, random) -> Optional.of(new PoissonSource(arrivalsPerSlot, bits, sizes, random));
  }

  /** FTP model 3 of TR 36.872: files of one size arrive at each user as a Poisson process. */
  static Sources ftp3(Settings settings) {
    double arrivals =
        settings.number("traffic.files_per_second") * settings.number("network.slot_ms") / 1e3;
    requireCountable(settings, "traffic.files_per_second", arrivals);
    return poisson(
        arrivals, Byte.SIZE * settings.number("traffic.file_bytes"), sizes(settings, Sizes.FIXED));
  }

  static Sources periodic(Settings settings) {
    return onGrid(
        settings,
        "traffic.period_ms",
        settings.number("traffic.period_ms"),
        0,
        settings.number("traffic.packet_bits"),
        Sizes.FIXED);
  }

  /** The video of TR 38.838, 5.1.1: one packet is one frame. */
  static Sources xrVideo(Settings settings) {
    double frames = settings.number("traffic.frames_per_second");
    double bits = 1e6 * settings.number("traffic.video_mbps") / frames;
    return onGrid(
        settings, "traffic.frames_per_second", 1e3 / frames, XR_JITTER_MS, bits, Sizes.VIDEO);
  }

  static Sources trace(Settings settings) {
    Trace trace = Trace.of(settings);
    int slots = settings.totalSlots();
    return settings.flag("traffic.shift")
        ? (user, random) -> Optional.of(trace.shiftedSource(user, random))
        : (user, random) -> Optional.of(trace.source(user, slots));
  }

  private static Sources onGrid(
      Settings settings,
      String periodKey,
      double periodMs,
      double usualJitterMs,
      double bits,
      Sizes usual) {
    double slotMs = settings.number("network.slot_ms");
    requireCountable(settings, periodKey, slotMs / periodMs);
    double jitterMs =
        settings.has("traffic.jitter_ms") ? settings.number("traffic.jitter_ms") : usualJitterMs;
    if (jitterMs > MOST_JITTER_PERIODS * periodMs) {
      throw settings.refuse(periodKey, "traffic.jitter_ms must be at most 100 periods");
    }
    Sizes sizes = sizes(settings, usual);
    return (user, random) ->
        Optional.of(new PeriodicSource(periodMs / slotMs, jitterMs / slotMs, bits, sizes, random));
  }

  private static void requireCountable(Settings settings, String key, double arrivalsPerSlot) {
    if (arrivalsPerSlot > MOST_ARRIVALS_PER_SLOT) {
      throw settings.refuse(
          key, "that is over 10000 packets a slot for each user, which is the limit");
    }
  }

  private static Sizes sizes(Settings settings, Sizes usual) {
    return settings.has("traffic.sizes")
        ? Sizes.valueOf(settings.text("traffic.sizes").toUpperCase(Locale.ROOT))
        : usual;
  }

  private static Stream<TrafficModel> onClassPath() {
    return ServiceLoader.load(TrafficModel.class).stream().map(ServiceLoader.Provider::get);
  }
}
