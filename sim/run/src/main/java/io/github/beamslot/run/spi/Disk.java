package io.github.beamslot.run.spi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** File operations whose failures are worded for users. */
final class Disk {
  private static final Pattern LEFTOVER = Pattern.compile("\\.beamslot-\\w+\\.tmp");
  private static final Pattern ANY = Pattern.compile(".*", Pattern.DOTALL);

  private Disk() {}

  /** Returns a folder's entries of matching names, sorted; none if there is no such folder. */
  static List<Path> list(Path folder, Pattern names) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> names.matcher(String.valueOf(entry.getFileName())).matches())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw failure("read", folder, e);
    }
  }

  static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw failure("read", file, e);
    }
  }

  static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw failure("delete", file, e);
    }
  }

  /**
   * Gives a file the first free name of {@code 1-NAME}, {@code 2-NAME} and so on, and returns it.
   */
  static Path setAside(Path file) {
    Path free = file;
    for (int number = 1; Files.exists(free); number++) {
      free = file.resolveSibling(number + "-" + file.getFileName());
    }
    try {
      return Files.move(file, free);
    } catch (IOException e) {
      throw failure("rename", file, e);
    }
  }

  static void deleteIfEmpty(Path folder) {
    if (Files.isDirectory(folder) && list(folder, ANY).isEmpty()) {
      delete(folder);
    }
  }

  /** Deletes the half-written files of a process that was killed. */
  static void removeLeftovers(Path folder) {
    list(folder, LEFTOVER).forEach(Disk::delete);
  }

  static FileTime lastModified(Path file) {
    try {
      return Files.getLastModifiedTime(file);
    } catch (IOException e) {
      throw failure("read", file, e);
    }
  }

  static boolean isSame(Path one, Path other) {
    try {
      return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
    } catch (IOException e) {
      throw failure("read", one, e);
    }
  }

  static UncheckedIOException failure(String verb, Path path, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof NoSuchFileException) {
      reason = "it does not exist";
    } else if (cause instanceof FileSystemException named && named.getReason() != null) {
      reason = named.getReason();
    }
    return new UncheckedIOException("cannot " + verb + " " + path + ": " + reason, cause);
  }
}
