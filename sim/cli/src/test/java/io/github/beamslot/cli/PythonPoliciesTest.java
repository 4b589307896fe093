package io.github.beamslot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scenarios that name a policy in Python, under Java alone. sim/python tests the rest. */
class PythonPoliciesTest {
  private static final String STUDY = "paper --set algorithms=mine.py:Mine --set slots=1 --out";

  @TempDir Path folder;

  @Test
  void simulateNamesTheCommandThatCanRunIt() {
    Invocation refused = Invocation.of("simulate", STUDY, folder);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("mine.py:Mine", "the beamslot command that pip installs");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void channelsNeedNoPolicy() {
    Path file = folder.resolve("h.npz");
    assertThat(Invocation.of("channel", STUDY, file).status()).isZero();
    assertThat(file).isNotEmptyFile();
  }
}
