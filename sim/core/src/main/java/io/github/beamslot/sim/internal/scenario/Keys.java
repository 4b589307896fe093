package io.github.beamslot.sim.internal.scenario;

import static io.github.beamslot.sim.internal.scenario.Rule.COLUMN;
import static io.github.beamslot.sim.internal.scenario.Rule.FILE;
import static io.github.beamslot.sim.internal.scenario.Rule.FLAG;
import static io.github.beamslot.sim.internal.scenario.Rule.MODEL;
import static io.github.beamslot.sim.internal.scenario.Rule.NAME;
import static io.github.beamslot.sim.internal.scenario.Rule.choice;
import static io.github.beamslot.sim.internal.scenario.Rule.listOf;
import static io.github.beamslot.sim.internal.scenario.Rule.number;
import static io.github.beamslot.sim.internal.scenario.Rule.positive;
import static io.github.beamslot.sim.internal.scenario.Rule.whole;

import io.github.beamslot.channel.spi.ChannelKey;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.policies.spi.Scheduling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Every key of a scenario, with its range and default. A default must never change: the canonical
 * text of a stored case leaves defaults out.
 */
final class Keys {
  /** Matches a key of a class of users; the groups are the class and the rest. */
  static final Pattern OF_CLASS = Pattern.compile("classes\\.([\\p{L}\\p{N}_ -]+)\\.(.+)");

  private static final Pattern PARAMETER =
      Pattern.compile("(traffic|channel|solver)\\.parameters\\.[A-Za-z0-9_-]+");
  private static final int MOST_SLOTS = 100_000_000;
  private static final Rule WEIGHT = number(1e-9, 1e9);
  private static final Rule FRACTION =
      number("a fraction from 0 to 1 (0.8 for 80%)", x -> x >= 0 && x <= 1);

