package org.lowtide.core.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Network;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Sketch;

class RadioNetworkTest {
  private static final RadioNetwork SITE =
      new Sketch()
          .radio(200, 40, Switching.FREE)
          .cell("a1", 1)
          .cell("a2", 1)
          .tier("pico")
          .on(0, 0)
          .cell("b1", 0)
          .point(6, 10, 15)
          .idleRadiation(0.1)
          .network();

  @Test
  void thePublicViewNamesAndCountsTheParts() {
    Network view = SITE;
    assertThat(
            List.of(
                view.cellCount(),
                view.pointCount(),
                view.carrierCount(),
                view.radioCount(),
                view.carrier(0),
                view.radio(0),
                view.radio(1)))
        .containsExactly(3, 1, 2, 1, 1, -1, 0);
    assertThat(
            List.of(
                view.cellId(1),
                view.pointId(0),
                view.tier(1),
                view.carrierId(1),
                view.radioId(0),
                view.sectorId(2)))
        .containsExactly("a2", "t0", "pico", "f1", "r0", "b");
    assertThat(
            new double[] {
              view.fixedPowerW(0),
              view.loadPowerW(0),
              view.sleepPowerW(0),
              view.radioSharedPowerW(0),
              view.radioSleepPowerW(0),
              view.idleRadiation(0)
            })
        .containsExactly(100, 50, 10, 200, 40, 0.1);
    assertThat(view.cellPositionM(0)).isEmpty();
    assertThat(view.pointPositionM(0)).isEmpty();
    assertThat(SITE.hasNamedCarriers()).isTrue();
    assertThat(Networks.steady(new double[] {1}).hasNamedCarriers()).isFalse();
  }

  @Test
  void aRateCountsItsOwnCarrierAndTheIdleRadiationOfTheAwake() {
    assertThat(SITE.rateMbps(0, 2, new int[] {0, 1, 2})).isCloseTo(40, within(1e-9));
    assertThat(SITE.rateMbps(0, 0, new int[] {0, 2}, Sets.of(0, 1))).isCloseTo(20, within(1e-9));
    assertThat(SITE.withoutIdleRadiation().rateMbps(0, 0, new int[] {0}, Sets.of(0, 1)))
        .isCloseTo(10 * Math.log(7) / Math.log(2), within(1e-9));
    assertThat(SITE.rates().worstCase(1).mbps(0, 0))
        .isCloseTo(10 * Math.log(17 / 11.0) / Math.log(2), within(1e-9));
    assertThat(SITE.hasIdleRadiation()).isTrue();
    assertThat(SITE.withoutIdleRadiation().hasIdleRadiation()).isFalse();
    assertThatThrownBy(() -> SITE.rateMbps(0, 0, new int[] {1}))
        .hasMessageContaining("serving cell");
  }

  @Test
  void aNetworkIsValidOnceBuilt() {
    assertThatThrownBy(() -> Networks.steady(new double[] {-1})).hasMessageContaining("SNR");
    assertThatThrownBy(() -> Networks.steady(new double[] {1}, new double[] {1, 2}))
        .hasMessageContaining("entry per cell");
    assertThatThrownBy(() -> Networks.steady(new double[0])).hasMessageContaining("needs a cell");
    assertThatThrownBy(() -> new Switching(-1, 0, 0, 0, false))
        .hasMessageContaining("switching energy");
    assertThatThrownBy(() -> new Switching(0, -1, 0, 0, false)).hasMessageContaining("wake delay");
  }

  @Test
  void positionsAddAndMeasure() {
    assertThat(new Position(1, 2).plus(Position.polar(5, 90)).distanceM(new Position(4, 3)))
        .isCloseTo(5, within(1e-9));
    assertThat(Position.metres(new Position(1, 2))).containsExactly(1, 2);
    assertThatThrownBy(() -> new Position(Double.NaN, 0)).hasMessageContaining("finite");
  }
}
