package org.lowtide.optimizer.internal.sleep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Forecast;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.running.Earshot;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.problem.Score;

/** Holds sleep-only to every set tried in turn, and its local search close to that. */
class SleepOnlyTest {
  private static CheckedPlan plan(Request request, boolean proving, double moves) {
    RadioNetwork network = request.network();
    return CheckedPlan.obtain(
        proving
            ? new SleepOnly("s", new Earshot(network), moves / 1000, Long.MAX_VALUE, 1, 1, true)
            : new Unproven(network, moves),
        request,
        "period");
  }

  private static CheckedPlan search(RadioNetwork network, double... demandMbps) {
    return plan(Request.first(network, demandMbps, CoverageRule.NONE), false, 1000);
  }

  /** Returns the unmet forecast, what the planned demand lacks, and the power. */
  private static Score score(Request request, BitSet awake) {
    Response planned = UncoordinatedResponse.to(request.network(), awake, request.demandMbps());
    Response forecast = UncoordinatedResponse.to(request.network(), awake, request.demand().mbps());
    return new Score(
        forecast.unmetMbps(),
        request.service().shortMbps(planned),
        request.costs().totalW(awake, planned.loads()));
  }

  private static Score bruteForce(Request request) {
    return LongStream.range(0, 1L << request.network().cellCount())
        .mapToObj(mask -> BitSet.valueOf(new long[] {mask}))
        .filter(
            set ->
                Sets.minus(request.state().mustBeAwake(), set).isEmpty()
                    && request.service().isCoveredBy(CellStates.of(set)))
        .map(set -> score(request, set))
        .reduce((one, other) -> other.beats(one) ? other : one)
        .orElseThrow();
  }

  private static Request draw(int seed, double mostMbps) {
    Random random = new Random(seed);
    RadioNetwork network =
        Networks.withCarriers(random, 7, 8).with(new Behaviour(seed % 2 == 0, Map.of()));
    Request plain =
        Request.first(
            network,
            Vectors.of(8, k -> mostMbps * random.nextDouble()),
            seed % 3 == 0 ? CoverageRule.of(network, cell -> 25) : CoverageRule.NONE,
            seed % 5 == 0 ? 0.6 : 1);
    return new Request(
        network,
        0,
        new Forecast(plain.demandMbps(), seed % 4 < 2 ? 1 : 1.5),
        plain.state(),
        plain.costs(),
        plain.service(),
        plain.measuredLoads());
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 25})
  void itFindsTheBestSetInOverloadToo(double mostMbps) {
    for (int seed = 0; seed < 16; seed++) {
      Request request = draw(seed, mostMbps);
      CheckedPlan found = plan(request, true, 3);
      assertThat(score(request, found.plan().awake()).ties(bruteForce(request)))
          .as("seed " + seed)
          .isTrue();
    }
  }

  /**
   * The search alone proves nothing. It finds three quarters of these optima, and is near the rest.
   */
  @Test
  void theLocalSearchServesAllThatCanBeServedAtNearlyTheLeastPower() {
    DoubleSummaryStatistics excess = new DoubleSummaryStatistics();
    for (int seed = 0; seed < 40; seed++) {
      Request request = draw(seed, 6);
      Score best = bruteForce(request);
      if (best.shortMbps() == 0) {
        Score found = score(request, plan(request, false, 1000).plan().awake());
        assertThat(found.shortMbps()).as("seed " + seed).isZero();
        excess.accept(found.costW() / best.costW() - 1);
      }
    }
    assertThat(excess.getCount()).isGreaterThan(25);
    assertThat(excess.getAverage()).isBetween(-1e-9, 0.02);
  }

  @Test
  void itSaysWhyItStopped() {
    Request request =
        Request.first(Networks.steady(new double[] {3, 1, 1}), new double[] {1}, CoverageRule.NONE);
    assertThat(plan(request, true, 1000).plan().stopReason()).isEqualTo("optimal");
    assertThat(plan(request, false, 1000).plan().stopReason()).isEqualTo("converged");
    CheckedPlan hurried = plan(request, false, 1);
    assertThat(hurried.plan().stopReason()).isEqualTo("effort_limit");
    assertThat(hurried.feasible()).isTrue();
  }

  @Test
  void aRadiosCellsSleepTogetherWhereNoneSavesAnythingAlone() {
    RadioNetwork network =
        new Sketch()
            .radio(200, 0, Switching.FREE)
            .cell("a1", 0)
            .pinned()
            .cell("a2", 1)
            .draws(0, 0, 0)
            .on(0, 0)
            .cell("a3", 2)
            .draws(0, 0, 0)
            .on(0, 0)
            .point(3, 3, 3)
            .network();
    assertThat(search(network, 10).powerW()).isCloseTo(100 + 50 * 0.5, within(1e-9));
  }

  /** Returns the awake cells of the last of some periods. */
  private static String after(RadioNetwork network, double[]... demandMbps) {

    List<String> awake = new Scripted(network, demandMbps).run(new Unproven(network, 1000)).awake();
    return awake.get(awake.size() - 1);
  }

  @Test
  void aDearCellIsSwappedForOneOrSeveralCheapOnesOnceTheyAreEnough() {
    // Each pico gives its own point 10 Mbit/s, and is dear only while the macro must be awake
    // anyway.
    Sketch sketch =
        new Sketch()
            .cell("m", 0)
            .draws(400, 0, 0)
            .cell("p", 1)
            .draws(30, 0, 0)
            .cell("q", 1)
            .draws(30, 0, 0)
            .cell("r", 1)
            .draws(30, 0, 0);
    RadioNetwork network =
        sketch.point(255, 1, 0, 0).point(255, 0, 1, 0).point(255, 0, 0, 1).network();
    assertThat(after(network, new double[] {20, 20, 20})).isEqualTo("m");
    assertThat(after(network, new double[] {20, 20, 20}, new double[] {5, 0, 0})).isEqualTo("p");
    assertThat(after(network, new double[] {20, 20, 20}, new double[] {5, 5, 5}))
        .isEqualTo("p q r");
  }

  @Test
  void aCellWakesWhereItSavesMoreInLoadThanItDraws() {
    // At 16 Mbit/s, sharing with p takes 160 W off m.
    RadioNetwork network =
        new Sketch()
            .cell("m", 0)
            .draws(100, 400, 0)
            .pinned()
            .cell("p", 1)
            .draws(50, 0, 0)
            .point(3, 3)
            .network();
    assertThat(after(network, new double[] {1})).isEqualTo("m");
    assertThat(after(network, new double[] {1}, new double[] {16})).isEqualTo("m p");
  }
}
