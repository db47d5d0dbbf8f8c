package org.lowtide.importing.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

class NetworkLoaderTest {
  @TempDir Path folder;

  private Workspace with(String cells) {
    return new Workspace(folder)
        .table("cells", cells)
        .table("points", "point,x,y;p,300,400")
        .config(
            "network: {cells: cells, points: points, default_tier: macro}",
            "tiers: {macro: {shadowing_db: 0}}");
  }

  private Workspace generated(String layout) {
    return new Workspace(folder).config("network: {layout: " + layout + "}");
  }

  private Workspace counted(String cells, String names) {
    return new Workspace(folder)
        .table(
            "t",
            Stream.of(cells.split(" "))
                .map(cell -> ";T0," + cell + ",1,0.1")
                .collect(Collectors.joining("", "time,cell,mbps,load", "")))
        .config(
            "network: {rates: measured, cell_names: " + names + "}",
            "traffic: {file: t, interval: 1h}",
            "simulation: {duration: 1h}");
  }

  private static List<String> mounts(RadioNetwork network) {
    return network.cells().stream()
        .map(
            cell ->
                cell.id()
                    + " "
                    + cell.mount().sector()
                    + " "
                    + network.carrierId(cell.mount().carrier()))
        .toList();
  }

  @Test
  void aLayoutHasMacrosAndThenPicos() {
    Imported imported = generated("{picos_per_cell: 1, points: 2}").load("network.demand_mbps=4");
    assertThat(imported.network.cells())
        .extracting(Cell::id)
        .containsExactly("m1", "m2", "m3", "p4", "p5", "p6");
    assertThat(imported.network.points()).extracting(TestPoint::id).containsExactly("t1", "t2");
    assertThat(imported.loaded.ownDemandMbps().orElseThrow()).containsExactly(4, 4);
    assertThat(imported.facts())
        .contains("1 three-sector site,", "6 cells (3 'macro', 3 'pico'), 2 points")
        .doesNotContain("sharing", "carrier");
    generated("{rings: 99}").check().refused("too many cells");

    generated("{isd_m: 100}").check().refused("Raise isd_m");
  }

  @Test
  void aLayoutsMacrosHaveEveryCarrierAndItsPicosTheLast() {
    RadioNetwork network =
        generated("{picos_per_cell: 1, points: 1}").load("carriers={A: {}, B: {}}").network;
    assertThat(network.cellsOn(0)).hasSize(3);
    assertThat(network.cellsOn(1)).hasSize(6);
  }

  /** The point is 500 m away: 46 + 14 - 128.1 - 37.6 lg 0.5 - 20 dBm, over a noise of -95. */
  @Test
  void theNotesGiveTheAreaAndThePointsInTrouble() {
    Imported near = with("cell,x,y;a,0,0;b,-100,50").load();
    assertThat(near.facts())
        .contains("400 m east to west, 400 m north to south", "0 unreachable points, 0 more below");
    assertThat(near.warnings()).isEmpty();
    Imported weak = with("cell,x,y,tx_power_dbm;a,0,0,17").load("tiers.pico.max_power_w=1");
    assertThat(weak.warnings()).contains("almost unreachable", "no cell has this tier");
    assertThat(weak.facts()).contains("0 unreachable points, 1 more below");
    assertThat(with("cell,tier,x,y,tx_power_dbm;a,macro,0,0,18.5").load().warnings()).isEmpty();
    assertThat(
            with("cell,x,y,tx_power_dbm;a,0,0,17")
                .load("radio={link: capped, fading: none}")
                .warnings())
        .contains("no cell can reach these points");
  }

