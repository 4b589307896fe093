package io.github.beamslot.spark.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.run.spi.Cluster;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;

/** Spark's settings for a run. Those that users give, as {@code spark.*} properties, stay. */
final class SparkSettings {
  private static final Pattern MASTER =
      Pattern.compile("local(\\[([1-9]\\d*|\\*)(, *\\d+)?])?|spark://.+:\\d+|yarn|k8s://.+");
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
  private static final String VECTOR_FLAGS =
      "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0";

  private SparkSettings() {}

  static SparkConf forMaster(String master) {
    SparkConf conf = new SparkConf();
    if (MASTER.matcher(master).matches()) {
      conf.setMaster(master);
    } else if (!master.equals(Cluster.SUBMITTED)) {
      throw new BadInputException(
          "--spark is '"
              + master
              + "'; it must be spark://HOST:PORT, local[N], yarn, k8s://URL or "
              + Cluster.SUBMITTED);
    } else if (!conf.contains("spark.master")) {
      throw new BadInputException(
          "--spark " + master + " works under spark-submit; elsewhere give spark://HOST:PORT");
    }
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    // spark-submit has listed the application's jar already.
    if (!conf.contains("spark.submit.deployMode")) {
      Set<String> jars = new LinkedHashSet<>(List.of(conf.get("spark.jars", "").split(",", -1)));
      jars.remove("");
      jars.addAll(ownJars());
      conf.set("spark.jars", String.join(",", jars));
    }
    return conf.setIfMissing("spark.app.name", "beamslot")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // Spark adds up all of a job's results, though each is stored and let go.
        .setIfMissing("spark.driver.maxResultSize", "0")
        // Its records of finished tasks would otherwise grow with the drops.
        .setIfMissing("spark.ui.retainedTasks", "1000")
        .set(EXECUTOR_OPTIONS, (VECTOR_FLAGS + " " + conf.get(EXECUTOR_OPTIONS, "")).strip());
  }

  /** This jar, and those that hold users' solvers. */
  private static List<String> ownJars() {
    Stream<Class<?>> solvers =
        ServiceLoader.load(SolverProvider.class).stream().map(ServiceLoader.Provider::type);
    return Stream.concat(Stream.of(SparkSettings.class), solvers)
        .map(SparkSettings::origin)
        .filter(path -> path.toString().endsWith(".jar"))
        .map(jar -> jar.toUri().toString())
        .toList();
  }

  private static Path origin(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot tell where " + type + " comes from", e);
    }
  }
}
