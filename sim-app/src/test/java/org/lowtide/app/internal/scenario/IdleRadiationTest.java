package org.lowtide.app.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.Lowtide;
import org.lowtide.app.testing.Cli;
import org.lowtide.core.Network;
import org.lowtide.core.Plan;

/** Plans under idle radiation hold, by rates that this test works out from the signal levels. */
class IdleRadiationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "search,full,2",
    "exact,full,2",
    "reweighted,full,2",
    "reuse1,full,2",
    "blank-subframes,full,2",
    "reuse1-adaptive,full,2",
    "sleep-only,full,2",
    "search,full,5",
    "reweighted,full,5",
    "search,load,2",
    "blank-subframes,load,2",
    "reuse1-adaptive,load,5",
    "sleep-only,load,5"
  })
  void nothingIsUnmet(String strategy, String interference, int picos) {
    new Cli(folder)
        .write(
            "config.yaml",
            "radio: {fading: none, idle_radiation: 0.1, interference: "
                + interference
                + "}\nnetwork: {demand_mbps: 1.2, layout: {points: 30, picos_per_cell: "
                + picos
                + "}}\n"
                + "tiers: {macro: {always_awake: true}}\n"
                + "simulation: {duration: 30m, step: 15m}\n"
                + "traffic: {profile: flat}\n"
                + "estimator: {type: oracle}\n"
                + "strategies: "
                + strategy);
    Lowtide lowtide = Lowtide.of(folder.resolve("config.yaml")).withWarnings(text -> {});
    assertThat(lowtide.simulate().get(strategy).unmetRatio()).isZero();
    Network network = lowtide.network();
    Plan plan = lowtide.solve(strategy).plan();
    double[] mbps = new double[network.pointCount()];
    for (Plan.Pattern pattern : plan.patterns()) {
      double[] busy = new double[network.cellCount()];
      if (plan.loadCoupledRates()) {
        pattern.links().forEach(link -> busy[link.cell()] += link.share() / pattern.share());
      } else {
        Arrays.stream(pattern.cells()).forEach(b -> busy[b] = 1);
      }
      for (Plan.Link link : pattern.links()) {
        double others =
            plan.awake().stream()
                .filter(b -> b != link.cell())
                .mapToDouble(b -> (0.1 + 0.9 * busy[b]) * network.snr(link.point(), b))
                .sum();
        mbps[link.point()] +=
            link.share()
                * 10
                * Math.log1p(network.snr(link.point(), link.cell()) / (1 + others))
                / Math.log(2);
      }
    }
    assertThat(Arrays.stream(mbps).min().orElseThrow()).isGreaterThan(1.2 * (1 - 1e-5));
  }
}
