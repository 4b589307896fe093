package io.github.beamslot.cli;

import io.github.beamslot.sim.Scenario;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code init} command. */
@Command(
    name = "init",
    description = "Prints a commented scenario to start from, with every key.",
    footer = {"", "Example: beamslot init quickstart > study.toml"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class InitCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "PRESET",
      description =
          "paper (default), quickstart, bursty, imperfect-csi, massive, schedulers, xr, urllc or dense-urban.")
  private String preset = "paper";

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    out.print(Scenario.presetText(preset));
    out.flush();
  }
}
