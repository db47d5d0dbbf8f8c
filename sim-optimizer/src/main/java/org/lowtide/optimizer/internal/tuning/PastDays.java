package org.lowtide.optimizer.internal.tuning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.engine.Timeline;

/** Chooses the days before the window that are most like its own. Day 1 is the latest. */
public final class PastDays {
  /** Older days would average out more noise, and say less about today's traffic. */
  private static final int MOST_DAYS = 28;

  private final Timeline timeline;
  private final IntArrayList unused = new IntArrayList();

  /**
   * Keeps to weekdays for a window of weekdays, and to weekends for a weekend, if there are any.
   */
  PastDays(Simulation.Setup setup) {
    timeline = setup.timeline();
    int known = Math.min(MOST_DAYS, setup.traffic().historySteps() / stepsPerDay(timeline));
    int[] all = IntStream.rangeClosed(1, known).toArray();
    int[] alike = Arrays.stream(all).filter(this::isLikeTheWindow).toArray();
    unused.addAll(alike.length > 0 ? alike : all);
  }

  /** Returns whether there is a whole day to learn from. */
  public static boolean exist(Simulation.Setup setup) {
    return setup.traffic().historySteps() >= stepsPerDay(setup.timeline());
  }

  static int stepsPerDay(Timeline timeline) {
    return (int) ((Timeline.DAY_MS + timeline.stepMs() - 1) / timeline.stepMs());
  }

  /** Returns how many days have not been taken. */
  int left() {
    return unused.size();
  }

  /** Takes, for each day of the window in turn, the latest day of its kind that is left. */
  int[] take(int count) {
    int[] taken = new int[Math.min(count, left())];
    for (int i = 0; i < taken.length; i++) {
      boolean weekend = isWeekend(i % windowDays());
      taken[i] =
          Arrays.stream(unused.toArray())
              .filter(day -> isWeekend(-day) == weekend)
              .findFirst()
              .orElse(unused.getFirst());
      unused.remove(taken[i]);
    }
    return taken;
  }

  private boolean isLikeTheWindow(int daysAgo) {
    return IntStream.range(0, windowDays()).anyMatch(day -> isWeekend(day) == isWeekend(-daysAgo));
  }

  private int windowDays() {
    return (timeline.steps() - 1) / stepsPerDay(timeline) + 1;
  }

  /** A day, counted from the window's start, is of the kind that its middle is. */
  private boolean isWeekend(int day) {
    long lengthMs = stepsPerDay(timeline) * timeline.stepMs();
    return Timeline.isWeekend(timeline.at(day * lengthMs + lengthMs / 2));
  }
}
