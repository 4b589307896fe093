package io.github.beamslot.files.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static us.hebi.matlab.mat.format.Mat5.newCell;
import static us.hebi.matlab.mat.format.Mat5.newComplex;
import static us.hebi.matlab.mat.format.Mat5.newMatFile;
import static us.hebi.matlab.mat.format.Mat5.newStruct;
import static us.hebi.matlab.mat.format.Mat5.newWriter;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.Suggestion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * Damaged files are read or refused, and never fail in another way. This module's tests run in a
 * small heap, so that trusting a header fails too. -Dfuzz.rounds makes a longer run.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 300);
  private static final int[] AWKWARD = {0, 1, -1, 14, 15, 1 << 16, 1 << 28, Integer.MAX_VALUE};
  private static final String NPY_TEXT = "0123456789,()'-L[<>cO ";

  @TempDir Path folder;
  private final Random random = new Random(1);

  private interface Wrapper {
    byte[] wrap(byte[] damaged) throws IOException;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain.npy",
        "version3.npy",
        "zip64.npz",
        "deflated.npz",
        "v6.mat",
        "v7.mat",
        "not_numbers.mat",
        "v73.mat",
        "plain.h5"
      })
  void damagedFiles(String name) throws IOException {
    fuzz(Files.readAllBytes(Fixtures.array(name)), damaged -> damaged);
  }

  @ParameterizedTest
  @ValueSource(strings = {"indexes_earliest.h5", "indexes_latest.h5", "structs.mat"})
  void damagedIndexesAndStructs(String name) throws IOException {
    fuzz(Fixtures.hdf5(name), damaged -> damaged);
  }

  @Test
  void damagedStructsInCells() throws IOException {
    Struct users =
        newStruct(1, 2).set("channel", 0, newComplex(1, 2)).set("channel", 1, newComplex(1, 2));
    MatFile content =
        newMatFile().addArray("dataset", newCell(1, 1).set(0, newStruct().set("user", users)));
    Path path = folder.resolve("structs.mat");
    try (Sink sink = Sinks.newStreamingFile(path.toFile())) {
      newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(content);
    }
    fuzz(Files.readAllBytes(path), damaged -> damaged);
  }

  @Test
  void damagedText() throws IOException {
    String text = "# note\n,\"a\",b\n0,(1.5+2j),-1e-3i\n1, 3 - 4i,inf\n2,.5,6\n";
    fuzz(text.getBytes(StandardCharsets.UTF_8), damaged -> damaged);
  }

  @Test
  void damagedArraysInASoundArchive() throws IOException {
    fuzz(
        Files.readAllBytes(Fixtures.array("plain.npy")),
        damaged -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.putNextEntry(new ZipEntry("H.npy"));
            zip.write(damaged);
          }
          return out.toByteArray();
        });
  }

  @Test
  void damagedCellsInASoundlyCompressedVariable() throws IOException {
    byte[] file = Files.readAllBytes(Fixtures.array("v6.mat"));
    ByteBuffer tags = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int last = Mat5.HEADER_BYTES;
    while (last + Mat5.TAG_BYTES + tags.getInt(last + 4) < file.length) {
      last += Mat5.TAG_BYTES + tags.getInt(last + 4);
    }
    fuzz(
        Arrays.copyOfRange(file, last, file.length),
        damaged -> {
          ByteArrayOutputStream packed = new ByteArrayOutputStream();
          try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            out.write(damaged);
          }
          return ByteBuffer.allocate(Mat5.HEADER_BYTES + Mat5.TAG_BYTES + packed.size())
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(file, 0, Mat5.HEADER_BYTES)
              .putInt(15)
              .putInt(packed.size())
              .put(packed.toByteArray())
              .array();
        });
  }

  private void fuzz(byte[] sound, Wrapper wrapper) throws IOException {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThan(150_000_000);
    Path path = folder.resolve("fuzzed");
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      // Overwriting would make ext4 wait for the disk.
      Files.deleteIfExists(path);
      Files.write(path, wrapper.wrap(damage(sound)));
      try (ArrayFile file = ArrayFile.open(path)) {
        assertThat(new Suggestion(file).options()).doesNotContainNull();
        file.leaves().forEach(FuzzTest::readCorners);
      } catch (BadInputException expected) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  private static void readCorners(Variable stored) {
    if (!stored.isNumeric() && !stored.isCells()) {
      return;
    }
    Variable variable = stored.asNumbers();
    int[] shape = variable.shape();
    if (Shapes.entries(shape) > 0) {
      NumericArray array = variable.open();
      int[] count = Arrays.stream(shape).map(length -> Math.min(length, 4)).toArray();
      int[] farCorner = new int[shape.length];
      Arrays.setAll(farCorner, axis -> shape[axis] - count[axis]);
      double[] values = new double[(int) (2 * Shapes.entries(count))];
      array.read(Slice.rowMajor(new int[shape.length], count), values);
      array.read(Slice.rowMajor(farCorner, count), values);
    }
  }

  private byte[] damage(byte[] sound) {
    byte[] bytes = sound.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      // Headers sit at the start, and a zip's directory at the end.
      int near = random.nextInt(Math.min(256, bytes.length - 4));
      int at =
          switch (random.nextInt(4)) {
            case 0 -> near;
            case 1 -> bytes.length - 5 - near;
            default -> random.nextInt(bytes.length - 4);
          };
      switch (random.nextInt(4)) {
        case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 1 -> bytes[at] = (byte) random.nextInt(20);
        case 2 -> bytes[at] = (byte) NPY_TEXT.charAt(random.nextInt(NPY_TEXT.length()));
        default ->
            ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(at & ~3, AWKWARD[random.nextInt(AWKWARD.length)]);
      }
    }
    return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }
}
