package io.github.beamslot.report.spi.reproduction;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.report.spi.page.Numbers;
import io.github.beamslot.report.spi.page.Page;
import io.github.beamslot.report.spi.page.Table;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.statistics.LoadCurve;
import io.github.beamslot.sim.Interval;
import io.github.beamslot.sim.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reproduces parts of the paper in a folder: first {@link #simulate}, then {@link #write}. */
public final class Reproduction {
  /** Runs a scenario into a folder, computing only what that lacks. */
  @FunctionalInterface
  public interface Simulator {
    /** Runs it; the title says which run this is. */
    Run run(String title, Scenario scenario, Path folder);
  }

  private static final String RUNS = "runs";
  private static final String LOADS_TEXT =
      "Arrivals per user and slot at 5% outage, with 95% intervals. < and > mark a load beyond"
          + " those tried, and - a case that is not run.";
  private static final int FEWEST_RELIABLE_DROPS = 30;
  private static final int MOST_EXTRA_LOADS = 6;
  private static final double STEP_UP = 1.25;
  private static final double STEP_DOWN = 0.7;

  private final Set<Part> parts;
  private final List<String> changes;
  private final Path folder;
  private final int drops;
  private final Scenario paper;
  private final Measurements measured = new Measurements();

  /**
   * Prepares a reproduction.
   *
   * @param parts at least one
   * @param changes each {@code key=value}, applied to the paper's scenario before each figure's own
   */
  public Reproduction(Set<Part> parts, int drops, List<String> changes, Path folder) {
    this.parts = EnumSet.copyOf(parts);
    this.drops = drops;
    this.changes = List.copyOf(changes);
    this.folder = folder;
    paper = paperWith(List.of("sweep={}"));
  }

  /** Refuses a folder whose page belongs to something else. */
  public void requireOwnFolder() {
    boolean own = Files.exists(folder.resolve(Findings.CLAIMS + ".csv"));
    if (!own && Files.exists(folder.resolve(Page.FILE))) {
      throw new BadInputException(
          folder
              + " has a "
              + Page.FILE
              + " that is not a reproduction's; choose another --out, or add --force to replace it");
    }
  }

  /** Makes every run that the parts need. If one is left incomplete, stops and returns it. */
  public Optional<Run> simulate(Simulator simulator) {
    List<Grid> grids =
        Grid.all().stream().filter(grid -> !Collections.disjoint(grid.parts(), parts)).toList();
    for (int index = 0; index < grids.size(); index++) {
      Run run = run(simulator, "Run " + (index + 1) + " of " + grids.size(), grids.get(index));
      if (run.isPartial()) {
        return Optional.of(run);
      }
    }
    for (int round = 0; round < MOST_EXTRA_LOADS; round++) {
      for (Grid grid : extraLoads()) {
        Run run = run(simulator, "To bracket a supported load", grid);
        if (run.isPartial()) {
          return Optional.of(run);
        }
      }
    }
    return Optional.empty();
  }

  /** Writes the figures, the tables and the page, and returns the lines to print. */
  public List<String> write(String backend) {
    Page page = new Page(folder, "Beamslot: the paper's results, reproduced");
    Convergence convergence = new Convergence(this::paperWith, backend, drops);
    List<Claim> claims = new ArrayList<>();
    for (Part part : parts) {
      switch (part) {
        case FIG3 -> claims.addAll(convergence.totals(page));
        case FIG4 -> claims.addAll(convergence.users(page));
        default -> {
          TrafficFigures.add(page, part, measured);
          claims.addAll(TrafficClaims.of(part, measured));
        }
      }
    }
    page.returnToTop();
    List<String> lines = new ArrayList<>(List.of(conditions()));
    page.paragraph(conditions());
    for (String caveat : caveats()) {
      page.warning(caveat);
      lines.add(caveat);
    }
    Table verdicts = Findings.claims(folder, claims);
    if (!claims.isEmpty()) {
      String text = "Claims are about decentralized unless they name another solver. " + Claim.RULE;
      show(page, lines, "The paper's claims", text, verdicts);
    }
    if (parts.contains(Part.LOADS)) {
      Table loads = Findings.supportedLoads(folder, measured);
      show(page, lines, "Supported loads", LOADS_TEXT, loads);
    }
    lines.addAll(List.of("", "The figures are in " + page.write()));
    return lines;
  }

  private Run run(Simulator simulator, String title, Grid grid) {
    Run run =
        simulator.run(
            title + ": " + grid.name(),
            paperWith(grid.overrides()),
            folder.resolve(RUNS).resolve(grid.name()));
    if (!run.isPartial()) {
      measured.add(grid, run);
    }
    return run;
  }

  /** Returns one more load for each reported curve that has not yet crossed the target. */
  private List<Grid> extraLoads() {
    List<Setting> reported = new ArrayList<>();
    if (parts.contains(Part.LOADS)) {
      reported.addAll(Findings.LOAD_SETTINGS);
    } else if (parts.contains(Part.FIG5)) {
      reported.add(Setting.EQUAL_WEIGHTS);
    }
    List<Grid> grids = new ArrayList<>();
    for (Setting setting : reported) {
      for (Contender contender : measured.contenders(setting)) {
        if (Measurements.isUnaffected(setting, contender)) {
          continue;
        }
        LoadCurve curve = measured.loadCurve(setting, contender);
        Interval load = curve.supported();
        // An interval from a few drops is too wide to be worth chasing.
        boolean reliable = drops >= FEWEST_RELIABLE_DROPS;
        if ((reliable ? load.high() : load.value()) == Double.POSITIVE_INFINITY) {
          grids.add(Grid.single(setting, contender, STEP_UP * curve.mostTried()));
        }
        double lightest = curve.leastTried();
        if ((reliable ? load.low() : load.value()) == 0 && lightest > Grid.LIGHTEST_LOAD) {
          grids.add(Grid.single(setting, contender, STEP_DOWN * lightest));
        }
      }
    }
    return grids;
  }

  private String conditions() {
    double lossDb = paper.cases().get(0).number("channel.extra_loss_db");
    return String.join(
        "",
        "Drops: " + drops,
        ". Seed: " + paper.seed(),
        ". Extra loss: " + Numbers.brief(lossDb) + " dB.");
  }

  private List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    if (!changes.isEmpty()) {
      caveats.add(
          "Changed from the paper's scenario: " + Table.printable(String.join(", ", changes)));
    }
    if (drops < FEWEST_RELIABLE_DROPS) {
      caveats.add(
          "Under " + FEWEST_RELIABLE_DROPS + " drops, intervals are rough and verdicts unsafe.");
    }
    return caveats;
  }

  private Scenario paperWith(List<String> overrides) {
    List<String> all = new ArrayList<>(changes);
    all.add("drops=" + drops);
    all.addAll(overrides);
    return Scenario.load("paper", all);
  }

  private static void show(Page page, List<String> lines, String title, String text, Table table) {
    page.section(title, text);
    page.table(table);
    lines.add("");
    lines.addAll(table.lines());
    lines.add("");
    lines.addAll(List.of(text.split("(?<=\\.) ")));
  }
}
