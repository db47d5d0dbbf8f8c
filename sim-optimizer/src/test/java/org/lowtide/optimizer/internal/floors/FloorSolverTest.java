package org.lowtide.optimizer.internal.floors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.internal.service.Service;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * An SINR of 3, 15 or 255 gives 20, 40 or 80 Mbit/s. A cell draws 100 W, and 50 W more at full
 * load.
 */
class FloorSolverTest {
  private static final BitSet BOTH = Sets.of(0, 1);
  private static final Attempt UNLOADED = Attempt.from(Plans.ofStates(BOTH));

  private static FloorSolver solver(
      RadioNetwork network, Family family, double[] demandMbps, double... floorMbps) {
    Problem problem = Problem.of(Request.first(network, demandMbps, CoverageRule.NONE));
    return new FloorSolver(
        problem, Service.CARRIED.with(Floors.of(() -> floorMbps)), family, BOTH, work -> {});
  }

  private static Sketch pair() {
    return new Sketch().cell("a", 0).cell("b", 0);
  }

  private static Response response(RadioNetwork network, Attempt attempt, double... demandMbps) {
    Response response =
        Response.of(network, Plan.of(attempt.awake(), attempt.patterns()), attempt.awake());
    response.carry(demandMbps, Response.EXACTLY);
    return response;
  }

  @Test
  void underLoadCouplingAGuessMayClaimWhatNoConfirmedPlanCan() {
    // With b at a quarter load, a gives its point 20 Mbit/s and not 28, which leaves a speed of 10.
    RadioNetwork network = pair().point(6, 4).point(0, 15).loadCoupled().network();
    double[] demand = {10, 10};
    FloorSolver strict = solver(network, Family.fullReuse(network), demand, 15, 0);
    Attempt guess = strict.guess(BOTH, UNLOADED);
    assertThat(guess.isShort()).isFalse();
    assertThat(strict.confirm(guess).isShort()).isTrue();

    FloorSolver mild = solver(network, Family.fullReuse(network), demand, 8, 0);
    Attempt confirmed =
        mild.confirm(
            mild.guess(
                BOTH, Attempt.from(UncoordinatedResponse.to(network, BOTH, demand).plan(""))));
    assertThat(confirmed.isShort()).isFalse();
    // The last round takes b to be at 0.265.
    double cautiousMbps = 10 * Math.log(1 + 6 / (1 + 4 * 0.265)) / Math.log(2);
    assertThat(confirmed.costW()).isCloseTo(200 + 50 * (0.25 + 10 / cautiousMbps), within(0.01));
    assertThat(response(network, confirmed, demand).speedMbps(0)).isCloseTo(10, within(1e-6));
  }

  @Test
  void atFullInterferenceItFindsThePatternsInWhichCellsTakeTurns() {
    // Together the cells give the middle point 10 Mbit/s, and either alone gives it 80.
    RadioNetwork network = pair().point(255, 0).point(255, 255).point(0, 255).network();
    double[] demand = {4, 4, 4};
    assertThat(
            solver(network, Family.fullReuse(network), demand, 25, 25, 25)
                .guess(BOTH, UNLOADED)
                .lackW()[1])
        .isPositive();
    Attempt turns = solver(network, Family.ANY, demand, 25, 25, 25).guess(BOTH, UNLOADED);
    assertThat(turns.isShort()).isFalse();
    assertThat(turns.costW()).isCloseTo(200 + 50 * 12 / 80.0, within(0.01));
    assertThat(Vectors.of(3, response(network, turns, demand)::speedMbps))
        .satisfies(
            mbps -> assertThat(Arrays.stream(mbps).min().orElseThrow()).isGreaterThanOrEqualTo(25));
  }

  @Test
  void spareSpectrumGoesWhereItGivesSpeedAndAPinnedCellStaysOnAir() {
    // Alone a gives the point 80 Mbit/s, and beside b 20. Its floor is kept either way.
    Sketch sketch = pair().point(255, 84);
    double[] demand = {1};
    Attempt free = solver(sketch.network(), Family.ANY, demand, 15).guess(BOTH, UNLOADED);
    assertThat(response(sketch.network(), free, demand).speedMbps(0)).isCloseTo(79, within(0.01));
    RadioNetwork pinned = sketch.pinned().network();
    Attempt ruled = solver(pinned, Family.ANY, demand, 15).guess(BOTH, UNLOADED);
    assertThat(response(pinned, ruled, demand).speedMbps(0))
        .isCloseTo(0.95 * 80 + 0.05 * 20 - 1, within(0.01));
  }

  @Test
  void aTerminalsFloorIsCountedOnItsFastestCarriers() {
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 1).point(3, 15).terminalCarriers(1).network();
    assertThat(solver(network, Family.ANY, new double[] {1}, 39).guess(BOTH, UNLOADED).isShort())
        .isFalse();
    assertThat(solver(network, Family.ANY, new double[] {1}, 41).guess(BOTH, UNLOADED).isShort())
        .isTrue();
  }
}
