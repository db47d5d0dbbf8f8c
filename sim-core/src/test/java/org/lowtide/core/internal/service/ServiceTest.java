package org.lowtide.core.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.testing.Sketch;

class ServiceTest {
  /** The noise is 0 dBm, so 10 dBm is an SNR of 10. */
  private static final RadioNetwork THREE =
      new Sketch()
          .cell("a", 0)
          .cell("b", 0)
          .cell("c", 1)
          .point(10, 20, 1)
          .point(1, 2, 3)
          .point(0, 0, 0)
          .point(99, 11, 0)
          .network();

  @Test
  void eachPointKeepsACellThatItHearsAtTheLevelOrElseItsStrongest() {
    CoverageRule rule = CoverageRule.of(THREE, cell -> 10);
    assertThat(rule.without(Sets.of())).containsExactly(new int[] {0, 1}, new int[] {2});
    assertThat(rule.weakPoints()).isEqualTo(2);
    assertThat(rule.without(Sets.of(0, 2))).containsExactly(new int[] {1});
    Service service = new Service(1, rule.without(Sets.of()));
    assertThat(service.isCoveredBy(CellStates.of(Sets.of(1, 2)))).isTrue();
    assertThat(service.isCoveredBy(CellStates.of(Sets.of(0, 1)))).isFalse();
  }

  @Test
  void anAreaIsCoveredByItsShareOfPlacesAndCanJoinTheRule() {
    RadioNetwork network = new Sketch().cell("a", 0).cell("b", 0).point(1, 1).network();
    CoveredArea area =
        CoveredArea.of(
            network, new double[][] {{-90, -91}, {-95, -80}, {-99, -99}, {-1, -1}}, cell -> -90);
    assertThat(area.share(CellStates.of(Sets.of(0)))).isEqualTo(0.5);
    assertThat(area.share(CellStates.of(Sets.of(0, 1)))).isEqualTo(0.75);
    assertThat(CoverageRule.of(new int[][] {{0, 1}}).over(area, network).without(Sets.of()))
        .containsExactly(new int[] {0, 1}, new int[] {0}, new int[] {1});
  }

  @Test
  void aResponseFallsShortByItsUnmetTrafficAndItsSpectrumBeyondTheLimit() {
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 0).point(3, 0).point(0, 3).point(0, 0).network();
    Service service = new Service(0.5, List.of());
    Response fine = UncoordinatedResponse.to(network, Sets.of(0, 1), new double[] {10, 2, 0});
    assertThat(service.shortMbps(fine)).isZero();
    assertThat(service.strained(fine)).isEmpty();
    Response tight = UncoordinatedResponse.to(network, Sets.of(0, 1), new double[] {16, 2, 1});
    assertThat(service.shortMbps(tight)).isCloseTo(1 + 0.3 * 10, within(1e-9));
    assertThat(service.strained(tight)).containsExactly(0, 2);
    assertThat(Service.CARRIED.shortMbps(tight)).isEqualTo(1);
    assertThat(tight.weightedSpeed()).isCloseTo(16 * 4 + 2 * 18, within(1e-9));
  }

  @Test
  void theFirstAwakeCellOfAMarginIsUnmutedUnderAnyNumbering() {
    Margin margin = new Margin(new int[] {0, 1, 2}, new int[] {0b110, 0b010, 0b010});
    BiFunction<Margin, BitSet, BitSet> stayMuted =
        (place, cells) ->
            new Service(1, List.of(), Floors.NONE, List.of(place))
                .covering(CellStates.of(cells).withMuted(cells))
                .muted();
    assertThat(stayMuted.apply(margin, Sets.of(1, 2))).isEqualTo(Sets.of(2));
    assertThat(stayMuted.apply(margin, Sets.of(0, 2))).isEqualTo(Sets.of(0, 2));
    assertThat(stayMuted.apply(margin.sorted(new Order(new int[] {2, 0, 1})), Sets.of(0, 2)))
        .isEqualTo(Sets.of(0));
  }
}
