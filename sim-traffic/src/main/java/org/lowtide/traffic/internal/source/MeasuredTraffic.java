package org.lowtide.traffic.internal.source;

import java.util.Arrays;
import java.util.List;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.engine.Timeline;

/** Measured series, each shared out over some of the points. */
public record MeasuredTraffic(Timeline timeline, List<Feed> feeds) implements TrafficSource {
  /** A series, the points that it stands for, and the part of it that each of them gets. */
  public record Feed(Series series, int[] points, double[] parts) {}

  @Override
  public void fill(int step, double[] demandMbps) {
    long fromMs = timeline.epochMs(step * timeline.stepMs());
    Arrays.fill(demandMbps, 0);
    for (Feed feed : feeds) {
      double mbps = feed.series.meanMbps(fromMs, fromMs + timeline.stepMs());
      for (int i = 0; i < feed.points.length; i++) {
        demandMbps[feed.points[i]] += mbps * feed.parts[i];
      }
    }
  }

  @Override
  public int historySteps() {
    long startMs = timeline.epochMs(0);
    long firstMs = feeds.stream().mapToLong(feed -> feed.series.timesMs()[0]).min().orElse(startMs);
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE, (startMs - firstMs) / timeline.stepMs()));
  }
}
