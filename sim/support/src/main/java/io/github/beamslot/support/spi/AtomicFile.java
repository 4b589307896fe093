package io.github.beamslot.support.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.beamslot.engine.BadInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that appears whole or not at all: it is written under a hidden name ending in {@code .tmp}
 * beside its target, forced to the disk and renamed. Missing folders are made.
 *
 * <p>Failures are {@link UncheckedIOException}s whose message names the target and the cause.
 */
public final class AtomicFile implements AutoCloseable {
  /** Writes a file's bytes. It may close the stream. */
  @FunctionalInterface
  public interface Content {
    /** Writes to a buffered stream. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path target;
  private final Path temporary;

  private AtomicFile(Path target, Path temporary) {
    this.target = target;
    this.temporary = temporary;
  }

  /** Writes a whole file, replacing any of that name. */
  public static void write(Path target, Content content) {
    try (AtomicFile file = begin(target)) {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file.temporary))) {
        content.writeTo(out);
      } catch (IOException e) {
        throw file.failure(e);
      }
      file.commit();
    }
  }

  /** Writes a whole text file in UTF-8, replacing any of that name. */
  public static void writeString(Path target, String text) {
    write(target, out -> out.write(text.getBytes(UTF_8)));
  }

  /** Starts a file that is filled over time. Closing it without {@link #commit} discards it. */
  public static AtomicFile begin(Path target) {
    // A rename would replace a device or a pipe, such as /dev/null.
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new BadInputException("cannot write " + target + ": it is a folder or a device");
    }
    String unique = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), 36);
    Path temporary = target.toAbsolutePath().resolveSibling(".beamslot-" + unique + ".tmp");
    AtomicFile file = new AtomicFile(target, temporary);
    try {
      Path folder = folderOf(temporary);
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      FileChannel.open(temporary, CREATE_NEW, WRITE).close();
    } catch (IOException e) {
      throw file.failure(e);
    }
    return file;
  }

  /** Returns the file to fill, which exists and starts empty. */
  public Path temporary() {
    return temporary;
  }

  /** Gives the file its name. Whatever wrote to it must have been flushed. */
  public void commit() {
    try {
      try (FileChannel channel = FileChannel.open(temporary, WRITE)) {
        channel.force(true);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(e);
    }
    try (FileChannel folder = FileChannel.open(folderOf(temporary), READ)) {
      folder.force(true);
    } catch (IOException ignored) {
      // Windows cannot open a folder. The file is whole either way.
    }
  }

  /** Words a failure to write this file for users. */
  public UncheckedIOException failure(IOException cause) {
    return failure(target.toString(), cause);
  }

  /** Words a failure to write any file for users. */
  public static UncheckedIOException failure(String file, IOException cause) {
    return new UncheckedIOException("cannot write " + file + ": " + reason(cause), cause);
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(temporary);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static Path folderOf(Path absolute) {
    return Objects.requireNonNull(absolute.getParent());
  }

  private static String reason(IOException cause) {
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      return message + " is a file, not a folder";
    } else if (cause instanceof NoSuchFileException) {
      return "its folder is missing and cannot be made";
    } else if (message.contains("No space left") || message.contains("not enough space")) {
      return "the disk is full. Files written before are unharmed; free some space and run again";
    }
    return message;
  }
}
