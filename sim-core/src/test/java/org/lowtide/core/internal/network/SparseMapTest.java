package org.lowtide.core.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.rate.Rates;

/** Cells 0 and 2 are on one carrier, and cell 1 on another. The second point misses cell 0. */
class SparseMapTest {
  private static final SparseMap MAP =
      new SparseMap(
          new int[][][] {{{0, 2}, {2}}, {{1}, {1}}},
          new double[][][] {{{4, 30}, {7}}, {{3}, {9}}},
          new int[] {0, 1, 0});

  @Test
  void renumberingKeepsEveryLink() {
    Reach sorted = MAP.sorted(new Order(new int[] {2, 0, 1}), new int[] {1, 0});
    assertThat(Vectors.of(3, b -> sorted.snr(0, b))).containsExactly(7, 0, 9);
    assertThat(Vectors.of(3, b -> sorted.snr(1, b))).containsExactly(30, 4, 3);
  }

  @Test
  void aPointHearsTheMembersOfASetOnEveryCarrier() {
    assertThat(MAP.audible(0, new int[] {0, 1}, Sets.of(0, 1))).containsExactly(0, 1);
    assertThat(MAP.audible(1, new int[] {0, 1}, Sets.of(0, 1))).containsExactly(1);
  }

  /** The SINRs are 30 / (1 + 4 / 4) = 15, and a fifth of that. */
  @Test
  void aMutedCellSendsItsShareOfTheSignal() {
    LinkModel link = LinkModel.shannon(10, false);
    int[] cells = {0, 2};
    double[] activity = {0.25, 0, 0.5};
    assertThat(new Rates(MAP.channel(link, cells), cells, activity).mbps(0, 2))
        .isCloseTo(40, within(1e-9));
    assertThat(new Rates(MAP.lowerChannel(link, cells, 0.2), cells, activity).mbps(0, 2))
        .isCloseTo(20, within(1e-9));
  }

  @Test
  void withFadingItsRatesAreThoseOfTheWholeMap() {
    LinkModel link = LinkModel.shannon(10, true);
    int[] cells = {0, 2};
    double[] activity = {0.25, 0, 1};
    Channel whole = Channel.of(link, new double[][] {{4, 3, 30}, {0, 9, 7}}, cells);
    for (int k = 0; k < 2; k++) {
      assertThat(new Rates(MAP.channel(link, cells), cells, activity).mbps(k, 2))
          .isCloseTo(new Rates(whole, cells, activity).mbps(k, 2), within(1e-9));
    }
  }
}
