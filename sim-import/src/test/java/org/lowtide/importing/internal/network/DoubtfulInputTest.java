package org.lowtide.importing.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.testing.Workspace;

/** Input that is known to give wrong figures is refused, and the key that is named settles it. */
class DoubtfulInputTest {
  private static final String APART = "cell,tier,x_m,y_m;a,macro,0,0;b,macro,300,0";
  private static final String COUNTERS = "network={rates: measured, cells: cells.csv}";

  @TempDir Path folder;
  private Workspace files;

  @BeforeEach
  void write() {
    files =
        new Workspace(folder)
            .table("cells.csv", APART)
            .table("points.csv", "point,x_m,y_m;u,50,50;v,250,0")
            .config(
                "version: 2",
                "network: {cells: cells.csv, points: points.csv}",
                "simulation: {duration: 2h, period: 1h, step: 1h}");
  }

  /** Asserts a refusal, a warning in its place where asked for, and neither once it is settled. */
  private void isDoubted(String words, String settling, String... overrides) {
    Function<String, String[]> with =
        more -> Stream.concat(Stream.of(overrides), Stream.of(more)).toArray(String[]::new);
    files.check(overrides).refused(words, "set doubts to 'warn'");
    assertThat(files.load(with.apply("doubts=warn")).warnings()).contains(words);
    assertThat(files.load(with.apply("version=1")).network.cellCount()).isPositive();
    assertThat(files.load(with.apply(settling)).network.cellCount()).isPositive();
  }

  @Test
  void cellsThatJamEachOther() {
    files.table("cells.csv", "cell,tier,x_m,y_m,facing;a,macro,0,0,0;b,macro,0,0,120");
    isDoubted("jam each other", "network.cells.columns.azimuth_deg=facing");
  }

  @Test
  void bandsThatTheTableHoldsAreNeverMerged() {
    files.table("cells.csv", "cell,tier,x_m,y_m,Used band;a,macro,0,0,L800;b,macro,0,0,L1800");
    files.check("version=1").refused("jam each other", "'Used band' may hold the band");
    assertThat(files.load("network.cells.columns.carrier=Used band").network.carrierCount())
        .isEqualTo(2);
    assertThat(files.load("version=1", "network.cells.columns.carrier=off").warnings())
        .contains("jam each other");
  }

  @Test
  void cellsWhoseIdlePowerLiesInUnknownRadios() {
    files
        .table("cells.csv", "cell,tier,x_m,y_m,radio,fixed_share;a,macro,0,0,r,0;b,macro,300,0,r,0")
        .table("radios.csv", "radio,shared_power_w;r,100");
    isDoubted("draw nothing when idle", "network.radios=radios.csv");
    assertThat(files.load("network.cells.columns.fixed_share=off").network.radioCount()).isZero();
  }

  @Test
  void tooFewLinks() {
    assertThat(files.load("network.links_per_point=4").network.cellCount()).isEqualTo(2);
    isDoubted(
        "so few links",
        "network.links_per_point=32",
        "network={layout: {rings: 1}, links_per_point: 31}");
  }

  @Test
  void aTransmitPowerThatWouldBeThePowerDrawn() {
    files.table("cells.csv", "cell,tier,x_m,y_m,Max Power (W);a,macro,0,0,80;b,pico,300,0,5");
    isDoubted(
        "'a' would draw 80 W at full load, and send 40 W", "network.cells.columns.tx_power_dbm=5");
    assertThat(
            files
                .load("network.cells.columns.max_power_w=5")
                .network
                .cells()
                .get(0)
                .power()
                .fullW())
        .isEqualTo(80);
    assertThat(
            files
                .table("cells.csv", "cell,tier,x_m,y_m,max_power_w;a,macro,0,0,84")
                .load()
                .warnings())
        .doesNotContain("would draw");
  }

  @Test
  void aSmallCellThatWouldBeAMacro() {
    files.table(
        "cells.csv", "cell,x_m,y_m,tx_power_dbm,kind;a,0,0,46,Macro site;b,300,0,33,Small Cell");
    isDoubted("'b' sends 33 dBm", "network.cells.columns.tier=kind");
    assertThat(files.load("network.cells.columns.tier=kind").network.cells())
        .extracting(cell -> Math.rint(cell.power().fixedW()))
        .containsExactly(260.0, 14.0);
    assertThat(files.load("network.default_tier=pico").network.cellCount()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "band | 20 | 3 | '20', '3' are not known | carriers={20: {frequency_mhz: 806}, 3:"
            + " {frequency_mhz: 1842}}",
        "band | G900 | L1800 | 'G900' are of GSM or UMTS | network.cells.where={band: {not: G900}}",
        "band | UMTS2100 | L1800 | 'UMTS2100' are of GSM or UMTS | carriers={UMTS2100: {technology:"
            + " lte}, L1800: {}}",
        "frequency,RAT | 942,3G | 1815,4G | '3G' are of GSM or UMTS | network.cells.where={RAT:"
            + " 4G}",
        "earfcn,bw | 6300,20 | 1300,100 | '1300' would be 100 MHz wide | carriers={6300: {}, 1300:"
            + " {bandwidth_mhz: 20}}",
        "frequency,bw | 816,50 | 1815,100 | '816' would be 50 MHz wide | carriers={816:"
            + " {bandwidth_mhz: 10}, 1815: {}}"
      })
  void carriersThatAreNotWhatTheyAreTakenFor(
      String header, String first, String second, String words, String settling) {
    files.table(
        "cells.csv",
        "cell,tier,x_m,y_m," + header + ";a,macro,0,0," + first + ";b,macro,0,0," + second);
    isDoubted(words, settling);
  }

