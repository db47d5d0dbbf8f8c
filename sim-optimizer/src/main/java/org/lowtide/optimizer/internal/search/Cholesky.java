package org.lowtide.optimizer.internal.search;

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
    for (int i = 0; i < n; i++) {
      double[] row = factor[i];
      for (int j = 0; j < i; j++) {
        row[j] = (lower[i][j] - Vectors.dot(row, factor[j], 0, j)) / factor[j][j];
      }
      row[i] = Math.sqrt(Math.max(shift[i], lower[i][i] + shift[i] - Vectors.dot(row, row, 0, i)));
      x[i] = (b[i] - Vectors.dot(row, x, 0, i)) / row[i];
    }
    for (int i = n - 1; i >= 0; i--) {
      x[i] /= factor[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= factor[i][j] * x[i];
      }
    }
    return x;
  }
}
