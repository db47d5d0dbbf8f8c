package org.lowtide.core.internal.response;

/** What users get and what they keep busy, once the {@link Scheduler} has found room for them. */
interface Speeds {
  double speedMbps(int point);

  /**
   * Returns the speed that a planner may count on, which is no higher. It may stop at {@code
   * enoughMbps}.
   */
  double sureMbps(int point, double enoughMbps);

  /** Returns, by link, the share of the band that it keeps busy. It is not to be changed. */
  double[] busyByLink();

  /** Returns the sums of those by part, then cell. They are not to be changed. */
  double[][] busyByCell();
}
