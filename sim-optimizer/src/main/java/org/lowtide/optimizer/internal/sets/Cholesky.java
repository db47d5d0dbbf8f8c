package org.lowtide.optimizer.internal.sets;

import org.lowtide.core.internal.Vectors;

/** Solves small dense systems that are symmetric and positive definite. */
final class Cholesky {
  private Cholesky() {}

  /**
   * Returns x with (A + diag(shift)) x = b, for A given by its lower triangle. A pivot that
   * rounding has spoilt is replaced by its shift, which must be above zero.
   */
  static double[] solve(double[][] lower, double[] shift, double[] b, double[][] factor) {
    int n = b.length;
    double[] x = new double[n];
    for (int j = 0; j < n; j++) {
      double[] row = factor[j];
      row[j] = Math.sqrt(Math.max(shift[j], lower[j][j] + shift[j] - Vectors.dot(row, row, 0, j)));
      x[j] = (b[j] - Vectors.dot(row, x, 0, j)) / row[j];
      fillColumn(lower, factor, j);
    }
    for (int i = n - 1; i >= 0; i--) {
      x[i] /= factor[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= factor[i][j] * x[i];
      }
    }
    return x;
  }

  /** Works on four rows at once, whose sums do not wait for each other. */
  private static void fillColumn(double[][] lower, double[][] factor, int column) {
    double[] pivot = factor[column];
    double inverse = 1 / pivot[column];
    int i = column + 1;
    for (; i + 3 < factor.length; i += 4) {
      double[] first = factor[i];
      double[] second = factor[i + 1];
      double[] third = factor[i + 2];
      double[] fourth = factor[i + 3];
      double a = lower[i][column];
      double b = lower[i + 1][column];
      double c = lower[i + 2][column];
      double d = lower[i + 3][column];
      for (int m = 0; m < column; m++) {
        a -= first[m] * pivot[m];
        b -= second[m] * pivot[m];
        c -= third[m] * pivot[m];
        d -= fourth[m] * pivot[m];
      }
      first[column] = a * inverse;
      second[column] = b * inverse;
      third[column] = c * inverse;
      fourth[column] = d * inverse;
    }
    for (; i < factor.length; i++) {
      factor[i][column] = (lower[i][column] - Vectors.dot(factor[i], pivot, 0, column)) * inverse;
    }
  }
}
