package io.github.beamslot.run.spi;

import io.github.beamslot.support.spi.AtomicFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The stored units of a run: a folder per drop, a file per unit. A file is named by the digest of
 * its bytes, which shows any damage, and means that no writer ever changes another's file.
 */
final class UnitStore {
  private static final String SUFFIX = ".json.gz";
  private static final Pattern UNIT_NAME = Pattern.compile("[0-9a-f]{32}\\.json\\.gz");
  private static final Pattern DROP_NAME = Pattern.compile("\\d{6,}");

  private final Path root;

  UnitStore(Path root) {
    this.root = root;
  }

  void write(int drop, byte[] file) {
    AtomicFile.write(folderOf(drop).resolve(nameOf(file)), out -> out.write(file));
  }

  /** Returns a drop's sound units, in an order that depends on their content alone. */
  List<UnitFile> read(int drop, Consumer<Path> damaged) {
    List<UnitFile> units = new ArrayList<>();
    visit(drop, (unit, bytes) -> units.add(unit), damaged);
    return units;
  }

  /** Copies a drop's sound units to another store. */
  void copy(int drop, UnitStore target) {
    visit(drop, (unit, bytes) -> target.write(drop, bytes), damaged -> {});
  }

  void removeLeftovers(int drop) {
    Disk.removeLeftovers(folderOf(drop));
  }

  /** Deletes every unit, and nothing that a user has put among them. */
  void clear() {
    for (Path drop : Disk.list(root, DROP_NAME)) {
      Disk.list(drop, UNIT_NAME).forEach(Disk::delete);
      Disk.removeLeftovers(drop);
      Disk.deleteIfEmpty(drop);
    }
  }

  private void visit(int drop, BiConsumer<UnitFile, byte[]> sound, Consumer<Path> damaged) {
    for (Path file : Disk.list(folderOf(drop), UNIT_NAME)) {
      byte[] bytes = Disk.read(file);
      UnitFile unit = file.endsWith(nameOf(bytes)) ? UnitFile.decode(bytes, file) : null;
      if (unit != null && unit.drop() == drop) {
        sound.accept(unit, bytes);
      } else {
        damaged.accept(file);
      }
    }
  }

  private Path folderOf(int drop) {
    return root.resolve(String.format(Locale.ROOT, "%06d", drop));
  }

  private static String nameOf(byte[] file) {
    return Fingerprints.ofBytes(file) + SUFFIX;
  }
}
