package io.github.beamslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceCommandTest {
  /** Few slots and little work in each, with enough loss for every solver to miss deadlines. */
  private static final String QUICK =
      "--backend simd --set slots=40 --set network.sites=2 --set network.subchannels=1"
          + " --set solver.iterations=1 --set solver.inner_iterations=2"
          + " --set channel.extra_loss_db=25";

  @TempDir Path folder;

  @Test
  void everyPartIsMadeAndTheClaimsFollowFromTheRuns() throws IOException {
    assertThat(reproduce("fig6 --drops 1 " + QUICK).status()).isZero();
    Invocation all = reproduce("--drops 2 " + QUICK);
    assertThat(all.status()).as(all.err()).isZero();
    assertThat(all.err()).contains("1 of 2 drops are stored already");
    assertThat(all.out()).contains("Changed from the paper's scenario", "Under 30 drops");
    assertThat(rows("claims.csv"))
        .extracting(row -> row.get("figure"))
        .containsOnly("3", "4", "5", "6", "7", "8");
    for (int figure = 3; figure <= 8; figure++) {
      assertThat(folder.resolve("figures")).isDirectoryContaining("glob:**fig" + figure + "*.svg");
    }

    double reduction = 100 * (1 - outageAt006("decentralized") / outageAt006("jsfra"));
    assertThat(number("claims.csv", "value", row -> row.get("claim").startsWith("Outage at 0.06")))
        .isCloseTo(reduction, within(1e-6));
    double floorsMet =
        number(
            "figures/fig4-floors.csv",
            "Drops (%)",
            row -> row.get(0).equals("decentralized") && row.get("Iteration").equals("10"));
    assertThat(number("claims.csv", "value", row -> row.get("claim").contains("all floors met")))
        .isEqualTo(floorsMet);

    // With the loss taken out the loads must be sought beyond the planned ones.
    assertThat(rows("supported-loads.csv"))
        .extracting(row -> row.get("setting"))
        .containsOnly("equal-weights", "no-fitted-loss", "ten-updates", "charged-pilots");
    assertThat(all.err()).contains("To bracket a supported load: no-fitted-loss");
  }

  @Test
  void badInputIsRefusedAndNothingIsOverwritten() throws IOException {
    assertRefused("fig55", "did you mean 'fig5'");
    assertRefused("--drops 0", "--drops is 0");
    assertRefused("--set sead=2", "did you mean 'seed'");
    assertThat(folder).isEmptyDirectory();
    Files.writeString(folder.resolve("report.html"), "mine");
    assertRefused("fig3", "--force");
    assertThat(folder.resolve("report.html")).hasContent("mine");
  }

  private void assertRefused(String arguments, String message) {
    Invocation refused = reproduce(arguments);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
  }

  private double outageAt006(String algorithm) throws IOException {
    return number(
        "runs/equal-weights/summary.csv",
        "outage",
        row ->
            row.get("algorithm").equals(algorithm)
                && row.get("traffic.arrivals_per_slot").equals("0.06"));
  }

  private double number(String file, String column, Predicate<CSVRecord> which) throws IOException {
    return Double.parseDouble(
        rows(file).stream().filter(which).findFirst().orElseThrow().get(column));
  }

  private List<CSVRecord> rows(String file) throws IOException {
    try (Reader text = Files.newBufferedReader(folder.resolve(file))) {
      return CSVFormat.DEFAULT.builder().setHeader().get().parse(text).getRecords();
    }
  }

  private Invocation reproduce(String arguments) {
    return Invocation.of("reproduce --out", folder, arguments);
  }
}
