package org.lowtide.importing.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** What a table says of its carriers counts, whatever else the config holds. */
class CarrierColumnsTest {
  @TempDir Path folder;

  /** Writes two cells of one sector, with the fields that are given for each. */
  private Workspace cells(String header, String first, String second) {
    return new Workspace(folder)
        .table(
            "cells.csv",
            "cell,tier,x_m,y_m," + header + ";a,macro,0,0," + first + ";b,macro,300,0," + second)
        .table("points.csv", "point,x_m,y_m;u,50,50")
        .config("version: 2", "network: {cells: cells.csv, points: points.csv}");
  }

  private static String carriers(Imported loaded) {
    return loaded.loaded.carriers().stream()
        .map(
            own ->
                Words.format(
                    "%s %.0f/%.0f", own.technology(), own.frequencyMhz(), own.bandwidthMhz()))
        .collect(Collectors.joining(", "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seed=1",
        "version=1",
        "strategies=carrier-shutdown",
        "radio_groups.r.shared_power_w=9",
        "radio.bandwidth_mhz=5",
        "carriers={low: {always_awake: true}, high: {}}",
        "network.cells.columns.carrier=Band",
        "network.cells.columns.frequency_mhz=Frequency"
      })
  void theColumnsCountBesideAnyKey(String override) {
    Imported loaded =
        cells("Band,Frequency,Bandwidth (MHz)", "low,816,15", "high,3600,80").load(override);
    assertThat(carriers(loaded)).isEqualTo("LTE 816/15, NR 3600/80");
    // Thermal noise over 80 MHz, and a figure of 9 dB.
    assertThat(loaded.network.carriers().get(1).noiseDbm())
        .isCloseTo(-174 + 79.031 + 9, within(1e-3));
    assertThat(loaded.warnings()).doesNotContain("assumed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "carrier | L800 | n78 | LTE 800/10, NR 3550/10",
        "carrier | 5G-700 | B3 | NR 700/10, LTE 1842/10",
        "carrier | NR700 | LTE1800 | NR 700/10, LTE 1800/10",
        "carrier | 6300 | 640000 | LTE 806/10, NR 3600/10",
        "nr_arfcn | 152600 | 640000 | NR 763/10, NR 3600/10",
        "band,earfcn,bw | N1,6300,5 | N2,1300,20 | LTE 806/5, LTE 1815/20",
        "frequency,Technology | 763,5G NR | 1815,LTE | NR 763/10, LTE 1815/10",
        "frequency,bandwidth | 816,10000 | 2655,20 MHz | LTE 816/10, LTE 2655/20",
        "frequency,bandwidth | 816,15000000 | 2655,25M | LTE 816/15, NR 2655/25",
        "band,frequency | L800,816 | L1800,1815 | LTE 816/10, LTE 1815/10",
        "band,frequency | L1800,1 815 | L2600,2'655 MHz | LTE 1815/10, LTE 2655/10",
        "band,frequency | L1800,\"1,815\" | L2600,\"2,655,000\" | LTE 1815/10, LTE 2655/10",
        "band,earfcn | L800,\"6,200\" | L2600,3.000 | LTE 796/10, LTE 2645/10",
        "band,nr_arfcn,bw | n28,152.600,15 000 | n78,640 000,80 | NR 763/15, NR 3600/80",
        "bandwidth | 40 | 40 | NR NaN/40"
      })
  void theTechnologyComesFromTheChannelTheNameOrTheWidth(
      String header, String first, String second, String expected) {
    assertThat(carriers(cells(header, first, second).load())).isEqualTo(expected);
  }

  @Test
  void aKeyWinsOverTheTableAndSaysSo() {
    Imported loaded =
        cells("carrier,bandwidth", "L800,10", "L1800,wide")
            .load("carriers={L800: {frequency_mhz: 816}, L1800: {bandwidth_mhz: 15}}");
    assertThat(carriers(loaded)).isEqualTo("LTE 816/10, LTE 1800/15");
    assertThat(loaded.warnings())
        .contains("'L1800' is 15 MHz wide, as 'carriers' says")
        .doesNotContain("'L800' is");
  }

  @Test
  void aListedCarrierIsFoundByTheFrequencyInItsName() {
    assertThat(carriers(cells("frequency", "816", "1815").load("carriers={L800: {}, L1800: {}}")))
        .isEqualTo("LTE 816/10, LTE 1815/10");
  }

  @Test
  void rowsOfOneCarrierMustAgree() {
    cells("bandwidth", "10", "20").check().refused("line 3", "the carrier has another bandwidth");
    cells("bandwidth", "10", "wide").check().refused("line 3", "'wide' is no bandwidth", "'off'");
    assertThat(
            carriers(
                cells("bandwidth", "10", "wide").load("network.cells.columns.bandwidth_mhz=off")))
        .isEqualTo("LTE NaN/10");

    Workspace two = cells("band,frequency", "L1800,1815", "L1800,1860");
    two.check()
        .refused("'L1800' has cells on several frequencies", "network.cells.columns.carrier");
    assertThat(carriers(two.load("network.cells.columns.carrier=frequency")))
        .isEqualTo("LTE 1815/10, LTE 1860/10");
    assertThat(carriers(two.load("carriers.L1800.frequency_mhz=1840"))).isEqualTo("LTE 1840/10");
    assertThat(carriers(cells("band,frequency", "L1800,1820", "L1800,1815").load()))
        .isEqualTo("LTE 1815/10");
  }
}
