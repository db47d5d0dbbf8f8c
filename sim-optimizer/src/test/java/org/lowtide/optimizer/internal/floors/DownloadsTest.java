package org.lowtide.optimizer.internal.floors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Scripted;
import org.lowtide.optimizer.testing.Studies;

/** Holds the formula against downloads that are simulated one by one, under planners' plans. */
class DownloadsTest {
  private static final int FILES = 60_000;

  @ParameterizedTest
  @CsvSource({"search, 0.3, 10", "search, 1, 3", "reuse1, 1.5, 0", "reuse1-adaptive, 1.5, 0"})
  void aPlanHasTheSpeedAndThePowerThatTheFormulaClaims(
      String name, double mbps, double promisedMbps) {
    RadioNetwork network = Networks.paper(0, 50, 1);
    Scripted formula = new Scripted(network, Vectors.of(50, k -> mbps)).forecast(1, 1.2);
    Scripted simulated =
        new Scripted(network, Vectors.of(50, k -> mbps)).forecast(1, 1.2).downloads(FILES);
    if (promisedMbps > 0) {
      formula.promise(promisedMbps, 0.8);
      simulated.promise(promisedMbps, 0.8);
    }
    Scripted.Step claimed = Studies.run(formula, name).steps.get(0);
    Scripted.Step real = Studies.run(simulated, name).steps.get(0);
    assertThat(Vectors.sum(claimed.speedsMbps()))
        .isCloseTo(Vectors.sum(real.speedsMbps()), withinPercentage(20));
    assertThat(claimed.powerW()).isCloseTo(real.powerW(), withinPercentage(2));
  }
}
