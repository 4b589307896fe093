package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.beamslot.engine.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** An open file of named arrays. Its format is told by its content, never by its name. */
public final class ArrayFile implements AutoCloseable {
  /** The formats that can be read. */
  public enum Format {
    NPY("NumPy .npy"),
    NPZ("NumPy .npz"),
    MAT5("MATLAB v5"),
    MAT73("MATLAB v7.3"),
    HDF5("HDF5"),
    CSV("CSV"),
    MEMORY("memory");

    private final String title;

    Format(String title) {
      this.title = title;
    }

    /** Returns whether indices count from 1, and trailing axes of length 1 are dropped. */
    public boolean isMatlab() {
      return this == MAT5 || this == MAT73;
    }

    @Override
    public String toString() {
      return title;
    }
  }

  /** The name given to the one array of an .npy or CSV file. */
  public static final String ONLY_ARRAY = "H";

  private static final String HDF5_MAGIC = "\u0089HDF\r\n\u001a\n";
  private static final String OCTAVE_TEXT = "# Created by Octave";
  private static final String LFS_POINTER = "version https://git-lfs";
  private static final int HDF5_USER_BLOCK = 512;
  private static final int MAT5_VERSION_AT = 124;

  private final Scratch scratch = Scratch.inTemporaryFolder();
  private final List<Closeable> resources = new ArrayList<>();
  private final Format format;
  private final List<Variable> variables;
  private final List<String> warnings = new ArrayList<>();

  private ArrayFile(List<Variable> variables) {
    format = Format.MEMORY;
    this.variables = variables;
  }

  private ArrayFile(Path path) {
    try {
      FileBytes file = openBytes(path);
      int headLength = (int) Math.min(file.size(), HDF5_USER_BLOCK + HDF5_MAGIC.length());
      String head = ISO_8859_1.decode(file.read(0, headLength, BIG_ENDIAN)).toString();
      format = formatOf(head);
      variables =
          switch (format) {
            case NPY -> {
              Bytes first = file.slice(0, Math.min(file.size(), Npy.LONGEST_HEADER));
              yield List.of(Npy.read(ONLY_ARRAY, first, file.size(), () -> file, scratch));
            }
            case NPZ -> keep(new Npz(path, file.size(), scratch)).variables();
            case MAT5 ->
                new Mat5(head.charAt(MAT5_VERSION_AT) == 0 ? LITTLE_ENDIAN : BIG_ENDIAN, scratch)
                    .variables(new CachedBytes(file));
            case MAT73, HDF5 ->
                Hdf5.variables(
                    file,
                    head.startsWith(HDF5_MAGIC) ? 0 : HDF5_USER_BLOCK,
                    format.isMatlab(),
                    scratch);
            case CSV -> List.of(CsvMatrix.read(ONLY_ARRAY, file, scratch, warnings::add));
            case MEMORY -> throw new IllegalStateException("no file has this format");
          };
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Opens a file and reads its headers. */
  public static ArrayFile open(Path path) {
    return within(path, () -> new ArrayFile(path));
  }

  /** Takes arrays in memory for the variables of a file. */
  public static ArrayFile of(List<Variable> variables) {
    return new ArrayFile(variables);
  }

  /** Does some work, and starts the message of any refusal with the file or variable. */
  public static <T> T within(Object place, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new BadInputException(place + ": " + e.getMessage(), e);
    }
  }

  /** Returns the format. */
  public Format format() {
    return format;
  }

  /** Returns the variables, in the file's order. */
  public List<Variable> variables() {
    return variables;
  }

  /** Returns what was doubtful in the file itself. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns a variable, or what a path such as {@code data.H} or {@code runs{2}.H} leads to. Of two
   * with one name it is the later, as in NumPy and MATLAB.
   */
  public Optional<Variable> find(String name) {
    for (int i = variables.size() - 1; i >= 0; i--) {
      if (variables.get(i).name().equals(name)) {
        return Optional.of(variables.get(i));
      }
    }
    return VariablePaths.follow(name, this);
  }

  /** Returns the variables with each struct replaced by its fields, and those by theirs. */
  public List<Variable> leaves() {
    return VariablePaths.leaves(variables);
  }

  @Override
  public void close() {
    try (scratch) {
      for (Closeable resource : resources) {
        resource.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static BadInputException damaged(Throwable cause) {
    String detail = cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")";
    return new BadInputException("it is truncated or damaged" + detail, cause);
  }

  private FileBytes openBytes(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(
          Files.exists(path) ? "it is a folder or a pipe, not a file" : "there is no such file");
    }
    try {
      FileChannel channel = keep(FileChannel.open(path));
      return new FileBytes(channel, path.toString(), 0, channel.size());
    } catch (IOException e) {
      String reason = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new BadInputException("it cannot be read: " + reason, e);
    }
  }

  private <T extends Closeable> T keep(T resource) {
    resources.add(resource);
    return resource;
  }

  private static Format formatOf(String head) {
    if (head.startsWith(Npy.MAGIC)) {
      return Format.NPY;
    } else if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      return Format.NPZ;
    } else if (head.startsWith(HDF5_MAGIC) || head.startsWith(HDF5_MAGIC, HDF5_USER_BLOCK)) {
      return head.startsWith("MATLAB") ? Format.MAT73 : Format.HDF5;
    } else if (head.startsWith("\0\1IM", MAT5_VERSION_AT)
        || head.startsWith("\1\0MI", MAT5_VERSION_AT)) {
      return Format.MAT5;
    } else if (CsvMatrix.isText(head) && !isOtherText(head)) {
      return Format.CSV;
    }
    throw new BadInputException(whatElse(head));
  }

  private static boolean isOtherText(String head) {
    return Stream.of("MATLAB ", "\u0080", OCTAVE_TEXT, LFS_POINTER).anyMatch(head::startsWith);
  }

  private static String whatElse(String head) {
    if (head.isEmpty()) {
      return "the file is empty";
    } else if (head.startsWith("MATLAB")) {
      return "it starts as a MATLAB file does, but is truncated or damaged";
    } else if (head.startsWith("\u0080")) {
      return "it is a Python pickle, which can run code and is never loaded; use numpy.savez";
    } else if (head.startsWith(OCTAVE_TEXT)) {
      return "it is in Octave's text format; use save -v7";
    } else if (head.startsWith(LFS_POINTER)) {
      return "it is a Git LFS pointer, not the data; run git lfs pull";
    }
    return "it is not a NumPy (.npy, .npz), MATLAB (-v6, -v7, -v7.3), HDF5 or CSV file";
  }
}