  private static final List<Key> OWN =
      List.of(
          Key.of(
              "seed",
              whole(Long.MIN_VALUE, Long.MAX_VALUE),
              1,
              "with a drop's number, fixes all that is random"),
          Key.of("drops", whole(1, 10_000_000), 100, "independent placements of the users"),
          Key.of("slots", whole(1, MOST_SLOTS), 300, "in each drop"),
          Key.of(
              "warmup_slots", whole(0, MOST_SLOTS), 0, "simulated before those, and not counted"),
          Key.of("network.power_dbm", number(-100, 100), 35, "per station, over all sub-channels"),
          Key.optional(
              "network.streams", whole(1, 256), 2, "per user and sub-channel; default min(rx, tx)"),
          Key.of("network.noise_figure_db", number(0, 100), 9, ""),
          Key.of(
              "network.weights",
              listOf(WEIGHT),
              1,
              "dealt at random to each cell's users, per drop"),
          Key.of("channel.model", MODEL, "umi", "umi, uma, rayleigh or file"),
          Key.of(
              "channel.csi_error_db",
              number("at most 3 (-10 is an error of 10%), or -inf for none", x -> x <= 3),
              Double.NEGATIVE_INFINITY,
              "relative error of what solvers see; -inf is none"),
          Key.of(
              "channel.csi_period_slots",
              whole(1, MOST_SLOTS),
              1,
              "between two measurements of the channels"),
          Key.of(
              "channel.csi_delay_slots",
              whole(0, MOST_SLOTS),
              0,
              "until the stations have a measurement"),
          Key.optional(
              "channel.file", FILE, "h.npz", "for model = \"file\": one sample per slot, repeated"),
          Key.optional("channel.var", NAME, "H", "the file's variable"),
          Key.optional(
              "channel.axes", NAME, "sample,station,user,subchannel,rx,tx", "as --axes of solve"),
          Key.of("channel.uplink", FLAG, false, "whether the file's two ends are swapped"),
          Key.optional("channel.gains", NAME, "power", "the file holds amplitude, power or db"),
          Key.optional(
              "channel.delays",
              NAME,
              "tau",
              "the file's delays, to sum its paths into sub-channels"),
          Key.optional("channel.serving", NAME, "pairs", "as --serving of solve"),
          Key.optional("channel.power_var", NAME, "Pt", "the file's variable of power, in watts"),
          Key.optional("channel.noise_var", NAME, "sigma2", "the same for the noise"),
          Key.of(
              "traffic.model",
              MODEL,
              "poisson",
              "poisson, onoff, periodic, xr, ftp3, full or trace"),
          Key.of("traffic.arrivals_per_slot", number(0, 10_000), 0.07, "poisson: packets per user"),
          Key.of(
              "traffic.packet_bits",
              number(1, 1e12),
              9600,
              "poisson, onoff and periodic: the mean size"),
          Key.optional(
              "traffic.sizes",
              choice("exponential", "fixed"),
              "fixed",
              "or exponential, which is the default for poisson"),
          Key.of("traffic.period_ms", positive(1e9), 10, "periodic"),
          Key.optional(
              "traffic.jitter_ms",
              number(0, 1e9),
              2,
              "standard deviation; default 0 for periodic, 2 for xr"),
          Key.of("traffic.video_mbps", positive(1e6), 30, "xr: the mean rate"),
          Key.of("traffic.frames_per_second", number(1e-3, 1e6), 60, "xr"),
          Key.of("traffic.files_per_second", number(0, 1e9), 5, "ftp3: per user"),
          Key.of("traffic.file_bytes", number(1, 1e11), 500_000, "ftp3"),
          Key.of("traffic.on_min_slots", number(1, MOST_SLOTS), 10, "onoff: the shortest burst"),
          Key.of(
              "traffic.on_shape",
              number("a number above 1 and at most 1000", x -> x > 1 && x <= 1000),
              2,
              "onoff: of the bursts' Pareto law"),
          Key.of("traffic.off_mean_slots", number(0, MOST_SLOTS), 100, "onoff: the mean pause"),
          Key.optional(
              "traffic.file",
              FILE,
              "packets.csv",
              "trace: one packet a line, such as time, user, bytes"),
          Key.optional("traffic.columns.slot", COLUMN, 0, "trace: a heading, or a position from 0"),
          Key.optional("traffic.columns.time", COLUMN, "Time", "in place of slot"),
          Key.optional("traffic.columns.gap", COLUMN, 1, "or the time until the next packet"),
          Key.optional("traffic.columns.user", COLUMN, "Destination", ""),
          Key.optional("traffic.columns.bits", COLUMN, 2, ""),
          Key.optional("traffic.columns.bytes", COLUMN, "Length", "in place of bits"),
          Key.optional(
              "traffic.time_unit", choice("s", "ms", "us", "ns"), "s", "trace: s, ms, us or ns"),
          Key.of("traffic.shift", FLAG, false, "trace: every user replays it from a random point"),
          Key.of("qos.deadline_ms", positive(1e9), 20, ""),
          Key.of(
              "qos.outage",
              number("a fraction above 0 and below 1 (0.05 for 5%)", x -> x > 0 && x < 1),
              0.05,
              "the share of packets that may be late"),
          Key.of("qos.discard_late", FLAG, false, "drop a packet once it cannot be on time"),
          Key.of(
              "qos.rate_formula",
              choice("printed", "exact"),
              "printed",
              "the form of (8): printed or exact"),
          Key.optional("qos.min_rate_mbps", number(0, 1e9), 0.5, "a floor in place of (8)"),
          Key.of("link.model", choice("shannon", "gap", "nr"), "shannon", "shannon, gap or nr"),
          Key.of(
              "link.pattern",
              Rule.text("letters in quotes, such as \"DDDSU\""),
              "D",
              "repeats: D is downlink, S special and U uplink"),
          Key.of("link.special_symbols", whole(0, 14), 10, "the downlink ones of an S slot's 14"),
          Key.of("link.gap_db", number(0, 100), 0, "gap: the SNR lost against Shannon"),
          Key.of(
              "link.max_bits_per_symbol",
              number("a number above 0, or inf for no limit", x -> x > 0),
              Double.POSITIVE_INFINITY,
              "gap: of one stream"),
          Key.of("link.mcs_table", whole(1, 3), 2, "nr: 1 to 64QAM, 2 to 256QAM, 3 for low rates"),
          Key.of(
              "link.data_elements", whole(12, 156), 132, "nr: of a resource block's 168 in a slot"),
          Key.of(
              "link.bler_target",
              number("a fraction from 1e-9 to 0.5 (0.1 for 10%)", x -> x >= 1e-9 && x <= 0.5),
              0.1,
              "nr: the share of first transmissions that may fail"),
          Key.of(
              "link.outer_step_db",
              number(0, 10),
              0.5,
              "nr: the outer loop's, after a failure; 0 is none"),
          Key.of(
              "link.implementation_loss_db",
              number(0, 100),
              0,
              "nr: the receivers' implementation loss"),
          Key.of("link.combining", choice("incremental", "chase"), "incremental", "nr: or chase"),
          Key.of(
              "link.harq_round_trip_slots",
              whole(1, 1000),
              8,
              "nr: until feedback and a retransmission"),
          Key.of("link.harq_transmissions", whole(1, 32), 4, "nr: of one block"),
          Key.of("solver.iterations", whole(0, SolverOptions.MOST_ITERATIONS), 10, "per slot"),
          Key.of(
              "solver.inner_iterations",
              whole(1, SolverOptions.MOST_ITERATIONS),
              10,
              "updates in each iteration"),
          Key.optional(
              "solver.restarts",
              whole(0, 1000),
              1,
              "deadline: most per slot; default 1, and 0 on estimates"),
          Key.of(
              "solver.scheduler",
              choice(
                  Arrays.stream(Scheduling.values()).map(Scheduling::label).toArray(String[]::new)),
              "none",
              "or pf, round_robin, max_weight, mlwdf, edf"),
          Key.of(
              "solver.average_slots",
              number(1, MOST_SLOTS),
              100,
              "pf and mlwdf: the span of their averages"),
          Key.of("solver.robust", FLAG, false, "allow for the error and age of the known channels"),
          Key.of(
              "solver.start",
              choice("leakage", "matched", "zf", "rzf", "bd", "random"),
              "leakage",
              "or matched, zf, rzf, bd, random"),
          Key.optional(
              "solver.starts",
              whole(1, SolverOptions.MOST_STARTS),
              1,
              "auto: by default suits the size, and 1 if pilots are charged"),
          Key.optional(
              "solver.weight_step",
              positive(1),
              0.01,
              "rho in (19); default 0.01, and 0.1 for jsfra"),
          Key.of("solver.dual_step", positive(1e9), 1.8, "rho in (22) and (23), per bit/s/Hz"),
          Key.of("solver.diminishing_steps", FLAG, false, ""),
          Key.of("solver.q", number(1, 100), 2, "the exponent of jsfra"),
          Key.of(
              "solver.message_passing",
              FLAG,
              false,
              "run decentralized as separate users and stations"),
          Key.of("solver.charge_pilots", FLAG, false, "take pilots out of the slot's data symbols"),
          Key.of("output.packets", FLAG, false, "record every packet"),
          Key.of("output.slots", FLAG, false, "record each slot's queues, rates and powers"),
          Key.of("output.exchange", FLAG, false, "record the messages of solver.message_passing"),
          Key.of(
              "output.exchange_slots",
              whole(1, MOST_SLOTS),
              1,
              "in this many busy slots of each drop"));

