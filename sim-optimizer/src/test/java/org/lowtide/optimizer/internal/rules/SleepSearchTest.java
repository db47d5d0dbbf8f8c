package org.lowtide.optimizer.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.LoadedRates;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.Service;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.pricing.Interference;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.testing.Planners;

/** The local search by itself. Each cell is on a carrier of its own. */
class SleepSearchTest {
  private static RadioNetwork sector(double snr, double... fixedW) {
    Sketch sketch = new Sketch();
    IntStream.range(0, fixedW.length).forEach(b -> sketch.cell("a" + b, b).draws(fixedW[b], 0, 0));
    return sketch.point(Vectors.of(fixedW.length, b -> snr)).network();
  }

  private static SleepSearch search(RadioNetwork network, RadioNetwork estimated) {
    return new SleepSearch(network, Planners.estimates(estimated), Seeds.stream(1, "test"));
  }

  private static StopReason improve(
      SleepSearch search, RadioNetwork network, double moves, double... demandMbps) {
    return search.improve(
        Problem.of(Request.first(network, demandMbps, CoverageRule.NONE)),
        Service.CARRIED,
        new Effort(moves, moves, Long.MAX_VALUE));
  }

  @Test
  void theDearestCellsAreTriedFirst() {
    RadioNetwork network = sector(3, 10, 1000, 30, 300, 100);
    for (int moves = 1; moves <= 3; moves++) {
      SleepSearch search = search(network, network);
      assertThat(improve(search, network, moves, 1)).isEqualTo(StopReason.EFFORT_LIMIT);
      assertThat(search.awake())
          .isEqualTo(Sets.of(Arrays.copyOf(new int[] {0, 2, 4, 3}, 5 - moves)));
    }
  }

  @Test
  void ofTwoLikeCellsTheOneThatCarriesLessIsTriedFirst() {
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 1).draws(100, 50, 10).point(255, 3).network();
    SleepSearch search = search(network, network);
    improve(search, network, 1, 19);
    assertThat(search.awake()).isEqualTo(Sets.of(0));
  }

  @Test
  void aShortfallIsMendedByTheCheapestCellsWithoutAnyEffort() {
    RadioNetwork network = sector(3, 10, 1000, 30, 300, 100);
    SleepSearch search = search(network, network);
    improve(search, network, 100, 1);
    assertThat(search.awake()).isEqualTo(Sets.of(0));
    improve(search, network, 0, 50);
    assertThat(search.awake()).isEqualTo(Sets.of(0, 2, 4));
  }

  @Test
  void itGoesOnFromAnAdoptedSet() {
    RadioNetwork network = sector(3, 10, 1000, 30);
    SleepSearch search = search(network, network);
    improve(search, network, 100, 1);
    search.adopt(Sets.of(1));
    improve(search, network, 0, 1);
    assertThat(search.awake()).isEqualTo(Sets.of(1));
  }

  /** Each cell truly gives 20 Mbit/s, and is estimated to give 30 or 100. */
  @ParameterizedTest
  @CsvSource({
    "7, 25, 1, 2",
    "7, 19, 1, 1",
    "7, 19, 1.1, 2",
    "7, 50, 1, 3",
    "1023, 45, 1, 1",
    "1023, 55, 1, 2"
  })
  void aRepairScalesTheDemandByTheEstimatesErrorUpToTwice(
      double estimatedSnr, double mbps, double caution, int cells) {
    RadioNetwork network = sector(3, 10, 20, 30, 40);
    SleepSearch search = search(network, sector(estimatedSnr, 10, 20, 30, 40));
    improve(search, network, 100, mbps);
    double[] demand = {mbps};
    search.repair(
        Truth.of(UncoordinatedResponse.to(network, search.awake(), demand)),
        demand,
        caution,
        Service.CARRIED);
    assertThat(search.awake().cardinality()).isEqualTo(cells);
  }

  @Test
  void estimatedInterferenceFollowsTheActivity() {
    RadioNetwork network = new Sketch().cell("a", 0).cell("b", 0).point(6, 4).network();
    LoadedRates rates = new EstimatedRates(network, new Interference(new RateEstimate(network, 0)));
    rates.setActivity(1, 0.25);
    assertThat(rates.mbps(0, 0)).isCloseTo(20, within(0.1));
  }
}