  @Test
  void aRadioMapNeedsFrequenciesOnlyToFindItsCoverageLayer() {
    files
        .table("cells.csv", "cell,tier,carrier;a,macro,A;b,macro,B")
        .table("rx.csv", "point,cell,rx_power_dbm;u,a,-60;u,b,-70");
    assertThat(files.load("network.rx_power=rx.csv").warnings())
        .contains("the lowest carrier is a guess");
    assertThat(
            files
                .load("network.rx_power=rx.csv", "carriers={A: {always_awake: true}, B: {}}")
                .warnings())
        .doesNotContain("a guess");
  }

  @Test
  void trafficWithoutAUnit() {
    files.table("traffic.csv", "time,point,value;T0,u,1;T1,u,2");
    isDoubted("no clear unit", "traffic.unit=Mbit/s", "traffic.file=traffic.csv");
  }

  @Test
  void gapsThatAddMuchTraffic() {
    files.table(
        "traffic.csv", "time,point,demand_mbps;T0,u,1;T0,v,1;T1,v,1;T2,u,1;T2,v,1;T3,u,1;T3,v,1");
    isDoubted("1 value missing", "traffic.gaps=hold", "traffic.file=traffic.csv");
  }

  private void counters(String first, String second) {
    files
        .table("cells.csv", "cell,tier,sector,carrier;a,macro,s,A;b,macro,s,B")
        .table(
            "traffic.csv",
            IntStream.range(0, 8)
                .mapToObj(
                    hour ->
                        ";T"
                            + hour
                            + ",a,"
                            + (hour == 1 ? first : "5,0.2,1")
                            + ";T"
                            + hour
                            + ",b,"
                            + (hour == 1 ? second : "5,0.2,1"))
                .collect(Collectors.joining("", "time,cell,demand_mbps,load,available", "")));
  }

  @Test
  void theCarrierThatAloneNeverSleptIsTheCoverageLayer() {
    counters("0,0,0", "5,0.2,1");
    assertThat(files.load(COUNTERS, "traffic.file=traffic.csv").network.cells())
        .filteredOn(cell -> cell.switching().pinned())
        .extracting(Cell::id)
        .containsExactly("b");
  }

  @Test
  void zerosThatMayBeSleep() {
    counters("5,0.2,1", "0,0,1");
    isDoubted(
        "count as awake",
        "traffic.file.columns.asleep=off",
        COUNTERS,
        "traffic.file=traffic.csv",
        "carriers={A: {always_awake: true}, B: {}}");
  }

  private double[] levelsDbm(String header, String near, String far, String column) {
    files.table("rx.csv", "point,cell," + header + ";u,a," + near + ";v,a," + far);
    RadioNetwork network =
        files.load(
                "version=1",
                "network.rx_power={path: rx.csv, columns: {rx_power_dbm: {name: "
                    + header
                    + column
                    + "}}}")
            .network;
    return Vectors.of(
        2,
        k -> Math.max(-300, Decibels.of(network.snr(k, 0)) + network.carriers().get(0).noiseDbm()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rss | 1e-9 | 0.0 | no negative value | , unit: W | -60 | -300",
        "rx_power_dbm | 1e-6 | 1e-7 | no negative value | , unit: mW | -60 | -70",
        "rss | 1e-10 | 1e-11 | no negative value | , unit: W, scale: 10 | -60 | -70",
        "path_gain | -106 | -116 | by its header | , offset: 46 | -60 | -70",
        "Loss | 106 | 116 | by its header | , scale: -1, offset: 46 | -60 | -70",
        "rss | -60 | 0 | line 3 | , unit: dBm | -60 | 0"
      })
  void aRadioMapOfAnotherQuantity(
      String header,
      String near,
      String far,
      String words,
      String keys,
      double nearDbm,
      double farDbm) {
    assertThatThrownBy(() -> levelsDbm(header, near, far, ""))
        .hasMessageContainingAll("rx.csv", words, "network.rx_power.columns.rx_power_dbm.unit");
    assertThat(levelsDbm(header, near, far, keys))
        .containsExactly(new double[] {nearDbm, farDbm}, within(1e-9));
  }

  @Test
  void aRadioMapNeedsNoKeyWhereItsHeaderOrItsValuesTell() {
    assertThat(levelsDbm("rss_w", "1e-9", "0", ""))
        .containsExactly(new double[] {-60, -300}, within(1e-9));
    assertThat(levelsDbm("rss", "2", "-70", ""))
        .containsExactly(new double[] {2, -70}, within(1e-9));
  }
}
