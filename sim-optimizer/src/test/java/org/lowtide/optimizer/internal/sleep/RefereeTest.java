package org.lowtide.optimizer.internal.sleep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Forecast;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.rate.ShannonCurve;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.problem.Problem;

class RefereeTest {
  /**
   * Cell a gives the points 10 and 30 Mbit/s, and b gives them 20 and 20. They ask for 9 and 9, so
   * a serves 16, and b all 18. With a margin of 3, a serves 28 and b 20.
   */
  private static final RadioNetwork PAIR =
      new Sketch().cell("a", 0).cell("b", 1).draws(500, 0, 0).point(1, 3).point(7, 3).network();

  private static Referee judge(RadioNetwork network, double margin, double... forecastMbps) {
    Request plain = Request.first(network, forecastMbps, CoverageRule.NONE);
    return new Referee(
        Problem.of(
            new Request(
                network,
                0,
                new Forecast(forecastMbps, margin),
                plain.state(),
                plain.costs(),
                plain.service(),
                plain.measuredLoads())),
        plain.service());
  }

  private static BitSet bestOf(Referee judge, BitSet... sets) {
    Stream.of(sets).forEach(judge::offer);
    return judge.bestStates().awake();
  }

  @Test
  void theForecastComesBeforeTheMarginInWhicheverOrderSetsAreOffered() {
    assertThat(bestOf(judge(PAIR, 3, 9, 9), Sets.of(0), Sets.of(1))).isEqualTo(Sets.of(1));
    Referee judge = judge(PAIR, 3, 9, 9);
    assertThat(bestOf(judge, Sets.of(1), Sets.of(0))).isEqualTo(Sets.of(1));
    assertThat(judge.best().shortMbps()).isCloseTo(54 - 20, within(1e-9));
    assertThat(judge.isCertain()).isTrue();
  }

  @Test
  void ofTwoSetsThatCarryTheForecastTheOneWithMoreOfTheMarginWins() {
    assertThat(bestOf(judge(PAIR, 3, 1, 9), Sets.of(1), Sets.of(0))).isEqualTo(Sets.of(0));
    assertThat(bestOf(judge(PAIR, 3, 1, 9), Sets.of(0), Sets.of(1))).isEqualTo(Sets.of(0));
  }

  @Test
  void ofTwoSetsThatLackSomeOfTheForecastTheOneThatLacksLessWins() {
    Referee judge = judge(PAIR, 3, 12, 12);
    assertThat(bestOf(judge, Sets.of(0), Sets.of(1), Sets.of(0))).isEqualTo(Sets.of(1));
    assertThat(judge.best().unmetForecastMbps()).isCloseTo(4, within(1e-9));
  }

  @Test
  void aSetWhoseLoadsSwingLeavesTheJudgeUncertain() {
    // Each cell's load pushes the other's point below the SINR at which the link ends.
    List<Cell> cells = new Sketch().cell("a", 0).cell("b", 0).point(0, 0).network().cells();
    RadioNetwork network =
        Networks.of(
                cells,
                new double[][] {{0.105, 0.1}, {0.1, 0.105}},
                new LinkModel(10, false, new ShannonCurve(0.6, 0.1, 4.4)))
            .with(new Behaviour(true, Map.of()));
    Referee judge = judge(network, 1, 0.8, 0.8);
    judge.offer(Sets.of(0));
    assertThat(judge.isCertain()).isTrue();
    judge.offer(Sets.of(0, 1));
    assertThat(judge.isCertain()).isFalse();
  }
}
