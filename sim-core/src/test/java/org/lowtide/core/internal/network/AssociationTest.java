package org.lowtide.core.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.lowtide.core.testing.Networks;

/** The first point hears three cells alike. The others hear them at 1 and 1, at 2, and at 9. */
class AssociationTest {
  private static final int[] ALL = {0, 1, 2};
  private static final RadioNetwork PLAIN =
      Networks.steady(new double[] {7, 7, 7}, new double[] {1, 2, 9}, new double[] {1, 0, 0});

  private static final RadioNetwork ORDERED =
      PLAIN.inOrder(new Order(new int[] {1, 0, 2}), PLAIN.pointOrder());

  @Test
  void ofEqualSignalsAPointTakesTheFirstCellInOrder() {
    RadioNetwork network = ORDERED;
    assertThat(network.strongest(0, ALL)).isEqualTo(1);
    assertThat(network.strongest(0, new int[] {2, 0})).isZero();
    assertThat(network.strongest(1, ALL)).isEqualTo(2);
    assertThat(PLAIN.strongest(0, new int[] {2, 1, 0})).isZero();
  }
}
