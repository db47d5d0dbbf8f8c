package org.lowtide.core.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.Observer;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.StepResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.EventQueue;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.CoveredArea;
import org.lowtide.core.testing.Networks;

/**
 * Two picos that each give one point 20 Mbit/s alone, over four one-minute periods at 10 Mbit/s.
 */
class SimulationTest {
  private final List<double[]> steps = new ArrayList<>();
  private final List<PlanRequest> requests = new ArrayList<>();

  private void run(Switching rules, List<Operation.Outage> outages, int... cellByMinute) {
    PowerModel power = new PowerModel(20, 10, 5);
    RadioNetwork network =
        Networks.of(
            List.of(Networks.cell("a", power, rules), Networks.cell("b", power, rules)),
            new double[][] {{3, 3}},
            LinkModel.shannon(10, false));
    Strategy scripted =
        Networks.strategy(
            "scripted",
            request -> {
              requests.add(request);
              int wanted = cellByMinute[(int) (request.timeMs() / 60_000)];
              int cell = wanted >= 0 && request.mustSleep(wanted) ? 1 - wanted : wanted;
              int[] cells = cell < 0 ? new int[0] : new int[] {cell};
              return Plan.of(
                  Sets.of(cells),
                  List.of(
                      new Plan.Pattern(
                          cells, 1, cell < 0 ? List.of() : List.of(new Plan.Link(cell, 0, 0.5)))));
            });
    DemandEstimator constant =
        new DemandEstimator() {
          @Override
          public void observe(int step, double[] demandMbps) {
            assertThat(demandMbps).containsExactly(10);
          }

          @Override
          public double[] forecastMbps(int firstStep, int count) {
            return new double[] {10};
          }
        };
    Timeline timeline =
        new Timeline(ZonedDateTime.parse("2026-01-05T00:00Z"), 60_000, 1, cellByMinute.length);
    Simulation.run(
        new Simulation.Setup(
            network,
            timeline,
            new Operation(
                CoverageRule.NONE, CoveredArea.NONE, 1, Optional.empty(), 60_000, 1, outages),
            (step, demand) -> demand[0] = 10,
            constant,
            0,
            step -> network,
            Logbook.NONE,
            Optional.empty()),
        List.of(scripted),
        new Observer() {
          @Override
          public void onStep(StepResult step) {
            assertThat(step.cellEnergyJ(0) + step.cellEnergyJ(1))
                .isCloseTo(step.energyJ(), within(1e-9));
            steps.add(
                new double[] {
                  step.fixedEnergyJ(),
                  step.loadEnergyJ(),
                  step.sleepEnergyJ(),
                  step.switchingEnergyJ(),
                  step.unmetMbps(),
                  step.switches()
                });
          }
        },
        1);
  }

  private void expect(int step, double... fixedLoadSleepSwitchingUnmetSwitches) {
    assertThat(steps.get(step)).containsExactly(fixedLoadSleepSwitchingUnmetSwitches, within(1e-9));
  }

  @Test
  void eachSwitchCostsItsEnergyButTheStartIsFree() {
    run(new Switching(100, 0, 0, 0, false), List.of(), 0, 1);
    expect(0, 1200, 300, 300, 0, 0, 0);
    expect(1, 1200, 300, 300, 200, 0, 2);
    assertThat(requests.get(1).awakeCostW(0)).isCloseTo(15 - 100 / 60.0, within(1e-9));
    assertThat(requests.get(1).awakeCostW(1)).isCloseTo(15 + 100 / 60.0, within(1e-9));
  }

  @Test
  void aWakingCellDrawsPowerAndServesNobody() {
    run(new Switching(0, 15_000, 0, 0, false), List.of(), -1, 0);
    expect(1, 1200, 225, 300, 0, 2.5, 1);
  }

  @Test
  void theOldCellServesUntilTheNewOneHasWoken() {
    run(new Switching(0, 15_000, 0, 0, false), List.of(), 0, 1);
    expect(1, 1500, 300, 225, 0, 0, 2);
  }

  @Test
  void leastTimesLockCellsAndThenReleaseThem() {
    run(new Switching(0, 0, 120_000, 180_000, false), List.of(), 0, 1, 1, 1, 1);
    assertThat(requests)
        .extracting(request -> request.mustBeAwake(1))
        .containsExactly(false, false, true, false, false);
    assertThat(requests)
        .extracting(request -> request.mustSleep(0))
        .containsExactly(false, false, true, true, false);
  }

  @Test
  void aPlanThatBreaksALockIsRefused() {
    assertThatThrownBy(() -> run(new Switching(0, 0, 120_000, 0, false), List.of(), 0, 1, 0))
        .hasMessageContaining("cell b must be awake");
  }

  @Test
  void anOutageStrikesInMidStepAndTriggersAPlan() {
    // Cell a fails at 30 s and draws nothing. Cell b wakes at once, and serves from 45 s.
    run(
        new Switching(0, 15_000, 0, 0, false),
        List.of(new Operation.Outage(0, 30_000, 600_000)),
        0);
    expect(0, 1200, 225, 150, 0, 2.5, 1);
    assertThat(requests).extracting(PlanRequest::timeMs).containsExactly(0L, 30_000L);
  }

  @Test
  void eventsRunByTimeThenKindThenOrder() {
    EventQueue<DayOfWeek> queue = new EventQueue<>();
    List<String> seen = new ArrayList<>();
    queue.schedule(5, DayOfWeek.FRIDAY, () -> seen.add("c"));
    queue.schedule(5, DayOfWeek.FRIDAY, () -> seen.add("d"));
    queue.schedule(5, DayOfWeek.TUESDAY, () -> seen.add("b"));
    queue.schedule(1, DayOfWeek.SUNDAY, () -> seen.add("a"));
    queue.schedule(9, DayOfWeek.FRIDAY, () -> seen.add("too late"));
    while (queue.runNext(9, DayOfWeek.MONDAY)) {
      assertThat(queue.now()).isLessThan(9);
    }
    assertThat(seen).containsExactly("a", "b", "c", "d");
    queue.schedule(12, DayOfWeek.MONDAY, () -> seen.add("later still"));
    queue.runUntil(9);
    assertThat(seen).endsWith("too late");
    queue.runUntil(11);
    assertThat(queue.now()).isEqualTo(11);
    assertThat(seen).hasSize(5);
  }
}
