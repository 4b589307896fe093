package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What can be said of the shipped PTX without a compiler. {@code .ci/check-ptx} says the rest. */
class PtxTest {
  private final String ptx = Device.ptx();

  @Test
  void itWasMadeFromThePresentSource() throws IOException, NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    try (Stream<Path> sources = Files.list(Tools.ROUTINES)) {
      for (Path source : sources.sorted().toList()) {
        digest.update(Files.readAllBytes(source));
      }
    }
    assertThat(ptx.lines().findFirst())
        .as("the first line, which .ci/check-ptx --write renews")
        .hasValue("// Source: " + HexFormat.of().formatHex(digest.digest()));
  }

  @Test
  void itsRoutinesHaveTheSignaturesThatLauncherAssumes() {
    assertThat(matches("\\.entry (\\w+)", ptx))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(Routine.values()).map(Routine::symbol).toList());
    assertThat(matches("\\.entry \\w+\\(([^)]*)", ptx))
        .allSatisfy(
            list ->
                assertThat(matches("\\.param \\.(\\w+)", list))
                    .isNotEmpty()
                    .isSubsetOf("u64", "f64"));
  }

  @Test
  void itsThreadsCooperateOnlyInWaysThatTheStandInsEmulate() {
    assertThat(matches("(?m)^\\s*(?:@!?%p\\d+ )?([a-z]+)[.\\s]", ptx))
        .contains("bar", "fma")
        .doesNotContain("atom", "red", "shfl", "vote", "membar");
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
