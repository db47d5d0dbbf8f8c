package org.lowtide.importing.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Decibels;
import org.lowtide.importing.testing.Workspace;

class LinkTableTest {
  @TempDir Path folder;

  private Workspace with(String rows) {
    return new Workspace(folder)
        .table("link", "sinr_db,bits_per_hz;" + rows)
        .config("network: {layout: {points: 1}}", "radio: {link: {table: link}}");
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "10, 3", "20, 3", "40, 3"})
  void rowsInAnyOrderGiveTheirRates(double sinrDb, double bitsPerHz) {
    assertThat(with("20,3;0,1;10,3").load().network.channel(0).bitsPerHz(Decibels.ratio(sinrDb)))
        .isCloseTo(bitsPerHz, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,1;-0,2    | 0 dB is also on line 2
          10,1;0,2    | falls to 1 from the 2 on line 3
          0,0;10,0    | no row has a rate above zero
          -90,1       | line 2, column 'sinr_db'
          """)
  void aTableThatIsNoLinkIsRefused(String rows, String cause) {
    with(rows).check().refused(cause);
  }
}
