package org.lowtide.importing.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/**
 * Five cells make three groups: a and b share a site, and c and d a radio. Each carries 1 Mbit/s.
 */
class SitePartsTest {
  @TempDir Path folder;

  private Workspace files() {
    return new Workspace(folder)
        .table("cells", "cell,site,sector,radio;a,A,1,q;b,A,2,r;c,C,1,s;d,D,1,s;e,E,1,t")
        .table("t", "time,cell,mbps,load;T0,a,1,0.1;T0,b,1,0.1;T0,c,1,0.1;T0,d,1,0.1;T0,e,1,0.1")
        .config(
            "network: {rates: measured, cells: cells}",
            "traffic: {file: t, interval: 1h}",
            "simulation: {duration: 1h, period: 1h, step: 1h}");
  }

  @ParameterizedTest
  @CsvSource({"1/3, a b", "2/3, c d", "3/3, e", "1/2, a b c d", "2/2, e"})
  void whatSharesHardwareStaysTogetherWithItsOwnTraffic(String part, String cells) {
    Imported imported = files().load("network.part=" + part);
    String[] ids = cells.split(" ");
    assertThat(imported.network.cells()).map(Cell::id).containsExactly(ids);
    assertThat(imported.offeredGbit()).isEqualTo(ids.length * 3600 / 1000.0);
  }

  @Test
  void theOtherPartsNamesAreKnownAndNoPartIsEmpty() {
    assertThat(files().load("network.part=1/2").loaded.elsewhere())
        .contains("e", "E", "t")
        .doesNotContain("a", "A", "s");
    files().check("network.part=1/4").refused("only 3 sites");
  }
}
