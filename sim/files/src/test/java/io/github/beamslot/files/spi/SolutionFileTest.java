package io.github.beamslot.files.spi;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.Fixtures;
import io.github.beamslot.files.internal.array.Variable;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

class SolutionFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"out.npz", "out.mat"})
  void paddingIsCompressedAndTheFileHoldsWhatMemoryDoes(String name) throws IOException {
    ProblemFile problems = links(300);
    Path path = folder.resolve(name);
    SolutionArrays arrays = new SolutionArrays(problems, true);
    List<Integer> order = new ArrayList<>(IntStream.range(0, 300).boxed().toList());
    Collections.shuffle(order, new Random(5));
    try (SolutionFile file = new SolutionFile(path, problems, "test", true)) {
      for (int sample : order) {
        Solution solution = solution(sample, sample == 7 ? 1000 : 3);
        file.put(sample, problem(problems), solution, 0.5);
        arrays.put(sample, problem(problems), solution, 0.5);
      }
      assertThat(file.commit()).isEmpty();
    }
    assertThat(Files.size(path)).isLessThan(300 * 1000 * Double.BYTES / 10);
    assertThat(arrays.shape("objective")).containsExactly(300, 1000);
    assertThat(arrays.values("objective")).endsWith(301, 301);
    for (String variable : List.of("rate", "iterations", "seconds", "objective")) {
      assertThat(real(path, variable)).as(variable).isEqualTo(arrays.values(variable));
    }
    if (name.endsWith(".mat")) {
      try (MatFile file = Mat5.readFromFile(path.toFile())) {
        assertThat(file.getMatrix("objective").getDouble(299, 999)).isEqualTo(301);
      }
    }
  }

  /** 3000 rows of 100,000 would take 2.4 GB. */
  @Test
  void historiesTooLargeForMatlabAreStoredWithoutPadding() {
    ProblemFile problems = links(3000);
    Path path = folder.resolve("out.mat");
    try (SolutionFile file = new SolutionFile(path, problems, "test", true)) {
      for (int sample = 2999; sample >= 0; sample--) {
        file.put(sample, problem(problems), solution(sample, sample == 1 ? 100_000 : 2), 0);
      }
      assertThat(file.commit()).singleElement().asString().contains("2.4 GB", "objective_values");
    }
    assertThat(real(path, "rate")).hasSize(3000).endsWith(2999);
    assertThat(real(path, "objective_lengths")).startsWith(2, 100_000, 2);
    assertThat(real(path, "objective_values"))
        .hasSize(105_998)
        .startsWith(0, 1, 1, 2, 3)
        .endsWith(2999, 3000);
  }

  @Test
  void aJobThatStopsKeepsItsFinishedSamplesUnderANewName() throws IOException {
    ProblemFile problems = links(5000);
    Path earlier = Files.writeString(folder.resolve("out.partial.npz"), "an earlier job's");
    try (SolutionFile file = new SolutionFile(folder.resolve("out.npz"), problems, "test", true)) {
      for (int sample : new int[] {4, 0, 2500}) {
        file.put(sample, problem(problems), solution(sample, 2), 0);
      }
      assertThat(file.saveFinished().orElseThrow()).contains("3 finished samples of 5000");
      assertThat(file.saveFinished()).isEmpty();
    }
    Path saved = folder.resolve("out.partial2.npz");
    assertThat(real(saved, "sample")).containsExactly(0, 4, 2500);
    assertThat(real(saved, "rate")).containsExactly(0, 4, 2500);
    assertThat(real(saved, "objective")).containsExactly(0, 1, 4, 5, 2500, 2501);
    assertThat(earlier).hasContent("an earlier job's");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  private static ProblemFile links(int samples) {
    InputArrays arrays =
        new InputArrays("test").put("H", new int[] {samples}, false, new double[samples]);
    ChannelFile file = ChannelFile.of(arrays, new ChannelFile.Options(null, "sample", false));
    return new ProblemFile(file, ProblemFileTest.powers("1", "1"));
  }

  private static Problem problem(ProblemFile problems) {
    return problems.read(0, new double[2]).build();
  }

  /** A stand-in whose values are its sample's number, and whose history counts up from that. */
  private static Solution solution(int sample, int historyLength) {
    return (Solution)
        Proxy.newProxyInstance(
            Solution.class.getClassLoader(),
            new Class<?>[] {Solution.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "precoders", "receivers" -> new double[] {sample, -sample};
                  case "objective" ->
                      IntStream.range(sample, sample + historyLength).asDoubleStream().toArray();
                  case "iterations" -> historyLength - 1;
                  case "converged" -> true;
                  case "kktResidual" -> 0.0;
                  case "backend" -> "none";
                  default -> new double[] {sample};
                });
  }

  private static double[] real(Path path, String name) {
    try (ArrayFile file = ArrayFile.open(path)) {
      Variable variable = file.find(name).orElseThrow();
      double[] values = Fixtures.values(variable);
      return IntStream.range(0, values.length / 2).mapToDouble(i -> values[2 * i]).toArray();
    }
  }
}
