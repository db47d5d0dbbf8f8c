package org.lowtide.app;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Generated;
import org.lowtide.config.internal.text.Words;

/** Holds whole runs to stored figures, so that no change moves a result unnoticed. */
class GoldenTest {
  private static final Path FOLDER = Path.of("src/test/resources/golden");
  private static final List<String> FIGURES =
      List.of(
          "fixed_energy_kwh",
          "load_energy_kwh",
          "sleep_energy_kwh",
          "switching_energy_kwh",
          "offered_gbit",
          "unmet_gbit",
          "switches",
          "forecast_error_ratio",
          "mean_throughput_mbps",
          "p5_throughput_mbps");

  @ParameterizedTest
  @ValueSource(strings = {"paper", "rules", "large", "tables", "carriers", "coupled", "counters"})
  void aRunGivesItsStoredFigures(String name) {
    StringBuilder table = new StringBuilder("strategy," + String.join(",", FIGURES) + "\n");
    Lowtide.of(FOLDER.resolve(name + ".yaml"))
        .withWarnings(warning -> {})
        .simulate()
        .forEach(
            (strategy, outcome) ->
                table.append(
                    FIGURES.stream()
                        .map(figure -> Words.format("%.6f", outcome.figure(figure)))
                        .collect(Collectors.joining(",", strategy + ",", "\n"))));
    Generated.matches(FOLDER.resolve(name + ".expected.csv"), table.toString());
  }
}
