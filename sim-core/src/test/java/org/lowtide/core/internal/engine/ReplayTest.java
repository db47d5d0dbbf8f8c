package org.lowtide.core.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.PlanResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Learnt;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Reactive;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;

/**
 * Steps last a minute. Cells a1 and a2 each give the one point 20 Mbit/s, on carriers of their own.
 */
class ReplayTest {
  private static final Offset<Double> CLOSE = within(1e-9);

  private final List<Request> requests = new ArrayList<>();

  private static RadioNetwork pair(Switching rules) {
    return new Sketch()
        .radio(60, 30, Switching.FREE)
        .cell("a1", 0)
        .switches(rules)
        .cell("a2", 1)
        .switches(rules)
        .on(0, 0)
        .point(3, 3)
        .network();
  }

  /** Wakes the second cell where the first cannot carry the planned demand. */
  private Strategy asNeeded() {
    return Networks.strategy(
        "as needed",
        request -> {
          requests.add((Request) request);
          return Plans.ofStates(
              Sets.where(
                  2, b -> !request.mustSleep(b) && (b == 0 || request.demandMbps()[0] > 20)));
        });
  }

  private record Watcher(Strategy strategy, Sight sight, LongPredicate acts)
      implements Strategy, Reactive {
    @Override
    public String name() {
      return "watcher";
    }

    @Override
    public Plan plan(PlanRequest request) {
      return strategy.plan(request);
    }

    @Override
    public boolean afterStep(long nowMs, double[] cellLoad, Supplier<Request> now) {
      return acts.test(nowMs) && now.get().timeMs() == nowMs;
    }
  }

  @Test
  void aStepReportsEachOfItsFiguresForItsOwnTimeAlone() {
    List<double[]> seen = new ArrayList<>();
    // The second cell wakes at the second step's start, and is ready after a quarter of it.
    new Scripted(pair(new Switching(120, 15_000, 0, 0, false)), Scripted.onePoint(10, 30, 10))
        .forecast(1.1, 1)
        .onStep(
            step -> {
              assertThat(step.strategy()).isEqualTo("as needed");
              seen.add(
                  new double[] {
                    step.timeMs(),
                    step.offeredMbps(),
                    step.servedMbps(),
                    step.forecastMbps(),
                    step.awakeCells(),
                    step.cellAwakeShare(1),
                    step.radioAwakeShare(0),
                    step.cellLoad(0),
                    step.cellServedMbps(1),
                    step.cellUnmetMbps(0),
                    step.cellSwitches(1),
                    step.pointOfferedMbps(0),
                    step.pointUnmetMbps(0),
                    step.pointForecastMbps(0),
                    step.pointThroughputMbps(0),
                    step.coveredAreaRatio(),
                    step.cellEnergyJ(1),
                    ((StateChanges) step).changes().size()
                  });
            })
        .run(asNeeded());
    assertThat(seen.get(0))
        .containsExactly(
            new double[] {0, 10, 10, 11, 1, 0, 0, 0.5, 0, 0, 0, 10, 0, 11, 10, 1, 40 * 60, 1},
            CLOSE);
    assertThat(seen.get(1))
        .containsExactly(
            new double[] {
              60_000,
              30,
              27.5,
              33,
              2,
              1,
              1,
              0.25 + 0.75 * 0.75,
              11.25,
              2.5,
              1,
              30,
              2.5,
              33,
              7.5,
              1,
              160 * 60 + 37.5 * 45 + 120,
              2
            },
            CLOSE);
    assertThat(seen.get(2))
        .containsExactly(
            new double[] {
              120_000, 10, 10, 11, 1, 0, 0, 0.5, 0, 0, 1, 10, 0, 11, 10, 1, 40 * 60 + 120, 1
            },
            CLOSE);
  }

  @Test
  void aRequestHasTheMeanLoadSinceTheLastPlanAndTheLatestDemand() {
    new Scripted(pair(Switching.FREE), Scripted.onePoint(2, 6, 10, 18, 4))
        .history(Scripted.onePoint(1, 7))
        .period(2)
        .forecast(1, 1.5)
        .maxLoad(0.9)
        .run(asNeeded());
    assertThat(requests).extracting(PlanRequest::timeMs).containsExactly(0L, 120_000L, 240_000L);
    assertThat(requests.stream().mapToDouble(request -> request.measuredLoad(0)).toArray())
        .containsExactly(new double[] {Double.NaN, 0.2, 0.7}, CLOSE);
    assertThat(requests)
        .extracting(request -> request.demand().latestMbps()[0])
        .containsExactly(7.0, 6.0, 18.0);
    assertThat(requests)
        .extracting(request -> request.demandMbps()[0])
        .containsExactly(3.0, 15.0, 6.0);
    assertThat(requests)
        .extracting(request -> request.isAwake(0))
        .containsExactly(false, true, true);
    assertThat(requests.get(1).maxLoad()).isEqualTo(0.9);
    assertThat(requests.get(1).baseCostW()).isEqualTo(50);
    assertThat(requests.get(1).radioAwakeCostW(0)).isEqualTo(30);
  }

  @Test
  void aShortfallTriggersAPlanThatCoversItUntilTheDemandFallsBack() {
    Scripted run =
        new Scripted(pair(Switching.FREE), Scripted.onePoint(10, 21, 30, 30, 30, 25, 5, 30))
            .period(2)
            .forecast(0.1, 1)
            .replanAbove(0.1)
            .run(asNeeded());
    assertThat(run.plans)
        .extracting(PlanResult::trigger)
        .containsExactly("period", "period", "unmet", "period", "period");
    assertThat(requests)
        .extracting(request -> request.demandMbps()[0])
        .containsExactly(1.0, 3.0, 30.0, 30.0, 25.0);
  }

