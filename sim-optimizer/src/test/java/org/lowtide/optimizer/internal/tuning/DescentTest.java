package org.lowtide.optimizer.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.testing.Rules;

/** On {@link Days#sector}, under a floor of 20 Mbit/s. Sleep saves 90 W. */
class DescentTest {
  private static Assessor assessor(RadioNetwork network, IntFunction<double[]> mbps) {
    return Days.assessor(Days.of(network, 1, Days.HOUR_MS, mbps).promise(20, 1));
  }

  private static Descent descent(Assessor assessor) {
    return new Descent(
        assessor, new RuleFit(assessor.past(), 1, 0), Batches.of(assessor.study(), 1), 0.01);
  }

  /**
   * The load is 0.375, and sleep makes all traffic slow. At the bold price that costs 0.3 of the
   * power: 71 W against a saving of 90, or 53 W against one of 30.
   */
  @ParameterizedTest
  @CsvSource({"100, 0.61, 0.94", "40, 0.35, 0.54"})
  void aLayerStartsFromItsBestCommonSettings(double fixedW, double below, double waking) {
    RadioNetwork network = Days.sector().draws(fixedW, 50, 10).measured(40, 40);
    Assessor assessor = assessor(network, hour -> new double[] {30});
    Descent descent = descent(assessor);
    descent.startFromCommon(assessor.study().layers());
    assertThat(descent.current().rules().get(1)).isEqualTo(Rules.of(below, below, waking));
  }

  /** A slow hour is 21 of 2,181. It first costs 227 Wh, and then a quarter of that. It saves 90. */
  @Test
  void thePriceFallsWhileTheAllowanceIsUnused() {
    RadioNetwork network = Days.sector().cell("b1", 0).cell("b2", 1).measured(40, 40, 50, 50);
    Descent descent = descent(assessor(network, hour -> new double[] {hour == -9 ? 21 : 0, 90}));
    descent.sweep(0.01);
    assertThat(descent.current().harmRatio()).isZero();
    descent.sweep(0.01);
    assertThat(descent.current().harmRatio()).isCloseTo(21 / 2181.0, within(1e-12));
  }

  /** Both are proposed for the quiet morning, but b2 could not wake for the rest of the day. */
  @Test
  void onlyTheProposalsThatARehearsalConfirmsAreKept() {
    Switching slow = new Switching(0, 0, 0, 20 * Days.HOUR_MS, false);
    RadioNetwork network =
        Days.sector().cell("b1", 0).cell("b2", 1).switches(slow).measured(40, 40, 40, 40);
    Descent descent =
        descent(assessor(network, hour -> Vectors.of(2, k -> Days.between(hour, 0, 8) ? 10 : 30)));
    descent.sweep(0.01);
    assertThat(descent.current().everSlept(1)).isTrue();
    assertThat(descent.current().rules().get(3).own().load()).isZero();
  }

  /** At 30 Mbit/s all traffic is slow, which at 2 J/Mbit takes 60 W off the saving. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9})
  void aProbeFindsTheSameWhetherTheCellSleptOrNot(double sleepBelow) {
    Assessor assessor = assessor(Days.sector().measured(40, 40), hour -> new double[] {30});
    Rehearsal base = Rehearsal.of(assessor, Collections.nCopies(2, Rules.of(sleepBelow, 0.9, 0.9)));
    Evidence evidence =
        new Probe(assessor, base, Batches.of(assessor.study(), 1).get(0), 2).of(0, 1);
    assertThat(evidence.gainJ()[5]).isCloseTo(30 * 3600, within(1e-6));
    assertThat(evidence.ownLoad()[5]).isEqualTo(0.375);
    assertThat(evidence.coveringLoadAsleep()[5]).isEqualTo(0.75);
    assertThat(assessor.responded()).as("each hour, awake and asleep").isEqualTo(48);
  }

  @Test
  void coupledLoadsAreSettled() {
    RadioNetwork network =
        new Sketch()
            .cell("a1", 0)
            .cell("b1", 0)
            .point(63, 15)
            .point(15, 63)
            .loadCoupled()
            .network();
    double[] mbps = {20, 15};
    double[] settled = UncoordinatedResponse.to(network, Sets.of(0, 1), mbps).loads();
    assertThat(assessor(network, hour -> mbps).of(0, CellStates.of(Sets.of(0, 1))).load())
        .containsExactly(settled, within(3e-3));
  }
}
