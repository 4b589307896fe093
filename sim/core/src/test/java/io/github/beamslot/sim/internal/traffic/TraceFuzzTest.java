package io.github.beamslot.sim.internal.traffic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceFuzzTest {
  private static final int HEAP_MB = 48;

  @Test
  void damagedFilesAreReadOrRefusedUnderASmallHeap(@TempDir Path folder)
      throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + HEAP_MB + "m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Damage.class.getName(),
                folder.resolve("trace.csv").toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
  }

  /** Reads damaged traces, in a JVM of its own. */
  static final class Damage {
    private Damage() {}

    public static void main(String[] args) throws IOException {
      Path file = Path.of(args[0]);
      changeBytes(file);
      // A quote that is never closed, line ends that were lost, and endless comments.
      runOn(file, "1,\"5\n", "1,5\n");
      runOn(file, "", "0.001,1200,");
      runOn(file, "", "# 1,5\n");
    }

    private static void changeBytes(Path file) throws IOException {
      Random random = new Random(3);
      byte[] alphabet = ",;\t \"\n\r.-+e#9:\u0000\u00ff".getBytes(ISO_8859_1);
      List<String> traces =
          List.of(TimedTraceTest.CAPTURE, "1200,1.67e-02\n600,0.0167\n900,12:00:01.5\n");
      int refused = 0;
      for (int trial = 0; trial < 1500; trial++) {
        byte[] bytes = traces.get(trial % 2).getBytes(UTF_8);
        for (int change = random.nextInt(4); change >= 0; change--) {
          bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
        }
        Files.write(file, bytes);
        try {
          assertThat(TimedTraceTest.read(file, trial % 2 == 0 ? "" : "bytes=0 gap=1", 1))
              .matches("\\d+,\\d+,\\d+( \\d+,\\d+,\\d+){0,4}");
        } catch (BadInputException refusal) {
          refused++;
        }
      }
      assertThat(refused).isBetween(500, 1450);
    }

    /** Follows good rows with a damaged one that is as large as the heap. */
    private static void runOn(Path file, String start, String repeated) throws IOException {
      try (Writer out = Files.newBufferedWriter(file)) {
        out.write("time,bytes\n" + "0,5\n".repeat(200) + start);
        String megabyte = repeated.repeat((1 << 20) / repeated.length());
        for (int written = 0; written < HEAP_MB; written++) {
          out.write(megabyte);
        }
      }
      assertThatThrownBy(() -> TimedTraceTest.read(file, "", 1))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("line 202: no row ends within");
    }
  }
}
