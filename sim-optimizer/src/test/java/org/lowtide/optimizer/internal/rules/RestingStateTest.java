package org.lowtide.optimizer.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.testing.Rules;

class RestingStateTest {
  private static final double[] FLAT = {12, 6};

  /**
   * With both capacity cells asleep a1 is offered 12 of its 10 Mbit/s. a2 reaches b's point too.
   */
  private static final RadioNetwork TWO_SECTORS =
      new Sketch()
          .cell("a1", 0)
          .pinned()
          .cell("a2", 1)
          .cell("b1", 0)
          .pinned()
          .cell("b2", 1)
          .point(1, 3, 0, 0)
          .point(0, 3, 1, 28)
          .network();

  @Test
  void theRuleStartsWhereItWouldRest() {
    Scripted run =
        new Scripted(TWO_SECTORS, FLAT, FLAT, FLAT)
            .run(Rules.shutdown(TWO_SECTORS, Rules.of(0.5, 0.7, 0.9)));
    assertThat(run.awake()).containsOnly("a1 a2 b1");
    assertThat(run.unmetMbps()).containsOnly(0);
    // The points get 10 × 0.6 + 20 × 0.4 and 20 × 0.4 + 10 × 0.8, so they run 6/7 and 3/8
    // downloads.
    assertThat(run.steps.get(0).loads())
        .containsExactly(new double[] {6 / 13.0, 69 / 125.0, 3 / 11.0, 0}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0.1, 1.2", "10, 2"})
  void theRuleStartsFromTheTrafficBeforeTheStartAndFromNoForecast(double error, double margin) {
    Scripted run =
        new Scripted(TWO_SECTORS, new double[] {1, 1})
            .history(new double[] {0, 0}, FLAT)
            .forecast(error, margin);
    assertThat(run.run(Rules.shutdown(TWO_SECTORS, Rules.of(0.5, 0.7, 0.9))).awake())
        .containsExactly("a1 a2 b1");
  }

  @Test
  void aRuleThatSwingsStartsInTheStateThatServesBetter() {
    RadioNetwork sector = new Sketch().cell("a1", 0).cell("a2", 1).measured(10, 30);
    for (double mbps : new double[] {9.5, 12}) {
      Scripted run =
          new Scripted(sector, Scripted.onePoint(mbps, mbps, mbps))
              .run(Rules.shutdown(sector, Rules.of(0.5, 0.5, 0.9)));
      assertThat(run.awake()).containsExactly("a1 a2", "a1", "a1 a2");
    }
  }

  @Test
  void thresholdStartsWhereItWouldRestWhateverTheMargin() {
    // The load is 0.25 on both, which is quiet, though the planned one of 0.375 is not.
    RadioNetwork sector = new Sketch().cell("a1", 0).pinned().cell("a2", 1).measured(30, 10);
    Scripted run =
        new Scripted(sector, Scripted.onePoint(10, 10, 10))
            .forecast(1, 1.5)
            .run(new Threshold("t", new Threshold.Limits(0.3, 0.8)));
    assertThat(run.awake()).containsOnly("a1");
  }
}
