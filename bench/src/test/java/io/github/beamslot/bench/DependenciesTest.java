package io.github.beamslot.bench;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.beamslot.kernels.BackendException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the modules to their order. It lives here because this module sees all the others. */
class DependenciesTest {
  private static final String ROOT = "io.github.beamslot.";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.contains("test-classes")
                      && !location.contains("-tests.jar")
                      && !location.contains("jmh_generated"))
          .importPackages("io.github.beamslot");

  @Test
  void dependenciesRunOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("kernels")
        .definedBy(ROOT + "kernels", ROOT + "kernels.internal..")
        .layer("back ends")
        .definedBy(ROOT + "kernels.simd..", ROOT + "kernels.nd4j..", ROOT + "kernels.cuda..")
        .layer("engine")
        .definedBy(ROOT + "engine..")
        .layer("inputs")
        .definedBy(ROOT + "channel..", ROOT + "files..", ROOT + "support..")
        .layer("core")
        .definedBy(ROOT + "sim..", ROOT + "run..")
        .layer("report")
        .definedBy(ROOT + "report..")
        .layer("cli")
        .definedBy(ROOT + "cli..")
        .layer("bench")
        .definedBy(ROOT + "bench..")
        .whereLayer("back ends")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("kernels")
        .mayOnlyBeAccessedByLayers("back ends", "engine", "cli", "bench")
        .whereLayer("engine")
        .mayOnlyBeAccessedByLayers("inputs", "core", "report", "cli", "bench")
        .whereLayer("inputs")
        .mayOnlyBeAccessedByLayers("core", "report", "cli", "bench")
        .whereLayer("core")
        .mayOnlyBeAccessedByLayers("report", "cli", "bench")
        .whereLayer("report")
        .mayOnlyBeAccessedByLayers("cli", "bench")
        .whereLayer("cli")
        .mayOnlyBeAccessedByLayers("bench")
        .whereLayer("bench")
        .mayNotBeAccessedByAnyLayer()
        // Solvers throw it, so it is part of the engine's interface too.
        .ignoreDependency(alwaysTrue(), equivalentTo(BackendException.class))
        .check(PRODUCT);
  }

  @Test
  void theEnginesInternalPackagesHaveNoCycles() {
    slices().matching(ROOT + "engine.internal.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theEngineKnowsNothingOfFilesOrTime() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + "engine..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.time..")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "jdk.incubator.vector.., kernels.simd.. channel.internal.loops",
    "org.nd4j.., kernels.nd4j..",
    "jcuda.., kernels.cuda.."
  })
  void eachNumericalLibraryStaysInItsPlace(String library, String homes) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Arrays.stream(homes.split(" ")).map(ROOT::concat).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }
}
