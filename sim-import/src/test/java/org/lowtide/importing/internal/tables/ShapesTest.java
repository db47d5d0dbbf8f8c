package org.lowtide.importing.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class ShapesTest {
  private static List<double[]> box(double west, double south, double east, double north) {
    return List.of(
        new double[] {west, south},
        new double[] {east, south},
        new double[] {east, north},
        new double[] {west, north});
  }

  /** An area of 16 about (12, 22), less one of 2 about (11.5, 22), in either sense of turning. */
  @Test
  void aHoleMovesTheCentroidAwayFromItself() {
    assertThat(Shapes.centroid(List.of(List.of(box(10, 20, 14, 24), box(12, 21, 11, 23)))))
        .containsExactly(new double[] {(16 * 12 - 2 * 11.5) / 14, 22}, within(1e-12));
  }

  @Test
  void severalPolygonsCountByTheirAreas() {
    assertThat(Shapes.centroid(List.of(List.of(box(1, 2, 2, 3)), List.of(box(5, 6, 8, 7)))))
        .containsExactly(new double[] {(1.5 + 3 * 6.5) / 4, (2.5 + 3 * 6.5) / 4}, within(1e-12));
    assertThatThrownBy(() -> Shapes.centroid(List.of(List.of(box(1, 2, 1, 3)))))
        .hasMessageContaining("no area");
  }
}
