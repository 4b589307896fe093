package io.github.beamslot.report.spi.reproduction;

/** An algorithm in the figures: a solver and its options. */
enum Contender {
  DECENTRALIZED("decentralized", ""),
  JSFRA("jsfra", ""),
  KALEVA("kaleva", ""),
  WMMSE("wmmse", ""),
  JSFRA_LINEAR("jsfra q=1", ", q = 1"),
  NEWTON("newton", ""),
  NEWTON_ROBUST("newton robust", ", robust = true"),
  DEADLINE("deadline", ""),
  BOUND("bound", "");

  final String label;
  private final String options;

  Contender(String label, String options) {
    this.label = label;
    this.options = options;
  }

  /** Returns its entry in a scenario's {@code algorithms}. */
  String toToml(Setting setting) {
    String solver = label.replaceFirst(" .*", "");
    // With its momentum, 6 iterations make 10 updates. Restarts would make more.
    String limit =
        this == DEADLINE && setting == Setting.TEN_UPDATES ? ", iterations = 6, restarts = 0" : "";
    return "{ solver = \"" + solver + "\", label = \"" + label + "\"" + options + limit + " }";
  }
}
