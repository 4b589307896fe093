package io.github.beamslot.sim.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.beamslot.engine.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/** Opens text as editors and spreadsheets save it: UTF-8, -16 or -32, with or without a mark. */
public final class TextFile {
  /** Stands for each byte that is not of the file's encoding, as in a legacy code page. */
  static final char UNREADABLE = '\uFFFD';

  private static final int MOST_SCENARIO_CHARS = 1 << 20;

  private TextFile() {}

  /** Returns a reader that is past any byte-order mark. */
  public static BufferedReader open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(4);
      String head = HexFormat.of().formatHex(in.readNBytes(4));
      in.reset();
      if (head.equals("504b0304") || head.equals("d0cf11e0")) {
        throw new BadInputException(
            file + " is a workbook or an archive; save it as plain text (CSV or TOML)");
      }
      BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset(head)));
      do {
        reader.mark(1);
      } while (reader.read() == '\uFEFF');
      reader.reset();
      return reader;
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** Returns a scenario's text, with plain line ends and spaces. */
  public static String readScenario(Path file) {
    StringBuilder text = new StringBuilder();
    try (BufferedReader reader = open(file)) {
      for (int c = reader.read(); c >= 0; c = reader.read()) {
        if (text.append((char) c).length() > MOST_SCENARIO_CHARS) {
          throw new BadInputException(file + " is over 1 MB, which is the limit for a scenario");
        }
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    return text.toString()
        .replaceAll("\r*\n|\r", "\n")
        .replaceAll("[\u00a0\u202f]", " ")
        .replaceFirst("\u001a\\s*\\z", "");
  }

  /** Returns the error for a file that could not be read. */
  public static BadInputException unreadable(Path file, IOException cause) {
    String why =
        cause instanceof NoSuchFileException
            ? "no such file"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new BadInputException("cannot read " + file + ": " + why, cause);
  }

  /** Without a mark, the zero bytes of the first character give a wide encoding away. */
  private static Charset charset(String head) {
    if (head.matches("fffe0000|..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.matches("0000feff|000000..")) {
      return Charset.forName("UTF-32BE");
    }
    if (head.matches("(fffe|..00).*")) {
      return UTF_16LE;
    }
    return head.matches("(feff|00..).*") ? UTF_16BE : UTF_8;
  }
}
