package io.github.beamslot.cli;

import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.RunListener;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** One command that Python runs in its own process. Python shows the progress and warnings. */
public final class PythonCommand {
  private final String[] arguments;
  private final boolean terminal;
  private final StringWriter output = new StringWriter();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private volatile boolean stopping;

  /**
   * Takes the command's arguments.
   *
   * @param terminal whether a line of progress can be redrawn
   */
  public PythonCommand(String[] arguments, boolean terminal) {
    this.arguments = arguments.clone();
    this.terminal = terminal;
  }

  /** Starts a whole command line, which prints as usual and gives its exit status. */
  public static PythonTask<Integer> main(PythonPolicies policies, String[] arguments) {
    return new PythonTask<>(
        () -> {
          CommandLine line = Main.commandLine();
          SimulateCommand simulate =
              line.getSubcommands().getOrDefault("simulate", line).getCommand();
          simulate.hostIn(policies, Path.of("runs"));
          return line.execute(arguments);
        });
  }

  /** Starts {@code simulate}, whose default folder lies in the given one. */
  public PythonTask<PythonRun> simulate(PythonPolicies policies, String runsFolder) {
    return new PythonTask<>(
        () -> {
          SimulateCommand command = parse(new SimulateCommand());
          command.hostIn(policies, Path.of(runsFolder));
          return present(command.run(command.scenario(), new Listener()));
        });
  }

  /** Starts {@code report}. */
  public PythonTask<PythonRun> report() {
    return new PythonTask<>(() -> present(parse(new ReportCommand()).run(new Listener())));
  }

  /** Starts {@code channel}. */
  public PythonTask<Integer> channel() {
    return new PythonTask<>(() -> parse(new ChannelCommand()).call());
  }

  /** Makes a simulation stop, and write up what is done. */
  public void stop() {
    stopping = true;
  }

  /** Returns the progress that has been written since the last call. */
  public String takeOutput() {
    StringBuffer written = output.getBuffer();
    String text = written.toString();
    written.delete(0, text.length());
    return text;
  }

  /** Returns the warnings so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private <T> T parse(T command) {
    CommandLine parser = Main.configure(new CommandLine(command));
    parser.setOut(new PrintWriter(Writer.nullWriter())).setErr(new PrintWriter(output));
    PythonOptions.parse(parser, arguments);
    return command;
  }

  private PythonRun present(Run run) {
    StringWriter text = new StringWriter();
    RunOutput.present(run, new PrintWriter(text), new Listener());
    return new PythonRun(run, text.toString());
  }

  private final class Listener implements RunListener {
    private volatile @Nullable Progress progress;

    @Override
    public void started(int drops, int dropsStored) {
      progress = new Progress(new PrintWriter(output), "drops", drops, dropsStored, terminal);
    }

    @Override
    public void dropFinished() {
      Progress shown = progress;
      if (shown != null) {
        shown.step();
      }
    }

    @Override
    public void ended() {
      Progress shown = progress;
      if (shown != null) {
        shown.close();
      }
    }

    @Override
    public void warn(String message) {
      warnings.add(message);
    }

    @Override
    public boolean shouldStop() {
      return stopping;
    }
  }
}
