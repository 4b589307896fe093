package io.github.beamslot.run.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.support.spi.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The files of a run's folder, and the rules for which run may write there. */
final class RunFolder {
  static final String SCENARIO = "scenario.toml";
  private static final String MANIFEST = "run.json";
  private static final String REPORT = "report.html";
  private static final String FIGURES = "figures";

  private final Path path;

  RunFolder(Path path) {
    this.path = path;
  }

  Path path() {
    return path;
  }

  UnitStore units() {
    return new UnitStore(path.resolve("drops"));
  }

  /** Returns the manifest, or nothing if it is missing or damaged. */
  Optional<Manifest> manifest() {
    Path file = path.resolve(MANIFEST);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      JsonNode tree = Format.JSON.readTree(Disk.read(file));
      Format.requireReadable(tree.path("format").asInt(), file);
      return tree.isObject()
          ? Optional.of(Format.JSON.treeToValue(tree, Manifest.class))
          : Optional.empty();
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  Manifest requireManifest() {
    return manifest()
        .orElseThrow(
            () -> {
              if (Files.exists(path.resolve(MANIFEST))) {
                return new BadInputException(
                    path.resolve(MANIFEST)
                        + " is damaged; the simulate command that made it will mend it");
              }
              String why = Files.exists(path) ? "it has no " + MANIFEST : "it does not exist";
              return new BadInputException(path + " is not a run's folder: " + why);
            });
  }

  void write(Manifest manifest) {
    AtomicFile.write(
        path.resolve(MANIFEST),
        out -> Format.JSON.writerWithDefaultPrettyPrinter().writeValue(out, manifest));
  }

  void writeScenario(Manifest manifest) {
    AtomicFile.writeString(path.resolve(SCENARIO), manifest.scenario());
  }

  /** Tells whether the run can go here without a row of any table being lost. */
  boolean isExtendedBy(Manifest wanted) {
    return manifest().map(wanted::covers).orElseGet(() -> conflict(wanted).isEmpty());
  }

  /**
   * Makes this the folder of a run. The caller holds its lock. Tables stay as they are until new
   * ones replace them, so that a full disk costs nothing.
   *
   * @param force whether to delete what the folder holds, rather than continue or refuse
   */
  void claim(Manifest wanted, List<Path> inputs, boolean force, Consumer<String> warnings) {
    for (Path input : inputs) {
      if (ownFiles().anyMatch(own -> Disk.isSame(own, input))) {
        throw new BadInputException(
            "the run would overwrite its own input " + input + "; choose another --out");
      }
    }
    saveUsersOwnTables(warnings);
    if (force) {
      units().clear();
      ownFiles().forEach(Disk::delete);
    } else {
      requireContinuation(wanted, warnings);
    }
    Disk.removeLeftovers(path);
    write(wanted);
    if (!Files.exists(path.resolve(SCENARIO))) {
      writeScenario(wanted);
    }
  }

  /** Release 0.1 wrote none of these tables, so in its folders they are the user's own work. */
  void saveUsersOwnTables(Consumer<String> warnings) {
    if (manifest().filter(held -> held.revisions().isEmpty()).isEmpty()) {
      return;
    }
    for (Table table :
        List.of(Table.COMPARISONS, Table.SUPPORTED_LOAD, Table.CAPACITY, Table.MCS)) {
      Path file = path.resolve(table.fileName());
      if (Files.exists(file)) {
        warnings.accept(file + " is not this run's table; it is kept as " + Disk.setAside(file));
      }
    }
  }

  private void requireContinuation(Manifest wanted, Consumer<String> warnings) {
    Optional<String> conflict = conflict(wanted);
    if (conflict.isPresent()) {
      throw new BadInputException(
          path + " " + conflict.get() + "; choose another --out, or add --force to replace it");
    }
    if (!isExtendedBy(wanted)) {
      warnings.accept(
          path
              + " holds more drops or cases than are asked for; they stay stored, but the tables"
              + " will leave them out");
    }
  }

  private Optional<String> conflict(Manifest wanted) {
    Manifest held = manifest().orElse(null);
    if (held == null) {
      return hasScenarioOf(wanted)
          ? Optional.empty()
          : Stream.concat(ownFiles(), Stream.of(path.resolve(FIGURES)))
              .filter(Files::exists)
              .findFirst()
              .map(file -> "already has " + file.getFileName() + ", which is not this run's");
    }
    if (!wanted.hasCasesOf(held) && !held.hasCasesOf(wanted)) {
      return Optional.of(
          "holds a different run (" + Difference.between(held, wanted, "there", "here") + ")");
    }
    if (!wanted.hasShardOf(held)) {
      String part = held.shard().equals(Shard.WHOLE) ? "a whole run" : "shard " + held.shard();
      return Optional.of("holds " + part + ", and shard " + wanted.shard() + " needs its own");
    }
    return Optional.empty();
  }

  /** A file from an earlier release lacks the keys that have been added since. */
  private boolean hasScenarioOf(Manifest wanted) {
    Path file = path.resolve(SCENARIO);
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try {
      return Scenario.parse(new String(Disk.read(file), UTF_8), path, List.of())
          .toToml()
          .equals(wanted.scenario());
    } catch (BadInputException noScenario) {
      return false;
    }
  }

  /** The manifest is last, so that a folder half cleared is still known for what it was. */
  private Stream<Path> ownFiles() {
    return Stream.concat(
            Stream.of(Table.values()).map(Table::fileName), Stream.of(REPORT, SCENARIO, MANIFEST))
        .map(path::resolve);
  }
}
