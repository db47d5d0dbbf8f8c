package org.lowtide.importing.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.config.internal.settings.OperationSettings;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.service.Promise;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** What a config gets that states no assumptions. The values are those of the manual's table. */
class FieldDefaultsTest {
  private static final String CELLS =
      "cell,tier,x_m,y_m,azimuth_deg,carrier;low,macro,0,0,0,L800;high,macro,0,0,0,N3500;"
          + "other,macro,0,0,180,N3500;small,pico,90,90,,L800";

  @TempDir Path folder;
  private Workspace files;

  @BeforeEach
  void write() {
    files =
        new Workspace(folder)
            .table("cells.csv", CELLS)
            .table("points.csv", "point,x_m,y_m;u,50,50")
            .config("version: 2", "network: {cells: cells.csv, points: points.csv}");
  }

  private static Cell cell(Imported loaded, String id) {
    return loaded.network.cells().stream()
        .filter(own -> own.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  private List<String> pinned(String... overrides) {
    return files.load(overrides).network.cells().stream()
        .filter(own -> own.switching().pinned())
        .map(Cell::id)
        .toList();
  }

  private List<String> signals(String... overrides) {
    Imported loaded = files.load(overrides);
    return IntStream.range(0, 2)
        .mapToObj(
            c ->
                loaded.loaded.carriers().get(c).link().name()
                    + " "
                    + loaded.network.carriers().get(c).idleRadiation())
        .toList();
  }

  @Test
  void aCarriersTechnologyChoosesItsSignalUnlessAKeyDoes() {
    assertThat(signals()).containsExactly("lte-2x2 0.095", "mimo-4x4 0.01");
    assertThat(signals("radio.link=capped")).containsExactly("capped 0.095", "capped 0.01");
    assertThat(signals("radio.idle_radiation=0")).containsExactly("lte-2x2 0.0", "mimo-4x4 0.0");
    assertThat(
            signals(
                "radio.link=capped",
                "carriers={L800: {technology: nr}, N3500: {link: lte-1x1, technology: lte}}"))
        .containsExactly("capped 0.01", "lte-1x1 0.095");
    assertThat(signals("assumptions=paper")).containsExactly("shannon 0.0", "shannon 0.0");
    assertThat(signals("version=1")).containsExactly("shannon 0.0", "shannon 0.0");
    assertThat(signals("version=1", "assumptions=field")).isEqualTo(signals("version=null"));
  }

  @Test
  void aCellAtHalfLoadRadiatesByTheExponent() {
    // 0.5 to the power 1.3 is 0.406126.
    assertThat(files.load().network.carriers().get(0).activity(0.5))
        .isCloseTo(0.095 + 0.905 * 0.406126, within(1e-6));
    assertThat(files.load("radio.load_exponent=2").network.carriers().get(0).activity(0.5))
        .isCloseTo(0.095 + 0.905 * 0.25, within(1e-12));
    assertThat(files.load().network.behaviour().loadCoupled()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seed=1 | low | 260 | 448 | 150",
        "tiers.macro.max_power_w=896 | low | 520 | 896 | 300",
        "tiers.macro={max_power_w: 896, tx_power_dbm: 49} | low | 520 | 896 | 300",
        "tiers.macro={max_power_w: 520, fixed_share: 0.1} | low | 52 | 520 | 30",
        "tiers.macro.fixed_share=0.5 | low | 224 | 448 | 129.2308",
        "tiers.macro={max_power_w: 896, sleep_power_w: 7} | low | 520 | 896 | 7",
        "tiers.macro.tx_power_dbm=56 | low | 260 | 2140 | 150",
        "tiers.macro.earth.chains=4 | low | 520 | 708 | 300",
        "tiers.pico.tx_power_dbm=24 | small | 13.6 | 14.64 | 8.6",
        "tiers.pico.tx_power_dbm=34 | small | 13.6 | 24 | 8.6",
        "power.model=paper | low | 439 | 439 | 0"
      })
  void earthsPowersFollowWhatIsGiven(
      String override, String id, double idleW, double fullW, double sleepW) {
    Imported loaded = files.load(override);
    PowerModel power = cell(loaded, id).power();
    assertThat(new double[] {power.fixedW(), power.fullW(), power.sleepW()})
        .containsExactly(new double[] {idleW, fullW, sleepW}, within(1e-4));
    assertThat(loaded.warnings()).doesNotContain("EARTH");
  }

  @Test
  void versionOneKeepsEarthsSleepPowerWhateverIsGiven() {
    Imported loaded =
        files.load(
            "version=1",
            "power.model=earth",
            "tiers.macro.max_power_w=896",
            "radio_groups.r.shared_power_w=260");
    assertThat(cell(loaded, "low").power().sleepW()).isEqualTo(150);
    assertThat(loaded.network.radios().get(0).power().sleepW()).isZero();
    assertThat(cell(loaded, "low").switching()).isEqualTo(Switching.FREE);
  }

  private static List<Number> rules(Switching own) {
    return List.of(own.energyJ(), own.wakeDelayMs(), own.minAwakeMs());
  }

  @Test
  void switchingIsPaidOnceByTheCellOrByItsRadio() {
    assertThat(rules(cell(files.load(), "high").switching()))
        .containsExactly(3000.0, 30_000L, 1_800_000L);
    assertThat(rules(cell(files.load(), "small").switching())).containsExactly(200.0, 10_000L, 0L);
    assertThat(rules(cell(files.load("tiers.pico.like=macro"), "small").switching()))
        .containsExactly(3000.0, 30_000L, 1_800_000L);
    assertThat(
            rules(
                cell(files.load("tiers.macro={wake_delay: 1s, min_awake: 0s}"), "high")
                    .switching()))
        .containsExactly(3000.0, 1000L, 0L);
    assertThat(cell(files.load("power.model=tr38864-1"), "high").switching().wakeDelayMs())
        .isEqualTo(25);
    assertThat(cell(files.load("power.model=piovesan"), "high").switching().wakeDelayMs())
        .isEqualTo(30_000);

    Imported shared = files.load("radio_groups.r.shared_power_w=130");
    assertThat(rules(cell(shared, "high").switching())).containsExactly(0.0, 0L, 1_800_000L);
    assertThat(rules(shared.network.radios().get(0).switching()))
        .containsExactly(3000.0, 30_000L, 0L);
    assertThat(shared.network.radios().get(0).power().sleepW()).isEqualTo(75);
  }

  @Test
  void theLowestCarrierOfEachMacroSectorStaysAwake() {
    assertThat(pinned()).containsExactlyInAnyOrder("low", "other");
    assertThat(pinned("carriers={N3500: {always_awake: true}, L800: {}}"))
        .containsExactlyInAnyOrder("low", "high", "other");
    assertThat(pinned("carriers={N3500: {}, L800: {always_awake: false}}"))
        .containsExactly("other");
    assertThat(pinned("tiers.macro.always_awake=false")).isEmpty();
    assertThat(pinned("operation.keep_lowest_carrier=false")).isEmpty();
    assertThat(files.load().warnings()).doesNotContain("no cell may sleep");
    assertThat(files.load("network.cells={path: cells.csv, where: {cell: low}}").warnings())
        .contains("no cell may sleep", "operation.keep_lowest_carrier");
  }

  /** The first cell stands at the origin, and points at 350 degrees on L800. */
  @ParameterizedTest
  @CsvSource({
    "'macro,0,0,352,L1800', true",
    "'macro,0,0,20,L1800', true",
    "'macro,0,0,21,L1800', false",
    "'macro,-18,24,350,L1800', true",
    "'macro,30,0,350,L1800', true",
    "'macro,19,24,350,L1800', false",
    "'macro,0,0,,L1800', false",
    "'macro,0,0,352,L800', false",
    "'micro,0,0,352,L1800', false"
  })
  void cellsThatStandAndPointAlmostAlikeFormASector(String second, boolean together) {
    files.table(
        "cells.csv", "cell,tier,x_m,y_m,azimuth_deg,carrier;a,macro,0,0,350,L800;b," + second);
    RadioNetwork network = files.load().network;
    assertThat(network.sectorId(0).equals(network.sectorId(1))).isEqualTo(together);
  }

  @Test
  void aCellJoinsTheNearestSectorThatLacksItsCarrier() {
    files.table(
        "cells.csv",
        "cell,tier,x_m,y_m,azimuth_deg,carrier;a,macro,0,0,0,L800;b,macro,0,0,40,L800;c,macro,1,0,25,L1800;d,macro,2,0,25,L1800");
    assertThat(files.load().network.cells())
        .extracting(cell -> cell.mount().sector())
        .containsExactly("a", "b", "b", "a");
    assertThat(pinned()).containsExactly("a", "b");
  }

  @Test
  void sectorsThatShareANameEachKeepTheirLowestCarrier() {
    files.table(
        "cells.csv",
        "cell,tier,x_m,y_m,sector,carrier;a,macro,0,0,1,L800;b,macro,0,0,1,L1800;c,macro,200,0,1,L800");
    assertThat(pinned()).containsExactly("a", "c");
  }

  @Test
  void withoutFrequenciesThePinnedCarrierIsTheLowest() {
    files.table("cells.csv", CELLS.replace("L800", "A").replace("N3500", "B"));
    assertThat(pinned("doubts=warn", "carriers={A: {}, B: {always_awake: true}}"))
        .containsExactlyInAnyOrder("high", "other");
  }

  @Test
  void theAssumedPromiseAndCoverageGiveWayToTheConfigsOwn() {
    OperationSettings usual = files.load().settings.operation();
    assertThat(usual.promise()).contains(new Promise(10, 0.8));
    assertThat(usual.coverage().orElseThrow().wholeArea()).isTrue();
    assertThat(usual.coverage().orElseThrow().levelDbm(() -> 46)).isEqualTo(-84);
    assertThat(files.load("operation.max_load=1").settings.operation().promise()).isEmpty();
    assertThat(files.load("service.keep_ratio=0.5").settings.operation().promise())
        .contains(new Promise(Double.POSITIVE_INFINITY, 0.5));
    assertThat(
            files
                .load("operation.coverage_dbm=-95")
                .settings
                .operation()
                .coverage()
                .orElseThrow()
                .levelDbm(() -> 46))
        .isEqualTo(-95);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seed=2 | false",
        "strategies=search | false",
        "doubts=warn | false",
        "power.model=earth | false",
        "radio.link=lte-2x2 | false",
        "service={min_user_mbps: 10, keep_ratio: 0.8} | false",
        "service.keep_ratio=0.5 | true",
        "operation.coverage_dbm=-90 | true",
        "radio.link=capped | true",
        "carriers={L800: {link: capped}, N3500: {}} | true",
        "tiers.macro.min_awake=1m | true"
      })
  void aConfigKnowsWhetherItDepartsFromItsAssumptions(String override, boolean departs) {
    assertThat(files.load(override).settings.departsFromAssumptions()).isEqualTo(departs);
  }
}
