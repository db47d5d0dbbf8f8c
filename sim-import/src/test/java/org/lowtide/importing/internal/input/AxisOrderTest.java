package org.lowtide.importing.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** Each table puts one cell in a known city, whichever column holds its easting. */
class AxisOrderTest {
  @TempDir Path folder;

  private Imported load(String cells, String crs, String... overrides) {
    return new Workspace(folder)
        .table("cells", cells)
        .config("network: {cells: {path: cells, crs: 'EPSG:" + crs + "'}, pixels: {size_m: 200}}")
        .load(overrides);
  }

  /** In EPSG:2180, 21° east has an easting of 637 km, and 52.2° north a northing of 484 km. */
  @Test
  void xIsTheNorthingWhereTheSystemSaysSoUnlessAKeyOrAHeaderDoesNot() {
    String warsaw = "around latitude 52\\.2\\d+, longitude (20\\.99|21\\.00)";
    Imported surveyed = load("cell,X,Y;A,484000,636600", "2180");
    assertThat(surveyed.facts()).containsPattern(warsaw);
    assertThat(surveyed.warnings()).contains("X was read as the northing. Either is possible");

    Imported named =
        load("cell,X,Y;A,636600,484000", "2180", "network.cells.columns={x_m: X, y_m: Y}");
    assertThat(named.facts()).containsPattern(warsaw);
    assertThat(named.warnings()).contains("X was read as the easting");

    Imported plain = load("cell,easting,northing;A,636600,484000", "2180");
    assertThat(plain.facts()).containsPattern(warsaw);
    assertThat(plain.warnings()).doesNotContain("defines X");
  }

  /**
   * In Gauss-Krüger's zone 3, 9° east has an easting of 3,500 km, and 50° north a northing of 5,540
   * km.
   */
  @ParameterizedTest
  @CsvSource({"5540300, 3500100, true", "3500100, 5540300, false"})
  void onlyOneOfTwoValuesMayFitTheZone(int x, int y, boolean swapped) {
    Imported imported = load("cell,X,Y;A," + x + "," + y, "31467");
    assertThat(imported.facts())
        .containsPattern("around latitude (49\\.99|50\\.00)\\d*, longitude 9\\.00");
    assertThat(imported.warnings().contains("X was read as the northing. network.cells"))
        .isEqualTo(swapped);
  }

  /** Prague lies 1,043 km south and 743 km west of Křovák's origin. */
  @ParameterizedTest
  @CsvSource({"1043000, 743000", "743000, 1043000"})
  void theSouthingIsTheLargerInEitherColumn(int x, int y) {
    assertThat(load("cell,X,Y;A," + x + "," + y, "5513").facts())
        .containsPattern("around latitude 50\\.08\\d+, longitude 14\\.41");
  }
}
