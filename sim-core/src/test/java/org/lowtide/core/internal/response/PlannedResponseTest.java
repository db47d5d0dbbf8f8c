package org.lowtide.core.internal.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Sketch;

/** An SINR of 1, 3, 7 or 15 gives 10, 20, 30 or 40 Mbit/s. */
class PlannedResponseTest {
  private static final Offset<Double> CLOSE = within(1e-7);

  private static Plan.Pattern pattern(double share, int[] cells, Plan.Link... links) {
    return new Plan.Pattern(cells, share, List.of(links));
  }

  private static Plan plan(Plan.Pattern... patterns) {
    return Plan.of(
        Sets.of(Stream.of(patterns).flatMapToInt(own -> IntStream.of(own.cells())).toArray()),
        List.of(patterns));
  }

  private static Response carry(RadioNetwork network, Plan plan, double... demandMbps) {
    Response response = Response.of(network, plan, plan.awake());
    assertThat(response.carry(demandMbps, Response.EXACTLY)).isEqualTo(Settling.SETTLED);
    return response;
  }

  private static Sketch twoCells() {
    return new Sketch().cell("a", 0).cell("b", 0);
  }

  private static int[] cells(int... members) {
    return members;
  }

  @Test
  void aSleepingCellDoesNotInterfereWhateverThePlanAssumed() {
    Plan plan = plan(pattern(1, cells(0), new Plan.Link(0, 0, 1))).withWorstCaseRates();
    assertThat(carry(twoCells().point(15, 1000).network(), plan, 10).loads())
        .containsExactly(new double[] {0.25, 0}, CLOSE);
  }

  @Test
  void trafficIsSplitAsPlannedAndSoIsWhatIsUnmet() {
    RadioNetwork network = twoCells().point(1, 1).network();
    Plan plan = plan(pattern(1, cells(0, 1), new Plan.Link(0, 0, 0.6), new Plan.Link(1, 0, 0.2)));
    double bothMbps = 20 * Math.log(1.5) / Math.log(2);
    assertThat(carry(network, plan, 2).scheduledLoads())
        .containsExactly(new double[] {3 / bothMbps, 1 / bothMbps}, CLOSE);
    assertThat(carry(network, plan, bothMbps + 4).cellUnmetMbps())
        .containsExactly(new double[] {3, 1}, CLOSE);
  }

  @Test
  void spareSpectrumGoesToShortPointsEvenUnplannedOnesAndTheRestIsUnmet() {
    RadioNetwork network = new Sketch().cell("a", 0).point(3).point(15).network();
    Response response =
        carry(network, plan(pattern(1, cells(0), new Plan.Link(0, 0, 0.25))), 12, 20);
    assertThat(response.loads()[0]).isCloseTo(1, CLOSE);
    assertThat(response.unmetMbps(0)).isCloseTo(2, CLOSE);
    assertThat(response.unmetMbps(1)).isZero();
    assertThat(response.plan("").patterns().get(0).links())
        .extracting(Plan.Link::share)
        .containsExactly(0.5, 0.5);
    assertThat(
            carry(network, plan(pattern(1, cells(0), new Plan.Link(0, 0, 0.25))), 5, 36)
                .cellUnmetMbps()[0])
        .isCloseTo(6, CLOSE);
  }

  @Test
  void speedIsEachPatternsRateTimesTheShareThatIsIdleInThatPattern() {
    // Alone a gives 40 Mbit/s, and beside b 20. It has 0.25 - 0.1 of the first left, and all of the
    // second.
    Plan plan = plan(pattern(0.25, cells(0), new Plan.Link(0, 0, 0.2)), pattern(0.75, cells(0, 1)));
    Response response = carry(twoCells().point(15, 4).network(), plan, 4);
    assertThat(response.speedMbps(0)).isCloseTo(0.15 * 40 + 0.75 * 20, CLOSE);
    assertThat(response.busiestLoad(0)).isCloseTo(0.4, CLOSE);
    assertThat(response.excessMhz(0.3)).isCloseTo(10 * (0.1 - 0.3 * 0.25), CLOSE);
    assertThat(response.plan("").patterns().get(1).links()).containsExactly(new Plan.Link(0, 0, 0));
  }

