package org.lowtide.core.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.testing.Sketch;

/** Sector a, and sector b whose two cells share the second radio. */
class PartTest {
  private static final RadioNetwork WHOLE =
      new Sketch()
          .radio(20, 0, Switching.FREE)
          .radio(30, 0, Switching.FREE)
          .cell("a0", 0)
          .on(0, 0)
          .cell("b1", 1)
          .draws(70, 5, 10)
          .on(1, 0)
          .cell("c0", 0)
          .cell("b2", 2)
          .draws(90, 7, 10)
          .on(1, 0)
          .measured(10, 20, 30, 40);

  private static Part of(int... sectors) {
    return Part.ofSectors(WHOLE, WHOLE.measured().orElseThrow(), sectors);
  }

  @Test
  void aPartNumbersItsCellsCarriersAndRadiosFromZero() {
    Part part = of(1, 2);
    RadioNetwork own = part.network();
    assertThat(part.cells()).containsExactly(1, 2, 3);
    assertThat(part.radios()).containsExactly(1);
    assertThat(IntStream.range(0, 3).map(own::radio)).containsExactly(0, -1, 0);
    assertThat(own.measured().orElseThrow().sectorOf()).containsExactly(0, 1, 0);
    assertThat(own.measured().orElseThrow().cellsOf()).isDeepEqualTo(new int[][] {{0, 2}, {1}});
    assertThat(own.measured().orElseThrow().capacityMbps()).containsExactly(20, 30, 40);
    assertThat(IntStream.range(0, 2).map(of(1).network()::carrier)).containsExactly(0, 1);
  }

  @Test
  void itsRequestHasItsOwnDemandCostsAndFloors() {
    Request plain = Request.first(WHOLE, new double[] {1, 2, 3}, CoverageRule.NONE, 0.7);
    Request promised =
        new Request(
            WHOLE,
            0,
            plain.demand(),
            plain.state(),
            plain.costs(),
            plain.service().with(Floors.of(() -> new double[] {4, 5, 6})),
            plain.measuredLoads());
    Request own = of(1).request(promised, List.of(new int[] {2, 3}));
    assertThat(own.demandMbps()).containsExactly(2);
    assertThat(own.service().floors().mbps()).containsExactly(5);
    assertThat(own.service().coverage()).containsExactly(new int[] {1});
    assertThat(own.maxLoad()).isEqualTo(0.7);
    // The second cell adds 80 W to its sleep, its radio 30 W, and half of its load 3.5 W.
    assertThat(own.costs().totalW(Sets.of(1), new double[] {0, 0.5})).isEqualTo(113.5);
  }
}
