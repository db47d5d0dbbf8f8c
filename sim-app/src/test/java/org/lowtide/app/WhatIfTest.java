package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.core.Network;

/** A change to one row of a table must leave the other links as they were. */
class WhatIfTest {
  private static final List<String> SITES =
      List.of("a,47.1231,8.3702", "b,47.1262,8.3741", "c,47.1274,8.3788", "d,47.1219,8.3799");
  private static final List<String> POINTS =
      List.of("p,47.1240,8.3720", "q,47.1255,8.3770", "r,47.1228,8.3781");
  @TempDir Path folder;

  private Map<String, Double> links(List<String> sites, List<String> points, String distance) {
    Cli cli = new Cli(folder);
    cli.write("cells.csv", "cell,lat,lon\n" + String.join("\n", sites));
    cli.write("points.csv", "point,lat,lon\n" + String.join("\n", points));
    cli.write(
        "config.yaml",
        "network: {cells: cells.csv, points: points.csv, default_tier: macro}\n"
            + "tiers: {macro: {path_loss: uma}}");
    Network network =
        Lowtide.of(folder.resolve("config.yaml"))
            .set("radio.shadowing_distance_m", distance)
            .network();
    Map<String, Double> snr = new HashMap<>();
    for (int k = 0; k < network.pointCount(); k++) {
      for (int b = 0; b < network.cellCount(); b++) {
        snr.put(network.pointId(k) + network.cellId(b), network.snr(k, b));
      }
    }
    return snr;
  }

  @ParameterizedTest
  @ValueSource(strings = {"50", "0"})
  void removingASiteAndReorderingRowsRedrawsNothing(String distance) {
    assertThat(links(SITES, POINTS, distance))
        .containsAllEntriesOf(
            links(
                List.of(SITES.get(3), SITES.get(2)),
                List.of(POINTS.get(2), POINTS.get(0), POINTS.get(1)),
                distance));
  }
}
