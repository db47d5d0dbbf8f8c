package org.lowtide.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.config.Config;
import org.lowtide.core.Network;
import org.lowtide.core.internal.network.Association;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.Carrier;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.network.Transmissions;
import org.lowtide.core.internal.response.CarrierSplit;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

class ArchitectureTest {
  private static final JavaClasses MAIN =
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

  /** Returns the outermost classes that call a method, by their simple names. */
  private static Set<String> callers(Class<?> owner, String methods) {
    return MAIN.stream()
        .flatMap(type -> type.getAccessesFromSelf().stream())
        .filter(
            call ->
                !(call instanceof JavaFieldAccess)
                    && call.getTargetOwner().isEquivalentTo(owner)
                    && call.getName().matches(methods))
        .map(call -> call.getOriginOwner().getName().replaceAll(".*\\.|\\$.*", ""))
        .collect(Collectors.toSet());
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName("org.lowtide.core.internal." + name);
  }

  @Test
  void pointsPickTheirCellsByOneRule() {
    assertThat(callers(Behaviour.class, "biasDb")).containsExactly("RadioNetwork");
    assertThat(callers(Association.class, "better|best"))
        .containsExactlyInAnyOrder(
            "Air", "Association", "RadioNetwork", "Attachments", "UncoordinatedResponse");
  }

  @Test
  void trafficIsSplitAndScheduledInOnePlace() throws ClassNotFoundException {
    assertThat(callers(type("response.Split"), "ask")).containsExactly("Scheduler");
    assertThat(callers(type("response.Attachments"), "shares"))
        .containsExactlyInAnyOrder("CarrierSplit", "UncoordinatedResponse");
    assertThat(callers(CarrierSplit.class, "need"))
        .containsExactlyInAnyOrder("CarrierSplit", "UncoordinatedResponse", "SectorSplit", "Flows");
  }

  /**
   * The slots and the running response estimate interference, and the response has the last word.
   */
  @Test
  void thereIsOneFixedPoint() throws ClassNotFoundException {
    assertThat(callers(type("response.FixedPoint"), "settle")).containsExactly("Response");
    assertThat(callers(Carrier.class, "activity"))
        .containsExactlyInAnyOrder("Links", "Transmissions", "SlotSchedule", "RunningResponse");
    assertThat(callers(Transmissions.class, "loadCoupled"))
        .containsExactlyInAnyOrder("Transmissions", "Plans", "Response");
  }

  /** The other two only write them out. */
  @Test
  void onlyTransitionsReadLeastTimesAndDelays() {
    assertThat(callers(Switching.class, "minAwakeMs|minAsleepMs|wakeDelayMs|energyJ"))
        .containsExactlyInAnyOrder("Transitions", "Assumptions", "CalibrationFiles");
  }

  /**
   * The first five build the network, the next five pick the response and the methods, and the last
   * compares with counters.
   */
  @Test
  void hardlyAnythingAsksWhetherRatesAreMeasured() {
    assertThat(callers(RadioNetwork.class, "measured"))
        .containsExactlyInAnyOrder(
            "RadioNetwork",
            "NetworkLoader",
            "NetworkNotes",
            "Footprints",
            "Layers",
            "Response",
            "UncoordinatedResponse",
            "PlannedResponse",
            "Strategies",
            "Cluster",
            "Agreement");
  }

  @Test
  void everyStrategyIsInTheManualAsItsRowDescribesIt() throws IOException {
    String manual = Files.readString(Cli.ROOT.resolve("docs/strategies.md"));
    for (BuiltIn row : BuiltIn.values()) {
      assertThat(manual).contains("| `" + row.id() + "` | " + row.description() + " |");
    }
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    assertThat(
            MAIN.stream()
                .filter(
                    type ->
                        !type.getPackageName().contains(".internal")
                            && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .map(unit -> unit.getFullName() + ": " + unit.getReturnType().getName()))
        .isNotEmpty()
        .noneMatch(member -> member.contains(".internal"));
  }

  /** Those without arguments are left out, since picocli calls some by reflection. */
  @Test
  void noConstructorIsThereForTestsAlone() {
    assertThat(
            MAIN.stream()
                .flatMap(type -> type.getConstructors().stream())
                .filter(own -> !own.getParameters().isEmpty() && own.getAccessesToSelf().isEmpty()))
        .isEmpty();
  }
}
