package org.lowtide.importing.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.importing.testing.Workbooks;
import org.lowtide.importing.testing.Workspace;

/**
 * Traffic in the forms that operators export. Unless a test says otherwise, 1 Mbit/s for two hours
 * is 7.2 Gbit.
 */
class ExportsTest {
  @TempDir Path folder;
  private Workspace files;

  @BeforeEach
  void network() {
    files =
        new Workspace(folder)
            .table("cells.csv", "cell,tier;A1,pico;B1,pico")
            .table("rx.csv", "point,cell,rx_power_dbm;p,A1,-80;q,B1,-80")
            .config(
                "network: {cells: cells.csv, rx_power: rx.csv}",
                "simulation: {time_zone: UTC, duration: 2h, period: 1h, step: 1h}",
                "traffic: {file: t}");
  }

  private Workspace with(String rows) {
    return files.table("t", rows);
  }

  private double offered(String... keys) {
    return files.load(keys).offeredGbit();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          time,cell,traffic (kbps);T0,A1,1000;T1,A1,1000                     | seed=1
          time,cell,Volume [Gbyte];T0,A1,0.45;T1,A1,0.45                     | traffic.interval=1h
          time,cell,value;,,kbit/s;T0,A1,1000;T1,A1,1000                     | seed=1
          time,cell,mbps;,,-;T0,A1,1;T1,A1,1                                 | seed=1
          time,cell,v;T0,A1,2;T1,A1,2                                        | traffic.file.columns.demand_mbps={name: v, scale: 2, offset: -3}
          time,thing,mbps;T0,A1,0.5;T0,B1,0.5;T1,A1,0.5;T1,B1,0.5            | seed=1
          time,cell,mbps;T0,"Node=7, Name=A1",1;T1,"Node=7, Name=A1",1       | seed=1
          time,cell,mbps;T0,x-A1-y,1;T1,x-A1-y,1                             | traffic.file.columns.cell.pattern=-(.*)-
          time,cell,mbps;T0,A\u200B1,1;T1,A\u00AD1,1                         | seed=1
          date,hour,cell,mbps;2026-03-16,0,A1,1;2026-03-16,1,A1,1            | seed=1
          time,cell,mbps;16-MAR-2026 00:00,A1,1;16 march 2026 01:00,A1,1     | seed=1
          time,cell,mbps;04.06.2026 23:00,A1,1;04.07.2026 00:00,A1,1;04.07.2026 01:00,A1,1 | simulation.start=2026-04-06T23:00
          time,cell,mbps;T0 Asia/Tokyo,A1,1;T1 JST,A1,1                      | simulation.start=2026-03-15T16:00[Europe/Rome]
          time,cell,mbps;T0,A1,1;T1,A1,1;Total,,2                            | seed=1
          time,cell,mbps;T0,A1,1;T0,A1,1;T1,A1,1                             | traffic.duplicates=drop
          time,cell,mbps;T0,A1,1;T0,C9,5;T1,A1,1                             | traffic.file.where={cell: {not: c9}}
          time,cell,Cell Avail,mbps;T0,A1,100,2;T1,A1,0,                     | seed=1
          time,point,cell,mbps;T0,junk,A1,1;T1,junk,A1,1                     | traffic.file.columns.point=off
          """)
  void isReadRight(String rows, String key) {
    with(rows);
    assertThat(offered(key)).isCloseTo(7.2, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          time,cell,mbps;T0,A1,1;T0,A1,1;T1,A1,1          | 'drop'                 | 'sum'
          time,cell,node,mbps;T0,A1,x,1;T0,A1,y,2         | [node, cell]           | 'sum'
          time,cell,mbps;T0,zz,1;T1,zz,1                  | columns.cell.pattern   | 'skip'
          time,cell,mbps;T0,A1,1;T1,a01,1                 | only in case           | 'skip'
          time,cell,mbps;T0,A1,1;T1,Z7,1                  | 'skip'                 | pattern
          time,cell,mbps;2026-02-30 00:00,A1,1            | no such day            | FEBRUARY
          time,cell,mbps;T0 CST,A1,1                      | several meanings       | Text
          time,cell,mbps;03.04.2026,A1,1;03.09.2026,A1,1  | month-first            | Text
          version https://git-lfs.github.com/spec/v1      | Git LFS pointer        | columns
          <?xml version="1.0"?>;<measCollecFile>          | is XML                 | columns
          """)
  void theAdviceFitsTheCause(String rows, String right, String wrong) {
    assertThat(with(rows).check().refused(right)).doesNotContain(wrong);
  }

  @Test
  void binaryFormatsAreNamed() {
    files.write("t", HexFormat.of().parseHex("504152311504"));
    files.check().refused("Parquet");
    files.write("t", HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
    files.check().refused("old .xls");
  }

  @Test
  void aHeaderIsNeverContradictedInSilence() {
    assertThat(
            with("time,cell,traffic (kbps);T0,A1,1;T1,A1,1").load("traffic.unit=Mbit/s").warnings())
        .contains("is in 'kbps', but is read as Mbit/s");
    with("time,cell,PRB (%);T0,A1,1;T1,A1,1")
        .check("traffic.file.columns.demand_mbps=3")
        .refused("is in '%', which is no traffic");
  }

  @Test
  void fillingSaysWhatItAdds() {
    assertThat(
            with("time,cell,mbps;T0,A1,1;T0,B1,1;T1,A1,1;T1,B1,")
                .load("traffic.interval=1h")
                .warnings())
        .contains("adds 3.600 Gbit, 25.0 %");
  }

  @Test
  void aWorkbookIsReadByItsCellsValues() throws IOException {
    files.write(
        "t",
        Workbooks.xlsx(
            "Cover",
            "Made by,someone\nOn,a day",
            "Data",
            "Weekly report\n"
                + "time,cell,available,traffic\n"
                + ",,%,kbps\n"
                + "d:46097,A1,p:1,f:2000\n"
                + "d:46097.0416666667,A1,p:0,",
            "More",
            "time,mbps\nd:46097,3"));
    assertThat(offered("simulation.start=2026-03-16")).isCloseTo(7.2, within(1e-9));
    assertThat(offered("traffic.file.sheet=more")).isCloseTo(21.6, within(1e-9));
    files.check("traffic.file.sheet=Other").refused("no such sheet", "'Data'");
  }

  @Test
  void aTableIsFoundInAnArchive() throws IOException {
    String table = "time,mbps\n2026-03-16,1";
    files.write("t", Workbooks.zip("README.txt", "hello", "a/t.csv", table));
    assertThat(offered()).isCloseTo(7.2, within(1e-9));
    files.write("t", Workbooks.zip("a.csv", "x", "b.csv", table));
    files.check().refused("traffic.file.entry", "'b.csv'");
    assertThat(offered("traffic.file.entry=b.csv")).isCloseTo(7.2, within(1e-9));
  }
}
