package io.github.beamslot.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FullHeapTest {
  /** Overloads one link, in a JVM of its own. */
  static final class Overload {
    private Overload() {}

    public static void main(String[] args) {
      Drops.first(
          Drops.ONE_LINK,
          "output.packets=false",
          "output.slots=false",
          "slots=100000",
          "traffic.arrivals_per_slot=1000",
          "qos.discard_late=false");
    }
  }

  @Test
  void aBacklogThatFillsTheHeapSaysSo() throws IOException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Overload.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("the backlog filled the memory in slot", "qos.discard_late = true");
  }
}
