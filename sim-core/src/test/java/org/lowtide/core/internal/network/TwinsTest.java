package org.lowtide.core.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Sketch;

class TwinsTest {
  /**
   * Points 0, 2 and 4 are twins. So are 1 and 3, whose own sums are the same, but whose better cell
   * is the better heard.
   */
  private static final RadioNetwork MIRRORED =
      CanonicalOrder.applyTo(
          new Sketch()
              .cell("a", 0)
              .cell("b", 0)
              .point(3, 1)
              .point(1, 3)
              .point(3, 1)
              .point(1, 3)
              .point(3, 1)
              .point(1, 3.000_000_1)
              .network());

  @Test
  void onlyPointsWithTheVerySameSignalsAreTwins() {
    assertThat(MIRRORED.twins().proper()).containsExactly(new int[] {0, 2, 4}, new int[] {1, 3});
    RadioNetwork sorted = MIRRORED.sorted();
    assertThat(Vectors.of(sorted.pointCount(), k -> sorted.snr(k, 1)))
        .containsExactly(1, 3, 3.000_000_1);
    assertThat(sorted.isSorted()).isTrue();
  }

  /** The sums are in whole parts, and too coarse to tell these two apart. */
  @Test
  void pointsWhoseSumsAreEqualGoByEachSignal() {
    RadioNetwork network =
        CanonicalOrder.applyTo(new Sketch().cell("a", 0).point(3.000_000_001).point(3).network());
    assertThat(network.twins().proper()).isEmpty();
    assertThat(network.pointOrder().all()).containsExactly(1, 0);
  }

  @Test
  void aGroupHasTheSumOfItsDemandsAndTheHighestOfItsFloors() {
    double[] values = {1, 0, 3, 0, 4, 7};
    assertThat(MIRRORED.twins().sum(values)).containsExactly(8, 0, 7);
    assertThat(MIRRORED.twins().most(values)).containsExactly(4, 0, 7);
    assertThat(MIRRORED.twins().parts(values)).containsExactly(0.125, 0.5, 0.375, 0.5, 0.5, 1);
  }

  @Test
  void pointsInOrderAreStillMergedButNotThoseAtOtherPositions() {
    RadioNetwork plain = new Sketch().cell("a", 0).point(1).network();
    Position west = new Position(0, 0);
    RadioNetwork network =
        CanonicalOrder.applyTo(
            Networks.of(
                plain.cells(),
                List.of(
                    new TestPoint("p", west),
                    new TestPoint("q", west),
                    new TestPoint("r", new Position(1, 0))),
                new double[][] {{3}, {3}, {3}},
                plain.carriers().get(0).link()));
    assertThat(network.sorted().points()).extracting(TestPoint::id).containsExactly("p", "r");
  }

  /** Each point keeps one link, and all four links are equally strong. */
  @Test
  void onASparseMapTwinsHearTheSameCells() {
    RadioNetwork plain = new Sketch().cell("a", 0).cell("b", 0).point(1, 1).network();
    RadioNetwork network =
        CanonicalOrder.applyTo(
            new RadioNetwork(
                plain.cells(),
                List.of("p", "q", "r", "s").stream().map(id -> new TestPoint(id, null)).toList(),
                new SparseMap(
                    new int[][][] {{{1}, {0}, {1}, {0}}},
                    new double[][][] {{{3}, {3}, {3}, {3}}},
                    new int[2]),
                plain.carriers(),
                plain.radios(),
                Order.asGiven(2),
                Order.asGiven(4)));
    assertThat(network.twins().proper()).containsExactly(new int[] {1, 3}, new int[] {0, 2});
    RadioNetwork sorted = network.sorted();
    assertThat(Vectors.of(4, i -> sorted.snr(i / 2, i % 2))).containsExactly(3, 0, 0, 3);
  }
}
