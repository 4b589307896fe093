package io.github.beamslot.run.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Fingerprints: the first 32 hexadecimal digits of a SHA-256. */
public final class Fingerprints {
  private static final int BYTES = 16;

  private Fingerprints() {}

  /** Returns, for each case, that of its settings and of its input files' content. */
  public static List<String> of(Scenario scenario) {
    return of(scenario, Case::canonicalText);
  }

  /** Returns those that the cases had under an earlier revision of {@code deadline}. */
  static List<String> underRevision(Scenario scenario, String revisionLine) {
    return of(
        scenario, each -> each.canonicalText().replace(AlgorithmEntry.REVISION_LINE, revisionLine));
  }

  private static List<String> of(Scenario scenario, Function<Case, String> settings) {
    Map<Path, String> files = new HashMap<>();
    List<String> fingerprints = new ArrayList<>();
    for (Case each : scenario.cases()) {
      StringBuilder text = new StringBuilder(settings.apply(each));
      for (Path input : each.inputFiles()) {
        text.append('\n').append(files.computeIfAbsent(input, Fingerprints::ofFile));
      }
      fingerprints.add(ofBytes(text.toString().getBytes(UTF_8)));
    }
    return List.copyOf(fingerprints);
  }

  static String ofBytes(byte[] bytes) {
    return hex(sha256().digest(bytes));
  }

  private static String ofFile(Path file) {
    MessageDigest digest = sha256();
    try (InputStream in = Files.newInputStream(file)) {
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    } catch (IOException e) {
      throw Disk.failure("read", file, e);
    }
    return hex(digest.digest());
  }

  private static String hex(byte[] digest) {
    return HexFormat.of().formatHex(digest, 0, BYTES);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