  /** In the order in which they are written within each section. */
  static final List<Key> ALL =
      Stream.of(
              OWN.stream()
                  .filter(key -> key.section().isEmpty() || key.name().equals("channel.model")),
              Arrays.stream(ChannelKey.values()).map(Key::of),
              OWN.stream())
          .flatMap(keys -> keys)
          .distinct()
          .toList();

  static final List<String> SECTIONS =
      List.of("", "network", "channel", "traffic", "qos", "link", "solver", "output");

  private static final List<Key> CLASS_KEYS =
      Stream.concat(
              Stream.of(
                  Key.optional("share", FRACTION, 0.5, ""),
                  Key.optional("users", listOf(whole(0, Integer.MAX_VALUE)), 0, ""),
                  Key.optional("weight", WEIGHT, 1, "")),
              ALL.stream().filter(key -> List.of("traffic", "qos").contains(key.section())))
          .toList();

  private Keys() {}

  static Optional<Key> find(String name) {
    Matcher ofClass = OF_CLASS.matcher(name);
    boolean inClass = ofClass.matches();
    String plain = inClass ? ofClass.group(2) : name;
    if (PARAMETER.matcher(plain).matches() && (!inClass || plain.startsWith("traffic"))) {
      Rule rule =
          plain.startsWith("solver") ? Rule.PARAMETER : number("a finite number", Double::isFinite);
      return Optional.of(Key.optional(plain, rule, 0, ""));
    }
    return (inClass ? CLASS_KEYS : ALL).stream().filter(key -> key.name().equals(plain)).findAny();
  }

  /** Returns an entry's key, or refuses it with the nearest known one. */
  static Key require(Entry entry) {
    return find(entry.key())
        .orElseThrow(() -> entry.error("unknown key '" + entry.key() + "'" + hint(entry.key())));
  }

  /** Returns the names of a section's keys, without the section. */
  static List<String> namesIn(String section) {
    return ALL.stream()
        .filter(key -> key.section().equals(section))
        .map(key -> lastPart(key.name()))
        .toList();
  }

  private static String hint(String name) {
    List<String> known = new ArrayList<>();
    Matcher ofClass = OF_CLASS.matcher(name);
    if (ofClass.matches()) {
      CLASS_KEYS.forEach(key -> known.add("classes." + ofClass.group(1) + "." + key.name()));
    } else if (name.equals("classes") || name.startsWith("classes.")) {
      return "; a class is a table [classes.NAME], with letters, digits, _ and - in its name";
    } else if (!namesIn(name).isEmpty() && !name.isEmpty()) {
      return "; that is a section, ["
          + name
          + "], with the keys "
          + String.join(", ", namesIn(name));
    } else {
      ALL.forEach(key -> known.add(key.name()));
      known.addAll(List.of("algorithms", "preset"));
    }
    // A key under the wrong heading, or without its unit, is many edits from the right one.
    String last = lastPart(name).toLowerCase(Locale.ROOT);
    List<String> alike =
        known.stream().filter(other -> (lastPart(other) + "_").startsWith(last + "_")).toList();
    // Sections are left out of the comparison, or any two keys of one would seem close.
    List<String> words = known.stream().map(Keys::lastPart).toList();
    List<String> candidates =
        !alike.isEmpty()
            ? alike
            : Spelling.nearest(last, words)
                .map(word -> known.stream().filter(other -> lastPart(other).equals(word)).toList())
                .orElse(List.of());
    return Spelling.nearest(name, candidates)
        .or(() -> candidates.stream().findFirst())
        .map(
            other ->
                "; did you mean '"
                    + other
                    + "'"
                    + (other.contains(".") || !name.contains(".")
                        ? "?"
                        : ", above the first [section]?"))
        .orElse("; 'beamslot init' prints every key");
  }

  private static String lastPart(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
