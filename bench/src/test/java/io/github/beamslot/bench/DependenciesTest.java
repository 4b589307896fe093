package io.github.beamslot.bench;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.beamslot.kernels.BackendException;
import java.util.Arrays;
import java.util.List;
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
        .layer("api")
        .definedBy(ROOT + "policy..")
        .layer("policies")
        .definedBy(ROOT + "policies..")
        .layer("core")
        .definedBy(ROOT + "sim..")
        .layer("run")
        .definedBy(ROOT + "run..")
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
        .mayOnlyBeAccessedByLayers(
            "inputs", "api", "policies", "core", "run", "report", "cli", "bench")
        .whereLayer("inputs")
        .mayOnlyBeAccessedByLayers("core", "run", "report", "cli", "bench")
        .whereLayer("api")
        .mayOnlyBeAccessedByLayers("policies", "core", "run", "report", "cli", "bench")
        .whereLayer("policies")
        .mayOnlyBeAccessedByLayers("core")
        .whereLayer("core")
        .mayOnlyBeAccessedByLayers("run", "report", "cli", "bench")
        .whereLayer("run")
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

  /** A module is known by the folder or the jar that its classes were read from. */
  @Test
  void noModuleUsesAnothersInternalPackages() {
    List<Dependency> internal =
        PRODUCT.stream()
            .flatMap(user -> user.getDirectDependenciesFromSelf().stream())
            .filter(use -> resideInAPackage(ROOT + ".internal..").test(target(use)))
            .toList();
    assertThat(internal).isNotEmpty();
    assertThat(
            internal.stream()
                .filter(use -> !module(use.getOriginClass()).equals(module(target(use)))))
        .isEmpty();
  }

  @Test
  void theBuiltInPoliciesUsePublicApiAlone() {
    classes()
        .that()
        .resideInAnyPackage(ROOT + "policies..", ROOT + "policy")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            ROOT + "policies..", ROOT + "policy", ROOT + "engine", "java..", "org.jspecify..")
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

  private static JavaClass target(Dependency use) {
    return use.getTargetClass().getBaseComponentType();
  }

  private static String module(JavaClass type) {
    String address = type.getSource().orElseThrow().getUri().toString();
    return address.substring(0, address.lastIndexOf(ROOT.replace('.', '/')));
  }
}
