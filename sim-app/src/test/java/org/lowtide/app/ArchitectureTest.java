package org.lowtide.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.lowtide.config.internal.config.Config;
import org.lowtide.core.Network;
import org.lowtide.core.internal.network.PowerModel;

class ArchitectureTest {
  static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("test-classes") && !place.contains("-tests.jar"))
          .importPackages("org.lowtide");

  @Test
  void modulesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("org.lowtide.core..")
        .layer("traffic")
        .definedBy("org.lowtide.traffic..")
        .layer("optimizer")
        .definedBy("org.lowtide.optimizer..")
        .layer("config")
        .definedBy(resideInAPackage("org.lowtide.config..").or(equivalentTo(InputException.class)))
        .layer("import")
        .definedBy("org.lowtide.importing..")
        .layer("app")
        .definedBy(
            resideInAPackage("org.lowtide.app..").and(not(equivalentTo(InputException.class))))
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("traffic")
        .mayOnlyAccessLayers("core")
        .whereLayer("optimizer")
        .mayOnlyAccessLayers("core")
        .whereLayer("config")
        .mayOnlyAccessLayers("core", "traffic", "optimizer")
        .whereLayer("import")
        .mayOnlyAccessLayers("core", "traffic", "optimizer", "config")
        .check(MAIN);
  }

  @Test
  void internalPackagesHaveNoCycles() {
    slices().matching("org.lowtide.(*).internal.(*)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void theModelTouchesNoFilesAndOnlyTheBindingTouchesTheSolver() {
    noClasses()
        .that()
        .resideInAnyPackage("org.lowtide.core..", "org.lowtide.traffic..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..")
        .check(MAIN);
    classes()
        .that()
        .resideOutsideOfPackage("..highs")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackages("com.sun.jna..", "org.apache.spark..")
        .check(MAIN);
  }

  @Test
  void onlyTheSettingsLookKeysUpByName() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..config", "..settings")
        .should()
        .callMethod(Config.class, "at", String.class)
        .orShould()
        .callMethod(Config.class, "child", String.class)
        .check(MAIN);
  }

  /** Other classes may build a cell's powers or describe them, but never add them up. */
  @Test
  void onlyTheEnergyModelWorksOutWatts() {
    DescribedPredicate<JavaMethodCall> readsPower =
        DescribedPredicate.describe(
            "reads a power",
            call ->
                (call.getName().matches("(fixed|load|sleep)PowerW")
                        && call.getTargetOwner().isAssignableTo(Network.class))
                    || call.getTargetOwner().isEquivalentTo(PowerModel.class));
    noClasses()
        .that()
        .resideOutsideOfPackages("..energy", "..network")
        .and()
        .doNotHaveSimpleName("Assumptions")
        .should()
        .callMethodWhere(readsPower)
        .check(MAIN);
  }
}
