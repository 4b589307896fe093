package io.github.beamslot.sim.internal.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Writes a scenario with every key and a comment on each. Reading it gives the same cases. */
public final class StudyWriter {
  private static final int COMMENT_COLUMN = 28;
  private static final int LINE_WIDTH = 100;

  private final Study study;
  private final Function<Path, String> fileName;
  private final StringBuilder out = new StringBuilder();

  private StudyWriter(Study study, Function<Path, String> fileName) {
    this.study = study;
    this.fileName = fileName;
  }

  /** Returns the TOML text, with each input file under the name that the function gives. */
  public static String write(Study study, Function<Path, String> fileName) {
    StudyWriter writer = new StudyWriter(study, fileName);
    Keys.SECTIONS.forEach(writer::section);
    study.base().classNames().forEach(writer::userClass);
    writer.sweep();
    return writer.out.toString();
  }

  private void section(String section) {
    if (!section.isEmpty()) {
      out.append("\n[").append(section).append("]\n");
    }
    String prefix = section.isEmpty() ? "" : section + ".";
    for (Key key : Keys.ALL) {
      if (!key.section().equals(section)) {
        continue;
      }
      String name = key.name().substring(prefix.length());
      if (study.sweptKeys().contains(key.name())) {
        line("# " + name + " is swept below", key.comment());
      } else if (study.base().has(key.name())) {
        noteFittedLoss(study.base().entry(key.name()));
        line(name + " = " + value(study.base().entry(key.name())), key.comment());
      } else {
        line("# " + name + " = " + TomlText.of(key.usual()), key.comment());
      }
    }
    if (section.isEmpty()) {
      algorithms();
    }
    givenKeys(prefix, "parameters.");
  }

  private void noteFittedLoss(Entry entry) {
    if (entry.key().equals("channel.extra_loss_db")
        && entry.origin().startsWith(Presets.ORIGIN)
        && !entry.value().equals(0.0)) {
      line("# This loss is fitted to the paper's results. Other studies want 0.", "");
    }
  }

  private void algorithms() {
    List<String> items = study.algorithms().stream().map(AlgorithmEntry::toToml).toList();
    String oneLine = "algorithms = [" + String.join(", ", items) + "]";
    out.append("# A solver's name, or a table with a label and any keys of [solver]:\n")
        .append("# { solver = \"jsfra\", label = \"jsfra q=1\", q = 1 }\n");
    line(
        oneLine.length() <= LINE_WIDTH
            ? oneLine
            : "algorithms = [\n  " + String.join(",\n  ", items) + ",\n]",
        "");
  }

  private void userClass(String name) {
    out.append("\n[classes.").append(TomlText.key(name)).append("]\n");
    givenKeys("classes." + name + ".", "");
  }

  private void givenKeys(String table, String start) {
    for (Entry entry : study.base().under(table + start)) {
      line(entry.key().substring(table.length()) + " = " + value(entry), "");
    }
  }

  private void sweep() {
    out.append('\n');
    line("[sweep]", "any keys; every combination is run");
    if (study.axes().isEmpty()) {
      line("# \"traffic.arrivals_per_slot\" = [0.03, 0.045, 0.06]", "");
    }
    for (List<Entry> axis : study.axes()) {
      List<String> values = axis.stream().map(this::value).toList();
      line(TomlText.key(axis.get(0).key()) + " = [" + String.join(", ", values) + "]", "");
    }
  }

  private String value(Entry entry) {
    return TomlText.of(entry.value() instanceof Path file ? fileName.apply(file) : entry.value());
  }

  private void line(String text, String comment) {
    out.append(text);
    if (!comment.isEmpty()) {
      out.append(" ".repeat(Math.max(1, COMMENT_COLUMN - text.length())))
          .append("# ")
          .append(comment);
    }
    out.append('\n');
  }
}
