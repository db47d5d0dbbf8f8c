package org.lowtide.importing.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.testing.Workspace;

/** Sites and signal levels in the forms that planning tools and regulators publish. */
class SiteFormsTest {
  @TempDir Path folder;

  private Workspace with(String cells) {
    Workspace files = new Workspace(folder);
    files.write("c", cells.replace(';', '\n'));
    files.write(
        "config.yaml",
        "network: {cells: c, default_tier: macro, pixels: {size_m: 300}}\n"
            + "simulation: {duration: 1m}");
    return files;
  }

  private RadioNetwork network(String... keys) {
    return new Workspace(folder).load(keys).network;
  }

  /** Each has two cells 1 km apart: 0.009 degrees of latitude, or 3,281 feet. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          cell,lat,lon;a,45°00'00"N,9°30'W;b,45 0 32.4,9W30'00''                    | seed=1
          cell,lat_lon;a,45°0'0"S 9°0'0"E;b,45°0'32.4"S 9°0'0"E                     | seed=1
          cell,x,y;a,987000,210000;b,990281,210000                                  | network.cells.crs=EPSG:2263
          cell,x,y;a,0,8399738;b,2000,8399738                                       | network.cells.crs=3857
          cell,x,y;a,9,45;b,9,45.009                                                | network.cells.crs=EPSG:4326
          cell,X (ft),Y (ft);a,0,0;b,3281,0                                         | seed=1
          cell,x,y,height;a,0,0,0;c,#N/A,#N/A,9;b,1000,0,30;Total,,,39              | seed=1
          cell,x,y,height;a,0,0,tall;b,1000,0,low                                   | network.cells.columns.height_m=off
          site,cell,x,y;s,1,0,0;t,1,1000,0                                          | network.cells.columns.cell=[site, cell]
          <kml><Placemark><name>a</name><Point><coordinates>9,45,0</coordinates></Point></Placemark><Placemark><name>b</name><Point><coordinates>9,45.009</coordinates></Point></Placemark></kml> | seed=1
          {"features":[{"geometry":null},{"geometry":{"type":"Point","coordinates":[9,45]}},{"geometry":{"type":"MultiPoint","coordinates":[[9,45.008],[9,45.01]]}}]} | seed=1
          """)
  void positionsAreTrue(String cells, String key) {
    with(cells);
    List<Cell> read = network(key).cells();
    assertThat(read).hasSize(2);
    assertThat(read.get(0).position().distanceM(read.get(1).position()))
        .isCloseTo(1000, within(4.0));
  }

  @Test
  void whatCannotBeTrustedIsRefused() {
    with("cell,x,y;a,5000,5000;b,6000,5000")
        .check("network.cells.crs=EPSG:999999")
        .refused("is unknown", "network.cells.crs");
    with("cell,x,y;a,9.1,45.1;b,9.2,45.1;c,11.5,46.3;d,11.6,46.3")
        .check()
        .refused("If they are degrees");
    with("cell,lat,lon;a,9°30'E,45°0'N").check().refused("swapped");
    with("cell,x,y,h (dBm);a,0,0,30")
        .check("network.cells.columns.height_m=4")
        .refused("is in 'dBm'", "height_m.unit");
    with("site,cell,x,y;s,1,0,0;t,1,1000,0").check().refused("[site, cell]");
  }

  @ParameterizedTest
  @CsvSource({
    "rx_power_dbm,-65",
    "rx_power (dBW),-95",
    "rx_power [mW],3.16228e-7",
    "RSRP (dBm),-92.7815"
  })
  void levelsAreConvertedAndPointsMayBePositions(String header, String value) {
    with("cell;a").write("rx", "x,y,cell," + header + "\n1.50,2,a," + value + "\n");
    RadioNetwork network = network("network.pixels=null", "network.rx_power=rx");
    assertThat(network.pointId(0)).isEqualTo("1.5/2");
    assertThat(network.snr(0, 0)).isCloseTo(1000, within(0.1));
  }
}
