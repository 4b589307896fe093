package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import jcuda.LibUtils;
import jcuda.jcusolver.JCusolverDn;
import org.junit.jupiter.api.Test;

/** JCusolver's Java jar is older than its natives, a mix that JCuda does not promise to work. */
class BindingsTest {
  @Test
  void theNativesHaveEveryFunctionOfJcusolverThatWeCall() throws IOException {
    String name =
        LibUtils.createLibraryFileName(
            LibUtils.createPlatformLibraryName("JCusolver-" + Natives.VERSION));
    String library;
    try (InputStream in = LibUtils.class.getResourceAsStream("/lib/" + name)) {
      Tools.need(in != null, "JCuda has no natives for this platform");
      library = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    }
    String source =
        Files.readString(
            Path.of("src/main/java/io/github/beamslot/kernels/cuda/internal/Libraries.java"));
    List<String> called =
        Pattern.compile("(?<=JCusolverDn\\.)\\w+")
            .matcher(source)
            .results()
            .map(MatchResult::group)
            .toList();
    List<String> declared =
        Arrays.stream(JCusolverDn.class.getDeclaredMethods())
            .filter(method -> Modifier.isNative(method.getModifiers()))
            .map(Method::getName)
            .toList();
    assertThat(called).contains("cusolverDnZpotrfBatched");
    for (String function : called) {
      assertThat(declared).contains(function + "Native");
      assertThat(library.contains("Java_jcuda_jcusolver_JCusolverDn_" + function + "Native\0"))
          .as(function)
          .isTrue();
    }
  }
}
