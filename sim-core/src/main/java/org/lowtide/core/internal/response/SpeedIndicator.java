package org.lowtide.core.internal.response;

import java.util.Arrays;
import org.lowtide.core.internal.network.Learnt;
import org.lowtide.core.internal.network.Mode;

/** User speed as an operator's counters report it: each cell's own, weighted by its traffic. */
record SpeedIndicator(Links links, Scheduler scheduler, Learnt learnt) implements Speeds {
  @Override
  public double speedMbps(int point) {
    boolean idle = Arrays.stream(links.ofPoint[point]).allMatch(link -> scheduler.share[link] == 0);
    double weights = 0;
    double sum = 0;
    for (int link : links.ofPoint[point]) {
      int cell = links.cell[link];
      if (cell >= 0) {
        double weight =
            idle ? learnt.usualShare()[cell] : scheduler.share[link] * links.rateMbps(link);
        weights += weight;
        sum +=
            weight
                * learnt.speedMbps(
                    cell, links.modes.mode(cell) == Mode.MUTED, 1 - scheduler.idleShare(link));
      }
    }
    return weights > 0 ? sum / weights : 0;
  }

  @Override
  public double sureMbps(int point, double enoughMbps) {
    return speedMbps(point);
  }

  @Override
  public double[] busyByLink() {
    return scheduler.share;
  }

  @Override
  public double[][] busyByCell() {
    return scheduler.used;
  }
}
