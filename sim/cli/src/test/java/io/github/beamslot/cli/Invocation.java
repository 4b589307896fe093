package io.github.beamslot.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;

/** A command that has been run in this process. */
record Invocation(int status, String out, String err) {
  /** Runs a command. Strings are split at spaces; paths and other objects are one word each. */
  static Invocation of(Object... parts) {
    String[] words =
        Arrays.stream(parts)
            .flatMap(p -> p instanceof String s ? Stream.of(s.split(" +")) : Stream.of("" + p))
            .filter(word -> !word.isEmpty())
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err)).execute(words);
    return new Invocation(status, out.toString(), err.toString());
  }
}
