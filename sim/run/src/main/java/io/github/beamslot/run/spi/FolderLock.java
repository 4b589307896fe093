package io.github.beamslot.run.spi;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.beamslot.engine.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Keeps other processes out of a folder. The system lets go of it if this one is killed. */
final class FolderLock {
  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Makes the folder if need be, and locks it. */
  static FolderLock acquire(Path folder, Consumer<String> warnings) {
    Path file = folder.resolve(".lock");
    FolderLock lock;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      lock = new FolderLock(file, FileChannel.open(file, CREATE, WRITE));
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(
          e.getFile() + " is a file; --out must name a folder, which need not exist", e);
    } catch (IOException e) {
      throw Disk.failure("write", folder, e);
    }
    if (!lock.take(warnings)) {
      lock.release();
      throw new BadInputException(
          "another process is writing to "
              + folder
              + "; wait for it, or choose another --out (each shard needs its own)");
    }
    return lock;
  }

  void release() {
    try {
      channel.close();
    } catch (IOException e) {
      throw Disk.failure("unlock", file, e);
    }
  }

  private boolean take(Consumer<String> warnings) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    } catch (IOException unsupported) {
      // Some clusters' file systems have no locks. Stored units are safe without one.
      warnings.accept("cannot lock " + file + "; do not start a second process on this folder");
      return true;
    }
  }
}
