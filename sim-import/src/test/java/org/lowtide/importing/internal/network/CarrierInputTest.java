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
import org.lowtide.core.Network;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.importing.testing.Workspace;

/** How cells get their carriers, radios and powers. */
class CarrierInputTest {
  private static final String BANDS =
      "carriers={L800: {frequency_mhz: 806}, L1800: {frequency_mhz: 1815, bandwidth_mhz: 20}, N78:"
          + " {frequency_mhz: 3600, bandwidth_mhz: 100}}";
  @TempDir Path folder;
  private Workspace files;

  @BeforeEach
  void writeConfig() {
    files = new Workspace(folder);
    files.write("points.csv", "point,x,y\np,1000,0\n");
    files.write(
        "config.yaml",
        "network: {cells: cells.csv, points: points.csv, default_tier: macro}\n"
            + "tiers: {macro: {shadowing_db: 0}}");
  }

  private Network network(String cells, String... overrides) {
    files.write("cells.csv", cells.replace(';', '\n'));
    return new Workspace(folder).load(overrides).network;
  }

  @ParameterizedTest
  @CsvSource({
    "carrier, l1800, L1800",
    "carrier, 1815, L1800",
    "carrier, 800, L800",
    "band, 1800 MHz, L1800",
    "carrier, 6300, L800",
    "carrier, 640000, N78",
    "frequency, 3.6, N78",
    "frequency, 806000000, L800",
    "EARFCN, 1300, L1800",
    "NR-ARFCN, 161200, L800"
  })
  void aColumnNamesACarrierInAnyUsualWay(String header, String value, String carrier) {
    Network network = network("cell,x,y," + header + ";a,0,0," + value, BANDS);
    assertThat(network.carrierId(network.carrier(0))).isEqualTo(carrier);
  }

  @Test
  void aValueThatFitsNoCarrierOrTwoIsRefused() {
    files.write("cells.csv", "cell,x,y,earfcn\na,0,0,3000\n");
    files.check(BANDS).refused("line 2", "at 2645 MHz", "'L800'");
    files.write("cells.csv", "cell,x,y,carrier\na,0,0,3500\n");
    files.check(BANDS, "carriers.L900.frequency_mhz=930").refused("could be", "earfcn");
    files.write("cells.csv", "cell,x,y\na,0,0\n");
    files.check(BANDS).refused("has no carrier", "tiers.macro.carriers");
  }

  @Test
  void eachCarrierHasItsOwnNoiseAndPathLoss() {
    Network network =
        network(
            "cell,x,y;a,0,0",
            BANDS,
            "tiers.macro.carriers=[L800, L1800]",
            "carriers.L800.tiers.macro.tx_power_dbm=43");
    assertThat(List.of(network.cellId(0), network.cellId(1))).containsExactly("a-L800", "a-L1800");
    assertThat(Decibels.of(network.snr(0, 0)))
        .isCloseTo(43 + 14 - 128.1 - 21 * Math.log10(0.403) - 20 + 95, within(1e-9));
    assertThat(Decibels.of(network.snr(0, 1)))
        .isCloseTo(
            46 + 14 - 128.1 - 21 * Math.log10(0.9075) - 20 + 95 - Decibels.of(2), within(1e-9));
  }

  @Test
  void carriersCountUnaskedAndRadiosOnlyBesideTheirPowers() {
    String cells =
        "cell,x,y,radio,carrier,Direction,site_overhead_w;a,0,0,LTE,L800,90,500;b,0,0,LTE,L1800,90,500";
    assertThat(network(cells).carrierCount()).isEqualTo(2);
    assertThat(files.load().network.cells().get(0).mount().overheadW()).isEqualTo(250);
    assertThat(files.load("network.cells.columns.carrier=off").warnings())
        .contains(
            "2 cells jam each other",
            "'carrier' may hold the band",
            "'Direction' may hold the azimuth");
    assertThat(network(cells, BANDS).radioCount()).isZero();
    assertThat(network(cells, "network.cells.columns.carrier=carrier").carrierCount()).isEqualTo(2);
    assertThat(files.load("network.cells.columns.carrier=carrier").warnings())
        .contains("these are assumed")
        .doesNotContain("jam");
  }

  @Test
  void groupsGiveEachSectorItsRadiosEvenWhereSectorsAreNumberedBySite() {
    Network network =
        network(
            "cell,sector,carrier,x,y;a,1,L800,0,0;b,1,L1800,0,0;c,1,N78,0,0;d,1,L800,900,0",
            BANDS,
            "radio_groups={low: {carriers: [L800, L1800], shared_power_w: 200}}");
    assertThat(IntStream.range(0, 4).map(network::radio)).containsExactly(0, 0, -1, 1);
    assertThat(network.radioId(1)).isEqualTo("d-1-low");
  }

  @Test
  void aRadioWithoutPowersIsRefused() {
    files.write("cells.csv", "cell,x,y,radio\na,0,0,north\n");
    files.write("radios.csv", "radio,shared_power_w\nnorht,100\n");
    files
        .check("network.radios=radios.csv")
        .refused("cells.csv, line 2", "unknown radio 'north'", "'norht'");
  }

  /** The cell draws 280 W at full load. For Piovesan, 46 dBm take 99.527 W of that. */
  @ParameterizedTest
  @CsvSource({
    "tr38864-1, deep, 55, 1",
    "tr38864-1, light, 55, 25",
    "tr38864-2, deep, 48.125, 8.75",
    "piovesan, deep, 180.473, 55.304",
    "piovesan, light, 180.473, 95.526"
  })
  void presetsAreScaledToTheCellsWatts(String model, String depth, double idleW, double asleepW) {
    Network network =
        network(
            "cell,x,y,max_power_w;a,0,0,280",
            "power={model: " + model + ", sleep_depth: " + depth + "}");
    assertThat(
            new double[] {
              network.fixedPowerW(0),
              network.fixedPowerW(0) + network.loadPowerW(0),
              network.sleepPowerW(0)
            })
        .containsExactly(new double[] {idleW, 280, asleepW}, within(1e-3));
  }

  @Test
  void aPresetsTransitionIsSplitOverBothDirectionsUnlessOneIsGiven() {
    RadioNetwork network =
        (RadioNetwork) network("cell,x,y,max_power_w;a,0,0,320", "power.model=tr38864-2");
    assertThat(network.cells().get(0).switching()).isEqualTo(new Switching(85, 5000, 0, 0, false));
    network =
        (RadioNetwork)
            network(
                "cell,x,y,max_power_w;a,0,0,320",
                "power.model=tr38864-2",
                "tiers.macro.wake_delay=0s");
    assertThat(network.cells().get(0).switching().wakeDelayMs()).isZero();
  }

  @Test
  void aMappedColumnOfChannelNumbersDescribesTheCarriersByItself() {
    files.write("cells.csv", "cell,x,y,EARFCN,bandwidth_mhz\na,0,0,6300,10\nb,0,0,1300,20\n");
    assertThat(files.load("network.cells.columns.carrier=EARFCN").facts())
        .contains("10 MHz at 806 MHz", "20 MHz at 1815 MHz");
  }
}