  @Test
  void withinAPatternAPlannerCountsOnlyTheBestOfAPointsCells() {
    // The SINRs are 3 and 1 / 7, and a is three quarters full.
    Plan plan = plan(pattern(1, cells(0, 1), new Plan.Link(0, 0, 1), new Plan.Link(1, 0, 0)));
    RadioNetwork network = twoCells().point(6, 1).network();
    assertThat(carry(network, plan, 15).sureMbps(0, 99)).isCloseTo(5, CLOSE);
    assertThat(carry(network, plan, 19).sureMbps(0, 99))
        .isCloseTo(10 * Math.log(8 / 7.0) / Math.log(2), CLOSE);
  }

  @Test
  void anAwakeCellOutsideAPatternStillRadiatesThere() {
    Plan plan = plan(pattern(0.5, cells(0), new Plan.Link(0, 0, 0.5)), pattern(0.5, cells(1)));
    assertThat(carry(twoCells().point(6, 10).idleRadiation(0.1).network(), plan, 5).loads())
        .containsExactly(new double[] {0.25, 0}, CLOSE);
  }

  @Test
  void interferenceFollowsTheLoadWithinThePattern() {
    // b uses a quarter of the pattern, so a's SINR is 6 / (1 + 4 / 4) = 3.
    RadioNetwork network = twoCells().point(6, 4).point(0, 15).loadCoupled().network();
    Plan plan =
        plan(
            pattern(0.5, cells(0, 1), new Plan.Link(0, 0, 0.5), new Plan.Link(1, 1, 0.125)),
            pattern(0.5, cells()));
    assertThat(carry(network, plan, 5, 5).loads())
        .containsExactly(new double[] {0.25, 0.125}, CLOSE);
    Response fromItsOwnLoads = Response.of(network, plan.withLoadCoupledRates(), plan.awake());
    fromItsOwnLoads.carry(new double[] {5, 5}, Response.EXACTLY, () -> true);
    assertThat(fromItsOwnLoads.loads()).containsExactly(new double[] {0.25, 0.125}, CLOSE);
  }

  @Test
  void thePointsOfACellThatIsNotReadyGoToTheStrongestThatIs() {
    RadioNetwork network = twoCells().cell("c", 0).point(100, 6, 1).network();
    Response response =
        Response.of(
            network, plan(pattern(1, cells(0, 1, 2), new Plan.Link(0, 0, 0.5))), Sets.of(1, 2));
    response.carry(new double[] {10}, Response.EXACTLY);
    assertThat(response.loads()).containsExactly(new double[] {0, 0.5, 0}, CLOSE);
    assertThat(response.awake()).isEqualTo(Sets.of(1, 2));
  }

  @Test
  void inASectorKnownByItsCountersThePlannedSplitHoldsAtAnyDemand() {
    RadioNetwork network = new Sketch().cell("a1", 0).cell("a2", 1).measured(10, 40);
    Plan plan =
        plan(
            pattern(1, cells(0), new Plan.Link(0, 0, 0.2)),
            pattern(1, cells(1), new Plan.Link(1, 0, 0.05)));
    assertThat(carry(network, plan, 16).loads()).containsExactly(new double[] {0.8, 0.2}, CLOSE);
    assertThat(carry(network, plan, 24).loads()).containsExactly(new double[] {1, 0.35}, CLOSE);
    Plan unlinked = plan(pattern(1, cells(0)), pattern(1, cells(1)));
    assertThat(carry(network, unlinked, 25).loads())
        .containsExactly(new double[] {0.5, 0.5}, CLOSE);
  }
}