  @Test
  void cellsOnOneSpotShareASectorByAzimuthAndTheirSitesOverhead() {
    Imported imported =
        with("cell,x,y,azimuth,carrier,site_overhead_w;a,0,0,0,A,90;b,0,0,0,B,30;c,0,0,120,A,0;d,50,0,0,A,8")
            .load(
                "carriers={A: {tiers: {femto: {max_power_w: 1}}}, B: {}, C: {}}",
                "operation.always_awake=c",
                "radio_groups={unit: {shared_power_w: 9, carriers: A}, none: {shared_power_w: 1,"
                    + " tiers: pico}}");
    assertThat(mounts(imported.network)).containsExactly("a a A", "b a B", "c c A", "d d A");
    assertThat(imported.network.cells())
        .extracting(cell -> cell.mount().overheadW())
        .containsExactly(30.0, 30.0, 30.0, 8.0);
    assertThat(imported.network.cells())
        .extracting(cell -> cell.switching().pinned())
        .containsExactly(false, false, true, false);
    assertThat(imported.facts())
        .contains("'A': 3 cells, 10 MHz", "'B': 1 cell", "3 sectors; 3 radios for 3 cells");
    assertThat(imported.notes.warnings()).hasSize(3);
    assertThat(imported.warnings())
        .contains("no cell is on 'C'", "no cell has the tier 'femto'", "the group does nothing");
  }

