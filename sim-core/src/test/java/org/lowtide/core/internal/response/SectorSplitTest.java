package org.lowtide.core.internal.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Learnt;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Sketch;

/** One sector, whose cells carry 10, 20 and 40 Mbit/s, and usually share its traffic 2 : 1 : 1. */
class SectorSplitTest {
  private static final double SLEPT = Double.NaN;
  private static final RadioNetwork KNOWN =
      new Sketch()
          .cell("a1", 0)
          .cell("a2", 1)
          .cell("a3", 2)
          .measured(10, 20, 40)
          .with(
              new Learnt(
                  new double[] {10, 20, 40}, new double[] {2, 1, 1}, new double[] {2, 1, 1}));

  private static double[] served(RadioNetwork network, double mbps, int... awake) {
    return UncoordinatedResponse.to(network, Sets.of(awake), new double[] {mbps}).cellServedMbps();
  }

  private static void assertMbps(double[] found, double... expected) {
    assertThat(found).containsExactly(expected, within(1e-9));
  }

  @Test
  void theMeasuredSplitStandsAndAPlannerHasTheUsualOne() {
    assertMbps(served(KNOWN.asFound(new double[] {1, 6, 1}), 8, 0, 1, 2), 1, 6, 1);
    assertMbps(served(KNOWN, 8, 0, 1, 2), 4, 2, 2);
    assertMbps(served(KNOWN.asFound(new double[] {0, 0, 0}), 8, 0, 1, 2), 4, 2, 2);
  }

  @Test
  void aSleeperHandsItsTrafficOverByRoom() {
    // The others have 2 and 18 Mbit/s left.
    assertMbps(served(KNOWN.asFound(new double[] {8, 2, 5}), 15, 0, 1), 8.5, 6.5, 0);
  }

  @Test
  void aCellThatIsWokenTakesItsUsualShare() {
    assertMbps(served(KNOWN.asFound(new double[] {1, 5, SLEPT}), 8, 0, 1, 2), 1, 5, 2);
    assertMbps(served(KNOWN.asFound(new double[] {1, SLEPT, SLEPT}), 9, 0, 1), 6, 3, 0);
    assertMbps(served(KNOWN.asFound(new double[] {1, SLEPT, SLEPT}), 9, 2), 0, 0, 9);
  }

  @Test
  void aFullCellHandsOnTheRestAndAFullSectorLosesIt() {
    // a1 is asked for 16. The others have 12 and 32 left.
    assertMbps(served(KNOWN, 32, 0, 1, 2), 10, 8 + 6 * 12 / 44.0, 8 + 6 * 32 / 44.0);
    assertThat(UncoordinatedResponse.to(KNOWN, Sets.of(0, 1), new double[] {50}).unmetMbps())
        .isCloseTo(20, within(1e-9));
    assertThat(UncoordinatedResponse.to(KNOWN, Sets.of(), new double[] {5}).unmetMbps())
        .isEqualTo(5);
  }

  @Test
  void speedIsEachCellsOwnWeightedByItsTraffic() {
    // The cells give 2 x 6, 18 and 38 Mbit/s, and when idle 20, 20 and 40.
    assertThat(UncoordinatedResponse.to(KNOWN, Sets.of(0, 1, 2), new double[] {8}).speedMbps(0))
        .isCloseTo(20, within(1e-9));
    assertThat(UncoordinatedResponse.to(KNOWN, Sets.of(0, 1, 2), new double[] {0}).speedMbps(0))
        .isCloseTo(25, within(1e-9));
  }
}
