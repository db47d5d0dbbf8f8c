package org.lowtide.core.internal.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.state.NetworkState;
import org.lowtide.core.testing.Sketch;

/**
 * Cells a1 and a2 share a radio of 200 W, or 40 W dormant, and each bears 5 W of the site. Cell b
 * stands alone. Each draws 100 W awake, 50 W more at full load, and 10 W asleep.
 */
class EnergyModelTest {
  private static final Offset<Double> CLOSE = within(1e-9);
  private static final Switching CELL = new Switching(600, 2000, 0, 0, false);
  private static final RadioNetwork SITE =
      new Sketch()
          .radio(200, 40, new Switching(3000, 30_000, 0, 0, false))
          .cell("a1", 0)
          .on(0, 5)
          .switches(CELL)
          .cell("a2", 1)
          .on(0, 5)
          .switches(CELL)
          .cell("b", 0)
          .point(1, 1, 1)
          .network();
  private static final EnergyModel MODEL = new EnergyModel(SITE);
  private static final double[] LOAD = {0.5, 0.2, 1};

  private static void expect(
      Power power, double fixedW, double loadW, double sleepW, double... cellW) {
    assertThat(new double[] {power.fixedW(), power.loadW(), power.sleepW(), power.totalW()})
        .containsExactly(new double[] {fixedW, loadW, sleepW, fixedW + loadW + sleepW}, CLOSE);
    assertThat(power.cellW()).containsExactly(cellW, CLOSE);
  }

  @Test
  void aRadiosPowerGoesToItsAwakeCellsOrElseToThoseInService() {
    expect(MODEL.power(Sets.of(0, 1, 2), Sets.of(), LOAD), 510, 85, 0, 230, 215, 150);
    expect(MODEL.power(Sets.of(0), Sets.of(), LOAD), 310, 25, 20, 330, 15, 10);
    expect(MODEL.power(Sets.of(), Sets.of(), LOAD), 10, 0, 70, 35, 35, 10);
    expect(MODEL.power(Sets.of(), Sets.of(0), LOAD), 10, 0, 60, 5, 55, 10);
    expect(MODEL.power(Sets.of(), Sets.of(0, 1), LOAD), 10, 0, 10, 5, 5, 10);
  }

  @Test
  void aSleepersSavingHasItsPartOfWhatTheRadioSavesDormant() {
    assertThat(MODEL.savingW(CellStates.of(Sets.of(0)), Sets.of())).containsExactly(0, 90, 90);
    assertThat(MODEL.savingW(CellStates.of(Sets.of(2)), Sets.of())).containsExactly(170, 170, 0);
    assertThat(MODEL.savingW(CellStates.of(Sets.of(2)), Sets.of(1))).containsExactly(250, 0, 0);
    assertThat(MODEL.sleepToIdleRatio()).isCloseTo(70 / 500.0, CLOSE);
  }

  @Test
  void withoutAPastAPlanCostsWhatItDraws() {
    PlanCosts costs = MODEL.steadyCosts();
    for (long mask = 0; mask < 8; mask++) {
      BitSet awake = BitSet.valueOf(new long[] {mask});
      double[] load = Vectors.of(3, b -> awake.get(b) ? LOAD[b] : 0);
      assertThat(costs.totalW(awake, load))
          .isCloseTo(MODEL.power(awake, Sets.of(), load).totalW(), CLOSE);
    }
    assertThat(costs.marginalW(0, Sets.of(0, 2))).isEqualTo(90 + 160);
    assertThat(costs.marginalW(0, Sets.of(1))).isEqualTo(90);
    assertThat(costs.marginalW(0, Sets.of(0, 1))).isEqualTo(90);
    assertThat(costs.marginalW(new int[] {0, 1}, Sets.of(0, 1))).isEqualTo(180 + 160);
    assertThat(costs.marginalW(2, Sets.of())).isEqualTo(90);
    assertThat(Vectors.of(3, costs::apportionedW)).containsExactly(170, 170, 90);
    assertThat(costs.mostW(Sets.of(0, 2))).isEqualTo(80 + 2 * 140 + 160);
    assertThat(costs.free().totalW(Sets.of(0, 1, 2), LOAD)).isZero();
  }

  @Test
  void aChangeOfStateIsChargedItsEnergyAndItsWakingOverThePayback() {
    PlanCosts fromAsleep = MODEL.costs(NetworkState.free(Sets.of()), 60_000);
    assertThat(fromAsleep.idleW(Sets.of())).isCloseTo(80, CLOSE);
    // The cell takes 600 J and 2 s at 90 W, and its radio 3,000 J and 30 s at 160 W.
    assertThat(fromAsleep.idleW(Sets.of(0))).isCloseTo(330 + (780 + 7800) / 60.0, CLOSE);
    PlanCosts fromAwake = MODEL.costs(NetworkState.free(Sets.of(0)), 60_000);
    assertThat(fromAwake.idleW(Sets.of(0))).isCloseTo(330, CLOSE);
    assertThat(fromAwake.idleW(Sets.of())).isCloseTo(80 + 3600 / 60.0, CLOSE);
  }

  @Test
  void failedHardwareCostsNothing() {
    NetworkState state =
        new NetworkState(Sets.of(), Sets.of(), Sets.of(), Sets.of(0, 1), Sets.of(0, 1));
    assertThat(MODEL.costs(state, 0).baseW()).isEqualTo(20);
  }

  @Test
  void thePublishedModelsGiveTheirPublishedPowers() {
    assertThat(PowerModel.earth(2, 20, 130, 4.7, 75)).isEqualTo(new PowerModel(260, 188, 150));
    assertThat(PowerModel.paper(40, 0.25, 1)).isEqualTo(new PowerModel(10, 30, 1));
    assertThat(new PowerModel(260, 188, 150).fullW()).isEqualTo(448);
    assertThatThrownBy(() -> new PowerModel(-1, 0, 0)).hasMessageContaining("fixed power");
    assertThatThrownBy(() -> new PowerModel(0, -1, 0)).hasMessageContaining("load-dependent");
    assertThatThrownBy(() -> new PowerModel(0, 0, -1)).hasMessageContaining("sleep power");
  }
}
