package org.lowtide.core.internal.response;

/** What users get and what they keep busy, once the {@link Scheduler} has found room for them. */
interface Speeds {
  double speedMbps(int point);

  /**
   * Returns true only if the point has at least this speed. It is quicker than working the speed
   * out.
   */
  boolean plainlyGives(int point, double mbps);

  /** Returns, by link, the share of the band that it keeps busy. It is not to be changed. */
  double[] busyByLink();

  /** Returns the sums of those by part, then cell. They are not to be changed. */
  double[][] busyByCell();
}
