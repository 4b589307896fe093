package io.github.beamslot.cli;

import io.github.beamslot.files.spi.FileListing;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code inspect} command: what a file holds. */
@Command(
    name = "inspect",
    description = "Lists a file's variables, and suggests a command to solve it.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class InspectCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "An .npz, .npy, .mat, HDF5 or CSV file.")
  private Path input;

  @Override
  public void run() {
    FileListing.lines(input).forEach(spec.commandLine().getOut()::println);
  }
}
