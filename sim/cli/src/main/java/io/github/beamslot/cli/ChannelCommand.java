package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.files.spi.ChannelExport;
import io.github.beamslot.files.spi.ChannelFile;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.ScenarioChannels;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code channel} command: a scenario's true channels as a file. */
@Command(
    name = "channel",
    sortOptions = false,
    description = "Exports a scenario's channels in the form that solve reads, a sample per slot.",
    footer = {"", "Example: beamslot channel paper --drops 100 --slots 1 --out h.npz"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ChannelCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCENARIO", description = "A TOML file or a preset.")
  private String source;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The .npz or .mat file to write.")
  private Path output;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a key. Repeatable.")
  private List<String> overrides = new ArrayList<>();

  @Option(names = "--drop", paramLabel = "I", description = "The first drop, from 0 (default: 0).")
  private int firstDrop;

  @Option(names = "--drops", paramLabel = "N", description = "How many drops (default: 1).")
  private int drops = 1;

  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "Slots of each drop (default: the scenario's).")
  private @Nullable Integer slotsAsked;

  @Override
  public Integer call() throws IOException {
    Scenario scenario = Scenario.loadFinding(source, overrides, PythonPolicies::unloaded);
    scenario.requireMemory(1);
    for (Path input : scenario.inputFiles()) {
      OutputPaths.requireDistinct("--out", output, input);
    }
    Case first = scenario.cases().get(0);
    int slots = slotsAsked == null ? first.slots() : slotsAsked;
    requireSizes(slots);
    PrintWriter err = spec.commandLine().getErr();
    if (scenario.sweptKeys().stream().anyMatch(key -> key.matches("seed|(network|channel)\\..*"))) {
      err.println("note: the channels are those of the sweep's first point; --set picks another");
    }
    Dimensions sizes;
    try (ScenarioChannels channels = ScenarioChannels.open(first, firstDrop)) {
      sizes = channels.dimensions();
    }
    try (ChannelExport export = new ChannelExport(output, sizes, drops * slots, drops == 1);
        Progress progress = new Progress(err, "slots", (long) drops * slots)) {
      for (int drop = 0; drop < drops; drop++) {
        try (ScenarioChannels channels = ScenarioChannels.open(first, firstDrop + drop)) {
          for (int slot = 0; slot < slots; slot++) {
            export.put(drop * slots + slot, channels.next());
            progress.step();
          }
        }
      }
      export.commit();
    }
    String samples = drops * slots == 1 ? "1 sample" : drops * slots + " samples";
    spec.commandLine().getOut().println("Wrote " + output + ": " + samples + " of " + sizes);
    return 0;
  }

  private void requireSizes(int slots) {
    if (drops < 1 || slots < 1 || (long) drops * slots > ChannelFile.MOST_SAMPLES) {
      throw new BadInputException(
          "--drops is "
              + drops
              + " and --slots is "
              + slots
              + "; each must be at least 1, and their product at most "
              + ChannelFile.MOST_SAMPLES);
    }
    int last = Integer.MAX_VALUE - drops;
    if (firstDrop < 0 || firstDrop > last) {
      throw new BadInputException("--drop is " + firstDrop + "; it must be from 0 to " + last);
    }
  }
}
