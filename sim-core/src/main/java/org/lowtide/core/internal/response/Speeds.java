package org.lowtide.core.internal.response;

import java.util.Optional;

/** What users get, once the {@link Scheduler} has shared out the spectrum. */
interface Speeds {
  double speedMbps(int point);

  /**
   * Returns true only if the point has at least this speed. It is quicker than working the speed
   * out.
   */
  boolean plainlyGives(int point, double mbps);

  /**
   * Returns the loads if the traffic used all the links that its speed counts; nothing if it does
   * already.
   */
  Optional<double[]> spreadLoads(double[] servedMbps);
}
