package io.github.beamslot.sim.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/**
 * The built-in scenarios. Those of the paper's network start from {@code paper}, which holds the
 * one fitted value.
 */
public final class Presets {
  /** The names that users type. */
  public static final List<String> NAMES =
      List.of(
          "quickstart",
          "paper",
          "bursty",
          "imperfect-csi",
          "massive",
          "schedulers",
          "xr",
          "urllc",
          "dense-urban");

  /** Comes before a preset's name where errors say what gave a value. */
  public static final String ORIGIN = "preset ";

  private Presets() {}

  /** Returns a preset's own TOML, whose first line is a comment that says what it is. */
  public static String source(String name) {
    if (!NAMES.contains(name)) {
      throw new BadInputException("unknown preset '" + name + "'" + Spelling.hint(name, NAMES));
    }
    String resource = "/io/github/beamslot/sim/presets/" + name + ".toml";
    try (InputStream in = Objects.requireNonNull(Presets.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
