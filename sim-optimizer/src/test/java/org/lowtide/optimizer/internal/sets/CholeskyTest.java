package org.lowtide.optimizer.internal.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.lowtide.core.internal.Vectors;

class CholeskyTest {
  @Property(tries = 40, seed = "3")
  void recoversTheVectorThatTheRightSideWasMadeFrom(@ForAll @IntRange(min = 1, max = 14) int size) {
    Random random = new Random(size);
    double[][] roots = new double[size][];
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      roots[i] = random.doubles(size, -1, 1).toArray();
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = Vectors.dot(roots[i], roots[j]);
        matrix[j][i] = matrix[i][j];
      }
    }
    double[] shift = random.doubles(size, 0.1, 1).toArray();
    double[] x = random.doubles(size, -5, 5).toArray();
    double[] right = Vectors.of(size, i -> Vectors.dot(matrix[i], x) + shift[i] * x[i]);

    assertThat(Cholesky.solve(matrix, shift, right, new double[size][size]))
        .containsExactly(x, within(1e-9));
  }
}