  @Test
  void aRadioHasItsRowsValuesOrElseThePresets() {
    Imported imported =
        with("cell,x,y,radio;a,0,0,r;b,90,0,s")
            .table(
                "radios",
                "radio,shared_power_w,sleep_power_w,wake_delay_s,switch_energy_j,colour;r,100,100,1.5,900,red;s,110,,,,red;t,1,,,,red")
            .load("network.radios=radios", "power.model=tr38864-1");
    assertThat(imported.network.radios())
        .containsExactly(
            new Radio("r", new PowerModel(100, 0, 100), new Switching(900, 1500, 0, 0, false)),
            new Radio("s", new PowerModel(110, 0, 2), new Switching(1, 25, 0, 0, false)));
    assertThat(imported.warnings()).contains("left out: 't'", "'colour'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          cell,x,y,radio;a,0,0,r               | r,5,6       | network.radios=radios | more dormant than awake
          cell,x,y,radio;a,0,0,r               | r,5,1;r,5,1 | network.radios=radios | 'r' is listed twice
          cell,x,y;a,0,0                       | r,5,1       | network.radios=radios | no column of radios
          cell,x,y,radio;a,0,0,r               | r,5,1       | network.cells.columns.radio=radio | has no powers
          cell,x,y;a,0,0                       | r,5,1       | radio_groups={u: {shared_power_w: 1}, v: {shared_power_w: 1}} | one radio only
          cell,x,y;a,0,0                       | r,5,1       | radio_groups={u: {shared_power_w: 1, sleep_power_w: 2}} | more dormant than awake
          cell,x,y;a,0,0                       | r,5,1       | tiers.macro.carriers=L8 | The config has no 'carriers'
          cell,x,y,max_power_w,sleep_power_w;a,0,0,5,6 | r,5,1 | seed=1              | more asleep than at full load
          cell,x,y,max_power_w;a,0,0,90        | r,5,1       | power.model=piovesan  | too little to feed its amplifiers
          cell,x,y,tier;a,0,0,mast;b,9,9,roof  | r,5,1       | seed=1                | the tier 'roof' has no defaults
          cell,x,y,carrier,bandwidth_mhz;a,0,0,A,10;b,9,9,A,20 | r,5,1 | network.cells.columns.carrier=carrier | another bandwidth
          cell,x,y,carrier,bandwidth_mhz;a,0,0,A,0 | r,5,1   | network.cells.columns.carrier=carrier | '0' is no bandwidth
          cell,x,y;a,0,0;b,9,9;c,400000,0      | r,5,1       | seed=1                | 'c' lies 400 km from the middle
          cell,x,y;a,2e9,0                     | r,5,1       | seed=1                | too large to be metres
          cell,x,y;a,9.1,45.1;b,9.2,45.1       | r,5,1       | seed=1                | all positions lie within 1 m
          cell,x,y;a,0,0                       | r,5,1       | network.cells.bbox={west: 1} | all 1 row lie outside the box
          cell,x,y;a,0,0;a,0,0                 | r,5,1       | seed=1                | The rows are equal
          cell,x,y;a,0,0;a,9,9                 | r,5,1       | seed=1                | Only if no other table names them
          cell,x,y,note;a,0,0,1;a,0,0,2        | r,5,1       | seed=1                | one cell listed again
          cell,lat,lon;a,5000,400              | r,5,1       | seed=1                | If these are metres
          cell,lat_lon;a,45                    | r,5,1       | seed=1                | is not a latitude and a longitude
          cell,height;a,5                      | r,5,1       | seed=1                | no positions among its columns
          """)
  void aNetworkThatCannotBeIsRefused(String cells, String radios, String key, String cause) {
    with(cells)
        .table("radios", "radio,shared_power_w,sleep_power_w;" + radios)
        .check(key)
        .refused(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x,y;0,0                                 | seed=1                            | numbered c1, c2, ...
          cell,x,y,colour;a,0,0,red               | seed=1                            | 'colour'
          cell,x,y;a,0,0                          | network.default_tier=null         | taken as macro
          cell,x,y;a,0,0;a,9,9;a,20,20            | network.cells.duplicate_ids=first | 2 rows with a repeated id dropped: 'a'
          cell,x,y;a,0,0;a,9,9                    | network.cells.duplicate_ids=number | 1 row with a repeated id renamed: 'a'
          cell,x,y;a,0,0;b,,                      | seed=1                            | without a position dropped
          cell,x,y,height;a,0,0,0                 | seed=1                            | took the tier's height
          cell,x,y;a,10.5,45;b,60,50              | seed=1                            | within the range of degrees
          cell,x,y,tx_power_dbm;a,0,0,47.1        | power.model=earth                 | transmits more than its EARTH
          cell,x,y,azimuth;a,0,0,0;b,0,0,360      | seed=1                            | Give each a carrier or an azimuth_deg
          """)
  void whatLooksWrongGetsOneWarning(String cells, String key, String warning) {
    assertThat(with(cells).load(key).notes.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void earthsPowersPayForUpToOneDecibelMoreThanTheirChainsGive() {
    assertThat(with("cell,x,y,tx_power_dbm;a,0,0,47").load("power.model=earth").warnings())
        .isEmpty();
  }

  /** The macro is heard at -88.1 dBm at 1 km, and at -68.44 at 300 m, the area's edge. */
  @Test
  void theCoveredAreaIsSampledAroundTheCells() {
    BitSet awake = Sets.of(new int[] {0});
    Workspace files = with("cell,x,y;a,0,0");
    assertThat(files.load("operation.coverage_dbm=-69").loaded.area().share(CellStates.of(awake)))
        .isOne();
    double halfway = -88.1 - 37.6 * Math.log10(0.15);
    assertThat(
            files
                .load("operation.coverage_dbm=" + halfway)
                .loaded
                .area()
                .share(CellStates.of(awake)))
        .isCloseTo(0.25, within(0.01));

    assertThat(
            generated("{picos_per_cell: 0, points: 1}")
                .load("tiers.macro.shadowing_db=0", "operation.coverage_dbm=-200")
                .loaded
                .area()
                .share(CellStates.of(awake)))
        .isOne();
  }

  @Test
  void pixelsAreTheSquaresCentresWithinReachRowByRow() {
    assertThat(
            with("cell,x,y;a,250,-150")
                .load("network.points=null", "network.pixels={size_m: 100, reach_m: 100}")
                .network
                .points())
        .extracting(TestPoint::position)
        .containsExactly(
            new Position(250, -250),
            new Position(150, -150),
            new Position(250, -150),
            new Position(350, -150),
            new Position(250, -50));
    with("cell,x,y;a,0,0")
        .check("network.points=null", "network.pixels={size_m: 100, reach_m: 10}")
        .refused("no pixel lies within");
  }

  /** A degree at 45 degrees north is 111,132 m of latitude and 78,847 m of longitude. */
  @Test
  void thePlaneTouchesAtTheNearestQuarterDegreeAndWestIsNegative() {
    Imported imported =
        with("cell,lat,lon;a,45°0'36\"N,9°30'W").table("points", "point,lat,lon;p,45,-9.51").load();
    assertThat(imported.facts()).contains("around latitude 45.01000, longitude -9.50000");
    assertThat(imported.network.cellPositionM(0))
        .containsExactly(new double[] {0, 1111.32}, within(0.1));
    assertThat(imported.network.pointPositionM(0))
        .containsExactly(new double[] {-788.47, 0}, within(0.1));
  }

  @Test
  void aSystemsMetresBecomeTrueOnes() {
    Workspace files =
        with("cell,x,y;a,500000,5000000").table("points", "point,x,y;p,500300,5000400");
    RadioNetwork network = files.load("network.cells.crs=EPSG:32632").network;
    // On its meridian, UTM shows lengths at 0.9996 of their size.
    assertThat(network.pointPositionM(0)[1] - network.cellPositionM(0)[1])
        .isCloseTo(400 / 0.9996, within(0.02));
    files.check("network.cells.crs=EPSG:4326").refused("lies outside EPSG:4326");
  }

  @Test
  void aNamesNumberCountsThroughTheSectorsAndThenTheCarriers() {
    Imported imported = counted("X4 X1 X2 Y3", "{pattern: '(?<site>.)(?<number>.)'}").load();
    assertThat(mounts(imported.network))
        .containsExactly("X1 X-1 1", "X2 X-2 1", "X4 X-1 2", "Y3 Y-3 1");
    assertThat(imported.demand(0)).containsExactly(2, 1, 1);
    assertThat(imported.warnings())
        .contains("nothing draws any power asleep")
        .doesNotContain("without a sector");
    counted("X0", "{pattern: '(?<site>.)(?<number>.)'}")
        .check()
        .refused("is not a whole one from 1");
    counted("X12", "{pattern: '(?<site>.)(?<number>.)'}")
        .check()
        .refused("does not match the whole name 'X12'");
  }

  @Test
  void aNameMayGiveTheSectorTheCarrierAndTheRadio() {
    Imported imported =
        counted(
                "XaL1800r XaL800r",
                "{pattern: '(?<site>.)(?<sector>.)(?<carrier>L\\d+)(?<radio>.)'}")
            .load("power.model=earth", "traffic.time_zone=UTC");
    assertThat(mounts(imported.network)).containsExactly("XaL800r X-a L800", "XaL1800r X-a L1800");
    assertThat(imported.loaded.carriers())
        .extracting(CarrierSettings::frequencyMhz)
        .containsExactly(800.0, 1800.0);
    assertThat(imported.network.radios()).extracting(Radio::id).containsExactly("X-r");
    assertThat(imported.warnings()).isEmpty();
  }

  @Test
  void cellsThatNothingGroupsAreSectorsOfTheirOwn() {
    Imported imported =
        counted("a b", "null")
            .table("m", "time,cell,energy_wh;T0,a,1;T1,a,1")
            .load("power.meter=m");
    assertThat(mounts(imported.network)).containsExactly("a a 1", "b b 1");
    assertThat(imported.network.radios()).extracting(Radio::id).containsExactly("a", "b");
    assertThat(imported.warnings()).contains("can take the traffic of 2 cells");
    assertThat(mounts(counted("XA1 XA2", "{pattern: '(?<sector>.)(?<carrier>.).'}").load().network))
        .containsExactly("XA1 X A", "XA2 X A#2");
    counted("XA1 XA2", "{pattern: '(?<sector>.)(?<carrier>.).'}")
        .check("carriers={A: {}}")
        .refused("two cells on the carrier");
  }

  @ParameterizedTest
  @CsvSource({"1.4, 72", "20, 1200", "100, 3240"})
  void rsrpIsRaisedByTheBandsSubcarriers(double bandwidthMhz, int subcarriers) {
    Imported imported =
        with("cell;a;b;c")
            .table("rx", "point,cell,rsrp;p,a,-100;p,a,-100;p,b,-999")
            .load("network.rx_power=rx", "radio.bandwidth_mhz=" + bandwidthMhz);
    double noiseMw = Math.pow(10, -16.5) * bandwidthMhz * 1e6;
    assertThat(imported.network.snr(0, 0))
        .isCloseTo(1e-10 * subcarriers / noiseMw, withinPercentage(1e-6));
    assertThat(imported.network.snr(0, 2)).isZero();
    assertThat(imported.warnings())
        .contains(
            "RSRP is the power of one subcarrier",
            "1 row dropped as exact duplicates",
            "no row for 1 pair ");
    assertThat(imported.facts()).contains("no positions", "replace the propagation model");
    with("cell;a")
        .table("rx", "point,what,rsrp;p,a,-100;p,a,-90")
        .check("network.rx_power=rx")
        .refused("line 3", "a duplicate row for point 'p' and cell 'a'");
  }
}
