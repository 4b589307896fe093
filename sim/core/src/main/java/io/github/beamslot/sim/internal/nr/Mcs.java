package io.github.beamslot.sim.internal.nr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/**
 * A modulation and coding scheme of TS 38.214, 5.1.3.1.
 *
 * @param beta its parameter in {@link EffectiveSinr}
 */
public record Mcs(int table, int index, int bitsPerSymbol, double codeRate, double beta) {
  private static final List<Mcs> ALL = read();

  /** Returns table 1 (to 64QAM), 2 (to 256QAM) or 3 (low rates), by index. */
  public static List<Mcs> ofTable(int table) {
    return ALL.stream().filter(mcs -> mcs.table == table).toList();
  }

  /** Returns the information bits per symbol. In table 1 they fall from index 16 to 17. */
  public double efficiency() {
    return bitsPerSymbol * codeRate;
  }

  private static List<Mcs> read() {
    try (InputStream in = Objects.requireNonNull(Mcs.class.getResourceAsStream("mcs.txt"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" ", -1))
          .map(
              cells ->
                  new Mcs(
                      Integer.parseInt(cells[0]),
                      Integer.parseInt(cells[1]),
                      Integer.parseInt(cells[2]),
                      Double.parseDouble(cells[3]) / 1024,
                      Double.parseDouble(cells[4])))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
