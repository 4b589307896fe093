package io.github.beamslot.run.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.DropResult;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A stored unit of work, as gzipped JSON.
 *
 * @param format the format version
 * @param release the release of Beamslot that computed it
 * @param backend the back end that computed it
 * @param drop the drop's number, from 0
 * @param results by their cases' fingerprints
 */
record UnitFile(
    int format, String release, String backend, int drop, Map<String, DropResult> results) {

  byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      Format.JSON.writeValue(out, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads bytes whose checksum has been found right. */
  static UnitFile decode(byte[] bytes, Path source) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      UnitFile unit = Format.JSON.readValue(in, UnitFile.class);
      Format.requireReadable(unit.format, source);
      return unit;
    } catch (IOException e) {
      throw new BadInputException(
          source + " is intact, but not in format " + Format.VERSION + "; use a newer Beamslot", e);
    }
  }
}
