package io.github.beamslot.sim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScenarioTest {
  private static final String RICH =
      """
      seed = -9007199254740993
      algorithms = ["newton", { solver = "jsfra", label = "a \\"b\\" <é>", q = 1 }]
      [network]
      weights = [1, 2.5]
      [classes.plain]
      [classes.video]
      share = 0.25
      traffic.packet_bits = 1e10
      [sweep]
      "classes.video.qos.deadline_ms" = [5, 10]
      channel.csi_error_db = [-inf, -5.7, -1e-7]
      """;

  @TempDir Path folder;

  static List<String> presets() {
    return Scenario.presets();
  }

  @ParameterizedTest
  @MethodSource("presets")
  void printedPresetGivesThePresetsCases(String name) {
    Scenario preset = Scenario.load(name, List.of());
    Scenario printed = Drops.scenario(Scenario.presetText(name));
    assertThat(texts(printed)).isEqualTo(texts(preset));
    assertThat(printed.drops()).isEqualTo(preset.drops());
    assertThat(preset.warnings()).isEmpty();
    double fitted =
        Scenario.load("paper", List.of()).cases().get(0).number("channel.extra_loss_db");
    assertThat(fitted).isPositive();
    assertThat(preset.cases().get(0).number("channel.extra_loss_db"))
        .isEqualTo(List.of("xr", "urllc", "dense-urban").contains(name) ? 0 : fitted);
  }

  @Test
  void initSaysThatThePapersLossIsFitted() {
    for (String preset : List.of("paper", "quickstart")) {
      assertThat(Scenario.presetText(preset))
          .containsPattern("fitted.* want 0.\\nextra_loss_db = 10.7");
    }
  }

  @Test
  void resolvedTextReadsBackUnchanged() {
    Scenario rich = Drops.scenario(RICH);
    Scenario again = Drops.scenario(rich.toToml());
    assertThat(again.toToml()).isEqualTo(rich.toToml());
    assertThat(texts(again)).isEqualTo(texts(rich)).doesNotHaveDuplicates().hasSize(12);
    assertThat(again.seed()).isEqualTo(-9007199254740993L);
    assertThat(again.labels()).containsExactly("newton", "a \"b\" <é>");
    assertThat(again.sweptKeys())
        .containsExactly("classes.video.qos.deadline_ms", "channel.csi_error_db");
    assertThat(again.points().get(1).values()).containsExactly("5", "-5.7");
    assertThat(again.cases().get(0).classNames()).containsExactly("plain", "video");
  }

  @Test
  void canonicalTextHoldsOnlyWhatDecidesTheNumbers() {
    String alone =
        texts(Drops.scenario("algorithms = [\"jsfra\"]\nsolver.q = 1.0\ntraffic.packet_bits = 100"))
            .get(0);
    Scenario grown =
        Drops.scenario(
            """
            drops = 7
            slots = 300
            algorithms = ["mrt", { solver = "jsfra", label = "other", q = 1 }]
            sweep."traffic.packet_bits" = [50, 1e2]
            """);
    assertThat(grown.cases().get(3).canonicalText())
        .isEqualTo(alone)
        .isEqualTo(
            "format = 1\nsolver = jsfra\nclasses = 0\nsolver.q = 1\ntraffic.packet_bits = 100\n");
  }

  @Test
  void overridesNeedNoQuotesAndEndASweep() {
    Scenario scenario =
        Scenario.load(
            "paper",
            List.of(
                "traffic.arrivals_per_slot=0.01",
                "channel.model=UMa",
                "algorithms=[mrt, bound]",
                "sweep.network.sites=1,3"));
    assertThat(scenario.sweptKeys()).containsExactly("network.sites");
    assertThat(scenario.labels()).containsExactly("mrt", "bound");
    assertThat(scenario.cases().get(3).number("traffic.arrivals_per_slot")).isEqualTo(0.01);
    assertThat(Scenario.load("paper", List.of("sweep={}")).points()).hasSize(1);
  }

  @Test
  void optionsMakeTheDefaultLabel() {
    assertThat(
            Drops.scenario(
                    "algorithms = [\"newton\", {solver = \"newton\", robust = true, iterations = 3}]")
                .labels())
        .containsExactly("newton", "newton robust iterations=3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          qos.outage = 5 | qos.outage is 5; it must be a fraction above 0 and below 1 (0.05 for 5%)
          network.tx_antenas = 4 | did you mean 'network.tx_antennas'
          qos.deadline = 4 | did you mean 'qos.deadline_ms'
          network.bandwidth_mhz = 4 | 'network.bandwidth_mhz'; 'beamslot init' prints every key
          link.bogus = 4 | 'link.bogus'; 'beamslot init' prints every key
          solver.drops = 4 | did you mean 'drops', above the first [section]
          algorithms = ["newtn"] | unknown solver 'newtn'; did you mean 'newton'
          algorithms = ["mrt", "mrt"] | lists 'mrt' twice
          algorithms = [] | at least one solver
          algorithms = [{solver = "mrt", robst = true}] | did you mean 'robust'
          algorithms = [{solver = "decentralized", robust = true, message_passing = true}] | cannot be robust
          network.sites = 2.5 | network.sites is 2.5; it must be a whole number
          network.power_dbm = nan | network.power_dbm is nan
          network.streams = 3 | at most min(rx, tx) = 2
          network.sectors = 2 | it must be 1 or 3
          network.weights = [1, -1] | network.weights is [1, -1]
          slots = "300" | without quotes
          traffic.packet_bits = [1, 2] | belongs in [sweep]
          traffic.arrivals_per_slot = 0,07 | decimal point
          traffic.model = "poison" | did you mean 'poisson'
          traffic.model = "trace" | needs traffic.file
          traffic = {model = "trace", file = "absent.csv"} | no such file
          channel.model = "file" | needs channel.file
          channel.model = umi | Put words in quotes
          channel.csi_error_db = 10 | at most 3
          qos.deadline_ms = 0.5 | at least one slot
          sweep.drops = [1, 2] | cannot be swept
          sweep.slots = [30, 30] | twice
          sweep."qos.outage" = [0.1, 5] | qos.outage is 5
          classes = {a.share = 0.7, b.share = 0.7} | add up to more than 1
          classes.a.users = [16] | users are 0 to 15
          classes = {a.users = [1], b.users = [1]} | already in class a
          preset = "papr" | did you mean 'paper'
          """)
  void mistakesAreNamedWithFileAndLine(String line, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("my study.toml"), "# a title\n\n" + line + "\n");
    assertThatThrownBy(() -> Scenario.load(file.toString(), List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("my study.toml, line 3: ")
        .hasMessageContaining(message);
  }

  @Test
  void jobsThatCannotRunAreRefusedFirst() {
    assertThatThrownBy(() -> Drops.scenario("traffic.model = \"full\""))
        .hasMessageContaining("jsfra works on the lengths of queues");
    Scenario flooded = Drops.scenario("slots = 1e8\ntraffic.arrivals_per_slot = 1000");
    assertThatThrownBy(() -> flooded.requireMemory(1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("GB of memory");
    assertThat(Drops.scenario("slots = 1e8").bytesPerThread())
        .isEqualTo(Drops.scenario("").bytesPerThread());
  }

  @Test
  void idleKeysAreWarnedOf() {
    assertThat(Drops.scenario("slots = 5\ntraffic.file = \"a.csv\"").warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("traffic.file is not read"),
            second -> assertThat(second).contains("less than the deadline"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true"
  })
  void encodingsAndLineEndsDoNotMatter(String charset, boolean mark) throws IOException {
    String text = (mark ? "\uFEFF" : "") + RICH.replace("\n", "\r\n").replace(" = [", "\t=\u00a0[");
    Path file = Files.write(folder.resolve("s.toml"), text.getBytes(Charset.forName(charset)));
    assertThat(Scenario.load(file.toString(), List.of()).toToml())
        .isEqualTo(Drops.scenario(RICH).toToml());
  }

  @Test
  void legacyCodePageIsRefusedOnlyWhereItWouldChangeAValue() throws IOException {
    Charset legacy = Charset.forName("windows-1252");
    Path file =
        Files.writeString(folder.resolve("s.toml"), "# Größe\nchannel.model = 'UMi'", legacy);
    assertThat(texts(Scenario.load(file.toString(), List.of())))
        .isEqualTo(texts(Drops.scenario("")));
    Files.writeString(file, "algorithms = [{solver = 'mrt', label = 'Größe'}]", legacy);
    assertThatThrownBy(() -> Scenario.load(file.toString(), List.of()))
        .hasMessageContaining("Save the file as UTF-8");
  }

  @Test
  void pathsAreRelativeToTheScenario() throws IOException {
    Path data = Files.createDirectories(folder.resolve("my data"));
    Path trace = Files.writeString(data.resolve("p.csv"), "slot,user,bits\n0,0,5\n");
    Path file =
        Files.writeString(
            folder.resolve("s.toml"), "traffic = {model = 'trace', file = 'my data\\p.csv'}");
    Scenario scenario = Scenario.load(file.toString(), List.of());
    assertThat(scenario.inputFiles()).containsExactly(trace);
    assertThat(scenario.cases().get(0).canonicalText()).doesNotContain("p.csv");
    assertThat(scenario.toToml(path -> "copy.csv")).contains("file = \"copy.csv\"");
  }

  @Test
  void damagedTextIsReadOrRefusedButNeverCrashes() throws IOException {
    Random random = new Random(11);
    byte[] alphabet = "[]{}=.,\"'#\n-0e_\\ x\u0000".getBytes(UTF_8);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      byte[] bytes = RICH.getBytes(UTF_8);
      for (int change = random.nextInt(3); change >= 0; change--) {
        bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      Path file = Files.write(folder.resolve("fuzz.toml"), bytes);
      try {
        Scenario read = Scenario.load(file.toString(), List.of());
        assertThat(texts(Drops.scenario(read.toToml()))).isEqualTo(texts(read));
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageContaining("fuzz.toml, line ");
        refused++;
      }
    }
    assertThat(refused).isBetween(200, 399);
  }

  private static List<String> texts(Scenario scenario) {
    return scenario.cases().stream().map(Case::canonicalText).toList();
  }
}