  @Test
  void whatWasLearntIsForgottenOnceTheForecastHasCaughtUp() {
    Shortfalls shortfalls = new Shortfalls(1);
    shortfalls.observe(new double[] {30}, true);
    assertThat(shortfalls.raised(new double[] {30})).containsExactly(30);
    assertThat(shortfalls.raised(new double[] {5})).containsExactly(5);
  }

  @Test
  void noReplanStartsWhileAPlanWaitsForItsCells() {
    Scripted run =
        new Scripted(
                pair(new Switching(0, 150_000, 0, 0, false)),
                Scripted.onePoint(10, 30, 30, 30, 30, 30))
            .period(100)
            .replanAbove(0.2)
            .run(asNeeded());
    assertThat(run.plans).extracting(PlanResult::timeMs).containsExactly(0L, 120_000L);
    assertThat(run.unmetMbps()).containsExactly(new double[] {0, 10, 10, 10, 5, 0}, CLOSE);
  }

  @Test
  void aRepairedCellWakesAtOnceWhateverItsLeastTime() {
    Scripted run =
        new Scripted(
                pair(new Switching(0, 0, 0, 600_000, false)), Scripted.onePoint(10, 30, 30, 30))
            .outage(1, 120_000, 180_000)
            .run(asNeeded());
    assertThat(run.awake()).containsExactly("a1", "a1 a2", "a1", "a1 a2");
  }

  /** a1 and a2 share a radio, and fail for the last 45 and 15 s. b1 has none. */
  @Test
  void aRadioHasFailedOnlyWhileAllOfItsCellsHave() {
    Sketch sketch = new Sketch().radio(200, 20, Switching.FREE);
    sketch.cell("a1", 0).on(0, 0).cell("a2", 1).on(0, 0).cell("b1", 0).point(3, 3, 0);
    double[] shares = new double[3];
    new Scripted(sketch.network(), Scripted.onePoint(0))
        .outage(0, 15_000, 60_000)
        .outage(1, 45_000, 60_000)
        .outage(2, 30_000, 60_000)
        .onStep(step -> Arrays.setAll(shares, ((StateChanges) step)::unitFailedShare))
        .run(Networks.strategy("s", request -> Plans.ofStates(CellStates.of(Sets.of()))));
    assertThat(shares).containsExactly(0.25, 0.25, 0.5);
  }

  @Test
  void aWatcherMayPlanBetweenPeriodsAndSeeTheComingStep() {
    Scripted run =
        new Scripted(pair(Switching.FREE), Scripted.onePoint(10, 10, 30))
            .period(100)
            .forecast(0, 2)
            .run(new Watcher(asNeeded(), Reactive.Sight.FUTURE, nowMs -> nowMs == 120_000));
    assertThat(run.plans).extracting(PlanResult::trigger).containsExactly("period", "load");
    assertThat(requests).extracting(request -> request.demandMbps()[0]).containsExactly(10.0, 30.0);
  }

  @Test
  void aRecordIsBoundByNoRule() {
    Scripted script =
        new Scripted(
                pair(new Switching(0, 0, 600_000, 600_000, false)), Scripted.onePoint(10, 30, 10))
            .coverage(CoverageRule.of(new int[][] {{1}}));
    assertThat(script.run(new Watcher(asNeeded(), Reactive.Sight.RECORD, nowMs -> false)).awake())
        .containsExactly("a1", "a1 a2", "a1");
  }

  @Test
  void measuredRatesChangeWithThePeriod() {
    RadioNetwork network = new Sketch().cell("a1", 0).cell("a2", 1).measured(20, 20);
    Scripted run =
        new Scripted(network, Scripted.onePoint(10, 10))
            .rates(step -> network.with(Learnt.ofCapacities(new double[] {20 + 20 * step, 1})))
            .run(asNeeded());
    assertThat(run.steps).extracting(step -> step.loads()[0]).containsExactly(0.5, 0.25);
  }

  @Test
  void aTimelineCountsItsLastShortPeriodAndRefusesAnEmptyRun() {
    Timeline timeline = new Timeline(Scripted.START, 1000, 4, 9);
    assertThat(new long[] {timeline.periods(), timeline.periodMs(), timeline.durationMs()})
        .containsExactly(3, 4000, 9000);
    assertThat(new Timeline(Scripted.START, 1000, 4, 8).periods()).isEqualTo(2);
    assertThat(timeline.epochMs(5)).isEqualTo(1_767_571_200_005L);
    assertThat(
            LongStream.of(-1, 0, 5 * Timeline.DAY_MS - 1, 5 * Timeline.DAY_MS)
                .mapToObj(ms -> Timeline.isWeekend(timeline.at(ms))))
        .containsExactly(true, false, false, true);
    assertThatThrownBy(() -> new Timeline(Scripted.START, 0, 1, 1))
        .hasMessageContaining("the step");
    assertThatThrownBy(() -> new Timeline(Scripted.START, 1, 0, 1))
        .hasMessageContaining("per period");
    assertThatThrownBy(() -> new Timeline(Scripted.START, 1, 1, 0))
        .hasMessageContaining("number of steps");
  }

  @Test
  void negativeDemandIsRefused() {
    assertThatThrownBy(
            () ->
                new Scripted(pair(Switching.FREE), Scripted.onePoint(1, -1))
                    .period(2)
                    .run(asNeeded()))
        .hasMessageContaining("the demand in step 1");
  }
}
