package io.github.beamslot.run.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** Fingerprints: the first 32 hexadecimal digits of a SHA-256. */
public final class Fingerprints {
  private static final int BYTES = 16;

  private final Map<Path, String> files = new HashMap<>();

  /** Starts a calculator that reads each input file once. */
  Fingerprints() {}

  /** Returns, for each case, that of its settings and of its input files' content. */
  public static List<String> of(Scenario scenario) {
    Fingerprints fingerprints = new Fingerprints();
    return scenario.cases().stream()
        .map(each -> fingerprints.withFiles(each, each.canonicalText()))
        .toList();
  }

  /** Returns the one that a case has under a revision. */
  String of(Case wanted, String revision) {
    return withFiles(wanted, wanted.canonicalText(revision));
  }

  private String withFiles(Case wanted, String settings) {
    StringBuilder text = new StringBuilder(settings);
    for (Path input : wanted.inputFiles()) {
      text.append('\n').append(files.computeIfAbsent(input, Fingerprints::ofFile));
    }
    return ofBytes(text.toString().getBytes(UTF_8));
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
