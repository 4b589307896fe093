package io.github.beamslot.channel.spi.calibration;

import io.github.beamslot.channel.internal.Environment;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** One of our curves beside 3GPP's, at the percentiles 10, 15, ..., 90. */
final class Comparison {
  private static final double TOLERANCE_DB = 1.5;
  private static final int POINTS = 17;
  private static final List<String> PUBLISHED = readPublished();

  final Environment environment;
  final Curve curve;

  final double[] ours = new double[POINTS];
  private final double[] mean;

  /** The band between the companies' extremes; empty where it is not known. */
  private final double[] least;

  private final double[] most;

  Comparison(Environment environment, Curve curve, double[] samples) {
    this.environment = environment;
    this.curve = curve;
    Percentile percentiles = new Percentile();
    percentiles.setData(samples);
    Arrays.setAll(ours, point -> percentiles.evaluate(percentile(point)));
    mean = published("mean");
    least = published("least");
    most = published("most");
  }

  /** Only UMi is judged: the standard's UMa has changed since the curves were made. */
  boolean judged() {
    return environment == Environment.UMI && curve.target != Curve.Target.NONE;
  }

  boolean meetsTarget() {
    return curve.target == Curve.Target.IN_BAND
        ? pointsInBand() == POINTS
        : largestDifference() <= TOLERANCE_DB;
  }

  double largestDifference() {
    return IntStream.range(0, POINTS)
        .mapToDouble(point -> Math.abs(ours[point] - mean[point]))
        .max()
        .orElseThrow();
  }

  /** Returns a table of every tenth percentile, and the findings on all of them. */
  String table() {
    StringBuilder text = new StringBuilder();
    text.append(environment == Environment.UMI ? "UMi. " : "UMa. ").append(curve.title + "\n");
    text.append(row("percentile", "%9.0f", Comparison::percentile));
    text.append(row("Beamslot", "%9.2f", point -> ours[point]));
    text.append(row("3GPP mean", "%9.2f", point -> mean[point]));
    text.append(row("difference", "%+9.2f", point -> ours[point] - mean[point]));
    String findings = String.format(Locale.ROOT, "largest difference %.2f", largestDifference());
    if (least.length > 0) {
      text.append(row("3GPP least", "%9.2f", point -> least[point]));
      text.append(row("3GPP most", "%9.2f", point -> most[point]));
      findings += "; " + pointsInBand() + " of " + POINTS + " percentiles in the band";
    }
    return text.append("  " + verdict() + ": " + findings + "\n").toString();
  }

  private String verdict() {
    if (!judged()) {
      return "for information";
    }
    String target = curve.target == Curve.Target.IN_BAND ? "the band" : TOLERANCE_DB + " dB";
    return (meetsTarget() ? "PASS, within " : "FAIL, not within ") + target;
  }

  private long pointsInBand() {
    return IntStream.range(0, POINTS)
        .filter(p -> least[p] <= ours[p] && ours[p] <= most[p])
        .count();
  }

  private static double percentile(int point) {
    return 10 + 5.0 * point;
  }

  private static String row(String label, String format, IntToDoubleFunction values) {
    StringBuilder row = new StringBuilder(String.format(Locale.ROOT, "  %-10s", label));
    for (int point = 0; point < POINTS; point += 2) {
      row.append(String.format(Locale.ROOT, format, values.applyAsDouble(point)));
    }
    return row.append('\n').toString();
  }

  private double[] published(String statistic) {
    String prefix = environment + " " + curve + " " + statistic + " ";
    return PUBLISHED.stream()
        .filter(line -> line.startsWith(prefix))
        .flatMap(line -> Arrays.stream(line.substring(prefix.length()).split(" ")))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static List<String> readPublished() {
    InputStream in =
        Objects.requireNonNull(Comparison.class.getResourceAsStream("calibration.txt"));
    try (var reader = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      return reader.lines().toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
