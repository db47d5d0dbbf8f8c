package org.lowtide.app.internal.control;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.engine.Timeline;

/** The times at which an episode can start, at the config's own time of day. */
final class Starts {
  /** Generated traffic repeats after this many days. */
  private static final int WEEK = 7;

  /** Data are offered up to this many days before and after the config's start. */
  private static final int MOST_DAYS = 366;

  private Starts() {}

  /**
   * With measured traffic, those whose window and the day before lie within the data. The config's
   * own is always one.
   */
  static List<String> of(Scenario scenario) {
    Timeline timeline = scenario.timeline();
    IntPredicate fits =
        scenario
            .measurements()
            .<IntPredicate>map(
                data ->
                    days -> {
                      long startMs = timeline.start().plusDays(days).toInstant().toEpochMilli();
                      return startMs - Timeline.DAY_MS >= data.firstMs
                          && startMs + timeline.durationMs() <= data.endMs;
                    })
            .orElse(days -> days >= 0 && days < WEEK);
    return IntStream.rangeClosed(-MOST_DAYS, MOST_DAYS)
        .filter(days -> days == 0 || fits.test(days))
        .mapToObj(days -> Words.time(timeline.start().plusDays(days)))
        .toList();
  }
}
