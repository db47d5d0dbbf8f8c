package org.lowtide.optimizer.internal.large;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.large.Trials.Outcome;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Problem;

class TrialsTest {
  private final RadioNetwork network = Networks.steady(Vectors.of(10, b -> 15));
  private final Neighbourhoods neighbourhoods = new Neighbourhoods(network);
  private final SlotSolver kept = blank();
  private final List<String> entries = new ArrayList<>();

  private SlotSolver blank() {
    AugmentedLagrangian prices = new AugmentedLagrangian(1);
    Framing framing = Framing.of(network, Family.ANY, false, 1).get(0);
    SlotSchedule schedule =
        new SlotSchedule(
            network, List.of(new RateEstimate(network, 0)), neighbourhoods, prices, framing);
    BestResponse response = new BestResponse(schedule, neighbourhoods, prices, new Workers(1));
    Problem problem = Problem.of(Request.first(network, new double[] {1}, CoverageRule.NONE));
    return new SlotSolver(
        schedule,
        neighbourhoods,
        new MethodOfMultipliers(schedule, prices, response, Seeds.stream(1, "test"), problem));
  }

  /**
   * Wakes a cell, which gains from 1 on unless one of the two before it is awake. Early moves are
   * the slowest.
   */
  private static Outcome wake(int cell, SlotSolver copy) {
    if (cell == 5) {
      return Outcome.SKIPPED;
    }
    boolean gains = cell > 0 && copy.schedule().awake().get(Math.max(0, cell - 2), cell).isEmpty();
    copy.schedule().setAwake(cell, true);
    LockSupport.parkNanos((10 - cell) * 1_000_000L);
    return gains ? Outcome.GAINED : Outcome.FAILED;
  }

  private boolean run(int threads, int lastPlace) {
    kept.wake(new BitSet());
    try (Workers workers = new Workers(threads)) {
      return new Trials(kept, this::blank, workers, Seeds.stream(1, "test"))
          .run(
              10,
              TrialsTest::wake,
              (place, outcome) ->
                  entries.add(place + outcome.name().substring(0, 1)) && place < lastPlace);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void eachMoveSeesTheGainsBeforeItAndNoFailure(int threads) {
    assertThat(run(threads, 10)).isTrue();
    assertThat(String.join(" ", entries)).isEqualTo("0F 1G 2F 3F 4G 5S 6F 7G 8F 9F");
    assertThat(kept.schedule().awake()).isEqualTo(Sets.of(1, 4, 7));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void aGainBeyondTheLimitIsThrownAway(int threads) {
    assertThat(run(threads, 0)).isFalse();
    assertThat(entries).containsExactly("0F");
    assertThat(kept.schedule().awake()).isEqualTo(Sets.of());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void aGainAtTheLimitIsKept(int threads) {
    assertThat(run(threads, 4)).isTrue();
    assertThat(entries).hasSize(5);
    assertThat(kept.schedule().awake()).isEqualTo(Sets.of(1, 4));
  }
}
