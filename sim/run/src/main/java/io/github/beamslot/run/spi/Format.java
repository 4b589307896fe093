package io.github.beamslot.run.spi;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.beamslot.engine.BadInputException;
import java.nio.file.Path;
import java.util.Objects;

/** What a run folder's stored files have in common. */
final class Format {
  static final int VERSION = 1;

  /** The release that is running. */
  static final String RELEASE =
      Objects.requireNonNullElse(
          Format.class.getPackage().getImplementationVersion(), "unpackaged");

  /** Records are stored by their components' names. A later release may add components. */
  static final JsonMapper JSON =
      JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build();

  private Format() {}

  static void requireReadable(int version, Path file) {
    if (version > VERSION) {
      throw new BadInputException(
          file
              + " has format version "
              + version
              + ", and this release reads up to "
              + VERSION
              + "; use a newer Beamslot");
    }
  }
}
