package org.lowtide.optimizer.internal.tuning;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.engine.Timeline;

/**
 * Some moments before the window, from the earliest on. Each stands for the time up to the next one
 * of its day. This is all that tuning ever reads of the traffic.
 *
 * @param origin the local time from which the moments are counted
 * @param lengthMs the time that each stands for
 */
record Past(ZonedDateTime origin, long lengthMs, List<Moment> moments) {
  /** A step's start and its demand, at the points that a planner sees. */
  record Moment(long timeMs, double[] demandMbps) {}

  /** Reads every {@code stride}-th step of some days. Day 1 is the one just before the window. */
  static Past of(Simulation.Setup setup, int[] daysAgo, int stride) {
    Timeline timeline = setup.timeline();
    int perDay = PastDays.stepsPerDay(timeline);
    int[] rising = Arrays.stream(daysAgo).map(day -> -day * perDay).sorted().toArray();
    double[] demandMbps = new double[setup.network().pointCount()];
    List<Moment> moments = new ArrayList<>();
    for (int first : rising) {
      for (int step = first; step < first + perDay; step += stride) {
        setup.traffic().fill(step, demandMbps);
        long timeMs = (step - rising[0]) * timeline.stepMs();
        moments.add(new Moment(timeMs, setup.network().pointOrder().sort(demandMbps)));
      }
    }
    return new Past(
        timeline.at(rising[0] * timeline.stepMs()), stride * timeline.stepMs(), moments);
  }

  int size() {
    return moments.size();
  }

  long timeMs(int moment) {
    return moments.get(moment).timeMs;
  }

  double[] demandMbps(int moment) {
    return moments.get(moment).demandMbps;
  }

  ZonedDateTime at(long timeMs) {
    return origin.plus(Duration.ofMillis(timeMs));
  }

  double seconds() {
    return lengthMs / 1000.0;
  }

  /** Returns the traffic of all moments. */
  double offeredMbit() {
    return seconds() * moments.stream().mapToDouble(own -> Vectors.sum(own.demandMbps)).sum();
  }
}
