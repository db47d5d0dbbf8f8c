package org.lowtide.importing.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.importing.internal.tables.Unit;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workbooks;
import org.lowtide.importing.testing.Workspace;

/** Vendors' counters need no mapping. A row of 9 Gbit in an hour is 2.5 Mbit/s. */
class VendorsTest {
  @TempDir Path folder;

  private Workspace with(String header, String values) {
    return new Workspace(folder)
        .table("t", "time,cell," + header + ";T0,A," + values + ";T1,A," + values)
        .config(
            "network: {rates: measured}",
            "traffic: {file: t, interval: 1h}",
            "simulation: {duration: 2h, period: 1h, step: 1h}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          DRB.PdcpSduVolumeDL,RRU.PrbTotDl # 9000,25
          DRB.PdcpSduVolumeDL,RRU.PrbUsedDl,RRU.PrbAvailDl # 9000,12.5,50
          pmPdcpVolDlDrb,pmPrbUsedDlDtch,pmPrbAvailDl # 9000000,1000,4000
          L.Thrp.bits.DL,L.ChMeas.PRB.DL.Used.Avg,L.ChMeas.PRB.DL.Avail # 9000000000,25,100
          """)
  void rawCountersHaveTheirUnitsAndDivisors(String header, String values) {
    Imported imported = with(header, values).load();
    assertThat(imported.demand(0)[0]).isCloseTo(2.5, within(1e-9));
    assertThat(imported.counters().load(0, Imported.T0, Imported.T0 + Imported.HOUR_MS))
        .isCloseTo(0.25, within(1e-9));
  }

  @Test
  void anyColumnCanBeOneOverAnother() {
    Imported imported =
        with("mbps,u,v", "1,3,20")
            .load(
                "traffic.file={path: "
                    + folder.resolve("t")
                    + ", columns: {load: {name: u, over: v}}}");
    assertThat(imported.counters().load(0, Imported.T0, Imported.T0 + Imported.HOUR_MS))
        .isCloseTo(0.15, within(1e-9));
  }

  @Test
  void aFormulaThatWasNeverCalculatedIsNamed() throws IOException {
    new Workspace(folder)
        .write("c", Workbooks.xlsx("S", "cell,tier,x,y,max_power_w\na,macro,0,0,u:4*300"))
        .config("network: {cells: c, pixels: {size_m: 100}}")
        .check()
        .refused("line 2, column 'max_power_w'", "'=4*300' was never calculated");
  }

  @Test
  void aUnitMayBeRunIntoItsHeader() {
    assertThat(Unit.inHeader("txpwrdbw").orElseThrow().factor()).isEqualTo(30);
    assertThat(Unit.inHeader("VolumeGB").orElseThrow().factor()).isEqualTo(8000);
    assertThat(Unit.inHeader("climb")).isEmpty();
  }
}
