package io.github.beamslot.report.spi.reproduction;

import io.github.beamslot.report.spi.ComparisonTables;
import io.github.beamslot.report.spi.page.Table;
import io.github.beamslot.run.spi.statistics.LoadCurve;
import io.github.beamslot.sim.Interval;
import io.github.beamslot.support.spi.AtomicFile;
import io.github.beamslot.support.spi.Csv;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** The two tables of a reproduction. Each is written as CSV and Markdown, and returned. */
final class Findings {
  static final String CLAIMS = "claims";
  static final List<Setting> LOAD_SETTINGS =
      List.of(
          Setting.EQUAL_WEIGHTS,
          Setting.NO_FITTED_LOSS,
          Setting.TEN_UPDATES,
          Setting.CHARGED_PILOTS);
  private static final String LOADS = "supported-loads";

  private Findings() {}

  static Table claims(Path folder, List<Claim> claims) {
    List<List<String>> rows = new ArrayList<>();
    List<String> columns = List.of("figure", "claim", "paper", "value", "low", "high", "verdict");
    try (Csv csv = new Csv(folder.resolve(CLAIMS + ".csv"), columns)) {
      for (Claim claim : claims) {
        Interval ours = claim.ours();
        String figure = claim.part().number();
        String paper = claim.paper().text();
        csv.row(
            figure,
            claim.quantity(),
            paper,
            ours.value(),
            ours.low(),
            ours.high(),
            claim.verdict());
        rows.add(
            List.of(
                figure,
                claim.quantity(),
                paper,
                claim.format().apply(ours.value()),
                interval(ours, claim.format()),
                claim.verdict()));
      }
      csv.commit();
    }
    List<String> header = List.of("Fig.", "Claim", "Paper", "Ours", "95% interval", "Verdict");
    return written(folder, CLAIMS, new Table(header, rows, 2));
  }

  static Table supportedLoads(Path folder, Measurements measured) {
    List<List<String>> rows = new ArrayList<>();
    List<String> columns =
        List.of("algorithm", "setting", "load", "low", "high", "least_tried", "most_tried");
    try (Csv csv = new Csv(folder.resolve(LOADS + ".csv"), columns)) {
      for (Contender contender : measured.contenders(Setting.EQUAL_WEIGHTS)) {
        List<String> row = new ArrayList<>(List.of(contender.label));
        for (Setting setting : LOAD_SETTINGS) {
          if (!measured.contenders(setting).contains(contender)) {
            row.add("-");
            continue;
          }
          LoadCurve curve = measured.loadCurve(setting, contender);
          Interval load = curve.supported();
          DoubleFunction<String> words = value -> ComparisonTables.describeLoad(curve, value);
          csv.row(
              contender.label,
              setting.id(),
              load.value(),
              load.low(),
              load.high(),
              curve.leastTried(),
              curve.mostTried());
          String interval = " (" + interval(load, words) + ")";
          row.add(words.apply(load.value()) + (load.low() == load.high() ? "" : interval));
        }
        rows.add(row);
      }
      csv.commit();
    }
    List<String> header = new ArrayList<>(List.of("Algorithm", "As in Fig. 5"));
    LOAD_SETTINGS.stream().skip(1).forEach(setting -> header.add(setting.title));
    return written(folder, LOADS, new Table(header, rows, header.size()));
  }

  private static String interval(Interval estimate, DoubleFunction<String> format) {
    return format.apply(estimate.low()) + " to " + format.apply(estimate.high());
  }

  private static Table written(Path folder, String name, Table table) {
    AtomicFile.writeString(folder.resolve(name + ".md"), table.markdown());
    return table;
  }
}
