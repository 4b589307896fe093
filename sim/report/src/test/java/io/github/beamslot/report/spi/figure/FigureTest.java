package io.github.beamslot.report.spi.figure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class FigureTest {
  @TempDir Path folder;

  /** Draws every kind of axis and series into the folder given. */
  public static void main(String[] args) {
    double[] xs = {1, 2.5, 10, 400};
    double[] ys = {0.02, 0.3, 0.45, 70};
    Path out = Path.of(args[0]);
    new Figure(Axis.log("Users"), Axis.log("Time (ms)"))
        .title("Cost")
        .add(
            Series.line("a", Style.numbered(0), xs, ys)
                .withIntervals(new double[] {0, 0.2, 0.3, 50}, new double[] {0.03, 0.4, 1, 90}))
        .add(Series.curve("slope 1", Style.guide(1), xs, xs))
        .horizontal(5, "target")
        .write(out, "log");
    Figure steps =
        new Figure(Axis.linear("Latency (ms)").from(0), Axis.linear("Share").from(0).to(1));
    for (int i = 0; i < 12; i++) {
      double mean = i + 2;
      double[] times = IntStream.rangeClosed(0, 40).asDoubleStream().toArray();
      double[] shares = IntStream.rangeClosed(0, 40).mapToDouble(t -> t / (t + mean)).toArray();
      steps.add(Series.steps("solver " + i, Style.numbered(i), times, shares));
    }
    steps.vertical(20, "deadline").write(out, "steps");
    new Figure(Axis.named("Model", List.of("umi", "uma")), Axis.linear("Outage (%)"))
        .add(Series.points("b", Style.numbered(1), new double[] {0, 1}, new double[] {0.5, 1.5}))
        .write(out, "named");
  }

  @Test
  void needsNoFontsAndGivesTheSameBytesInAnyLocale() throws Exception {
    Path other = folder.resolve("other");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-Djava.awt.headless=true",
                "-Duser.language=ar",
                "-Duser.country=EG",
                "-cp",
                System.getProperty("java.class.path"),
                FigureTest.class.getName(),
                other.toString())
            .redirectErrorStream(true)
            .start();
    List<String> log = new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertThat(log.stream().filter(line -> !line.startsWith("["))).isEmpty();
    assertThat(process.waitFor()).isZero();
    // Through these classes the JDK loads FreeType and fontconfig.
    assertThat(log.stream().filter(line -> line.matches(".*(FontManager|FontConfig).*"))).isEmpty();
    main(new String[] {folder.toString()});
    for (String file : List.of("log.svg", "log.csv", "steps.svg", "steps.csv", "named.svg")) {
      assertThat(other.resolve(file)).hasSameBinaryContentAs(folder.resolve(file));
    }
    assertThat(Files.size(folder.resolve("steps.svg"))).isLessThan(64_000);
  }

  @Test
  void labelsStayText() throws Exception {
    String label = "=</text><script>alert(\"λ\")</script>&,";
    double[] one = {1};
    String svg =
        new Figure(Axis.linear("x\0"), Axis.linear("y"))
            .add(Series.line(label, Style.numbered(0), one, one))
            .write(folder, "f");
    Document document = parse(svg);
    assertThat(elements(document, "script")).isEmpty();
    assertThat(elements(document, "text")).extracting(Element::getTextContent).contains(label);
    assertThat(Files.readAllLines(folder.resolve("f.csv")).get(1))
        .startsWith("\"'=</text><script>alert(\"\"λ\"\")</script>&,\",1");
  }

  @Test
  void equalRatiosTakeEqualLengthsOnALogAxis() throws Exception {
    List<String[]> dots = dots(new Figure(Axis.log("x"), Axis.linear("y")), 1, 10, 100);
    assertThat(distance(dots, 1, 0)).isCloseTo(distance(dots, 0, 0), within(0.05));
    assertThat(distance(dots, 1, 1)).isCloseTo(10 * distance(dots, 0, 1), within(0.2));
  }

  @Test
  void aMapHasOneScale() throws Exception {
    List<String[]> dots = dots(new Figure(Axis.linear("x"), Axis.linear("y")).toScale(), -80, 300);
    assertThat(distance(dots, 0, 0)).isCloseTo(-distance(dots, 0, 1), within(0.05));
  }

  @Test
  void anyValuesGiveWellFormedFigures() throws Exception {
    double[] awkward = {Double.NaN, Double.POSITIVE_INFINITY, 0, -3, 1e-9, 1, 1, 4e7};
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int count = random.nextInt(4);
      double[][] values = new double[4][];
      for (int i = 0; i < values.length; i++) {
        values[i] = random.ints(count, 0, awkward.length).mapToDouble(k -> awkward[k]).toArray();
      }
      Axis axis = trial % 2 == 0 ? Axis.log("v") : Axis.linear("v").from(0);
      Figure figure =
          new Figure(axis, axis)
              .add(Series.steps("s", Style.numbered(trial), values[0], values[1]))
              .add(
                  Series.line("l", Style.guide(trial), values[1], values[0])
                      .withIntervals(values[2], values[3]));
      String svg = Drawing.svg(figure, "f");
      assertThat(elements(parse(svg), "text")).isNotEmpty();
      assertThat(svg).doesNotContain("NaN", "∞", "Infinity");
    }
  }

  @Test
  void aSolverKeepsItsStyleAndNoTwoLabelsShareOne() {
    List<String> labels = List.of("mine", "newton", "wmmse", "other", "mrt");
    List<Style> styles = labels.stream().map(label -> Style.ofSolver(label, labels)).toList();
    assertThat(styles.get(2))
        .usingRecursiveComparison()
        .isEqualTo(Style.ofSolver("wmmse", List.of("wmmse")));
    assertThat(styles).extracting(Style::colour).doesNotHaveDuplicates();
    assertThat(styles)
        .extracting(style -> List.of(style.stroke(), style.marker().getBounds2D()))
        .doesNotHaveDuplicates();
  }

  @Test
  void aUsersOwnAlgorithmIsNotGreyLikeTheTarget() {
    Color colour = Style.ofSolver("mine", List.of("newton", "mine")).colour();
    assertThat(colour.getRed()).isNotEqualTo(colour.getGreen());
  }

  /** Returns where the outline of each point's marker starts, x and then y. */
  private static List<String[]> dots(Figure figure, double... values) throws Exception {
    figure.add(Series.points("", Style.numbered(1), values, values));
    return elements(parse(Drawing.svg(figure, "f")), "path").stream()
        .filter(path -> path.getAttribute("fill").equals("none"))
        .map(path -> path.getAttribute("d").substring(1).split(" "))
        .toList();
  }

  private static double distance(List<String[]> dots, int first, int axis) {
    return Double.parseDouble(dots.get(first + 1)[axis])
        - Double.parseDouble(dots.get(first)[axis]);
  }

  private static Document parse(String svg) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)));
  }

  private static List<Element> elements(Document document, String tag) {
    NodeList nodes = document.getElementsByTagName(tag);
    List<Element> found = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      found.add((Element) nodes.item(i));
    }
    return found;
  }
}
