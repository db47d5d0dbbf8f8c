package org.lowtide.optimizer.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.AloneRates;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Planner;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.sets.FacilityBound;
import org.lowtide.optimizer.internal.sets.SetSearch;
import org.lowtide.optimizer.testing.Planners;

/** A period's allowance is given once, however many stages the period has. */
class EffortTest {
  @Test
  void startingOverWithinAPeriodGivesNoNewAllowance() {
    RadioNetwork network = Networks.steady(new double[] {3, 1});
    Problem problem = Problem.of(Request.first(network, new double[] {5}, CoverageRule.NONE));
    Effort effort = new Effort(3, 3, Long.MAX_VALUE);
    FacilityBound bound = new FacilityBound(network, AloneRates.of(network));
    try (SetSearch search =
        new SetSearch(network, new RateTables(network), bound, Family.ANY, effort, 1)) {
      Choice first =
          search.begin(problem, Choice.of(problem.allowed(), Allocation.EMPTY, 0)).orElseThrow();
      search.beginWith(problem, first);
      assertThat(effort.reached()).as("two sets of three").isEmpty();
      search.beginWith(problem, first);
      assertThat(effort.reached()).contains(StopReason.EFFORT_LIMIT);
    }
  }

  @Test
  void rivalsRunOnOneClock() {
    RadioNetwork network = Networks.steady(new double[] {3}).with(new Behaviour(true, Map.of()));
    List<Long> starts = new ArrayList<>();
    Planner rival =
        new Planner() {
          @Override
          public String name() {
            return "rival";
          }

          @Override
          public Plan plan(Request request, long startNanos) {
            starts.add(startNanos);
            return Plans.ofStates(Sets.of(0)).withStopReason("converged");
          }
        };
    new Stages("best", List.of(), rival, rival, List.of(), Optional.empty(), 1, new Workers(1))
        .plan(Request.first(network, new double[] {50}, CoverageRule.NONE), 7);
    assertThat(starts).containsExactly(7L, 7L);
  }

  @Test
  void aClockThatStartedLongAgoIsOutOfTimeAtOnce() {
    Effort effort = new Effort(1, 1, 3_600_000);
    effort.beginPeriod(System.nanoTime() - Duration.ofHours(2).toNanos());
    assertThat(effort.reached()).contains(StopReason.TIME_LIMIT);
  }

  /** Plans a period that began two hours ago, under a limit of one. */
  private static Plan late(RadioNetwork network, String name, boolean large) {
    OptimizerSettings usual = Planners.settings(network, 1, large, false);
    OptimizerSettings limited =
        new OptimizerSettings(
            usual.seed(),
            usual.reweighting(),
            new OptimizerSettings.Searching(1, Double.POSITIVE_INFINITY, 3_600_000, large, true),
            usual.thresholds(),
            usual.shutdown(),
            false,
            usual.macros());
    Strategies strategies =
        new Strategies(network, limited, Planners.strategies(network, 1, large).window());
    Request request =
        Request.first(network, Vectors.of(network.pointCount(), k -> 0.01), CoverageRule.NONE);
    try (Planner planner = (Planner) strategies.create(name, 1)) {
      Plan plan = planner.plan(request, System.nanoTime() - Duration.ofHours(2).toNanos());
      assertThat(CheckedPlan.of(name, plan, request, "period", 0).feasible()).isTrue();
      return plan;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "search,false",
    "search,true",
    "exact,false",
    "reuse1-adaptive,false",
    "blank-subframes,false",
    "sleep-only,false"
  })
  void everySearchHeedsTheTimeLimit(String name, boolean large) {
    assertThat(late(Networks.random(new Random(1), 8, 12, false), name, large).stopReason())
        .isEqualTo("time_limit");
  }

  @Test
  void soDoesSleepOnlyOnALargeNetwork() {
    RadioNetwork network =
        Networks.of(
            IntStream.range(0, 2000)
                .mapToObj(
                    b ->
                        Networks.cell(
                            "c" + b, "pico", new Position(b, 0), Networks.PICO, Switching.FREE))
                .toList(),
            new double[][] {Vectors.of(2000, b -> b == 0 ? 1000 : 0.01)},
            LinkModel.shannon(10, false));

    Plan plan = late(network, "sleep-only", false);
    assertThat(plan.stopReason()).isEqualTo("time_limit");
    assertThat(plan.awake().cardinality()).isEqualTo(network.cellCount());
  }

  @Test
  void mutingIsNotBegunOnceTheTimeIsUp() {
    Cell cell =
        Networks.cell("c", Networks.PICO, Switching.FREE)
            .with(Mode.muted(0.7, 0.5, 3.0 / 7, 1, 0.5, 0, 0));
    RadioNetwork network =
        Networks.of(List.of(cell), new double[][] {{7}}, LinkModel.shannon(10, false));
    assertThat(Planners.plan(network, "sleep-only", 0.01).plan().muted()).isEqualTo(Sets.of(0));
    assertThat(late(network, "sleep-only", false).muted().isEmpty()).isTrue();
  }
}
