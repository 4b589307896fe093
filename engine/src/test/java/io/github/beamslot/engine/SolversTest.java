package io.github.beamslot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolversTest {
  /** Written before there was a built-in solver of its name. */
  public static final class OwnAuto implements SolverProvider {
    @Override
    public String name() {
      return "auto";
    }

    @Override
    public Solver create(SolverOptions options) {
      return Solvers.create("mrt", options);
    }
  }

  @Test
  void aUsersOwnSolverKeepsTheNameOfAYoungerBuiltInOne(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(SolverProvider.class.getName()), OwnAuto.class.getName());
    assertThat(Solvers.shadowNote("auto")).isEmpty();
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
      thread.setContextClassLoader(loader);
      assertThat(Solvers.provider("auto")).isInstanceOf(OwnAuto.class);
      assertThat(Solvers.recommended()).isNotInstanceOf(OwnAuto.class);
      assertThat(Solvers.names()).containsOnlyOnce("auto", "zf");
      assertThat(Solvers.shadowNote("auto").orElseThrow()).contains("OwnAuto");
      assertThat(Solvers.shadowNote("zf")).isEmpty();
    } finally {
      thread.setContextClassLoader(usual);
    }
  }
}
