package org.lowtide.traffic.internal.source;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;

/**
 * Demand over a day as a share of its peak, at evenly spaced times from midnight, with straight
 * lines between them.
 *
 * @param weekday the values from Monday to Friday
 * @param weekend the values on Saturday and Sunday
 */
public record DailyProfile(double[] weekday, double[] weekend) {
  /** The EARTH project's European profile. It does not tell the days of the week apart. */
  private static final double[] EARTH = {
    0.79, 0.62, 0.42, 0.28, 0.20, 0.16, 0.15, 0.19, 0.26, 0.39, 0.51, 0.59, 0.64, 0.65, 0.68, 0.72,
    0.75, 0.78, 0.81, 0.86, 0.94, 0.99, 1.00, 0.92
  };

  // The shapes below are assumptions, not measurements: one value every two hours.
  private static final double[] HOME = {
    0.65, 0.28, 0.12, 0.2, 0.38, 0.35, 0.42, 0.42, 0.52, 0.75, 0.96, 1
  };
  private static final double[] HOME_WEEKEND = {
    0.75, 0.4, 0.15, 0.13, 0.32, 0.58, 0.7, 0.72, 0.74, 0.82, 0.96, 1
  };
  private static final double[] OFFICE = {
    0.08, 0.05, 0.05, 0.12, 0.6, 0.96, 1, 0.97, 0.88, 0.5, 0.22, 0.12
  };

  public DailyProfile {
    for (double[] day : List.of(weekday, weekend)) {
      Require.that(day.length > 0, "a profile's number of values must be above 0", 0);
      Arrays.stream(day).forEach(value -> Require.nonNegative("a profile's value", value));
    }
  }

  /** Returns the built-in profiles by name. */
  public static Map<String, DailyProfile> builtIn() {
    Map<String, DailyProfile> profiles = new LinkedHashMap<>();
    profiles.put("earth", new DailyProfile(EARTH, EARTH));
    profiles.put("flat", new DailyProfile(new double[] {1}, new double[] {1}));
    profiles.put("residential", new DailyProfile(HOME, HOME_WEEKEND));
    profiles.put(
        "office", new DailyProfile(OFFICE, Vectors.of(OFFICE.length, i -> 0.04 + 0.2 * OFFICE[i])));
    return profiles;
  }

  /**
   * Returns the value at a local time. A day's last stretch leads to the next day's first value.
   */
  public double at(ZonedDateTime time) {
    double[] today = valuesOn(time);
    double index = time.toLocalTime().toNanoOfDay() / 1e6 / Timeline.DAY_MS * today.length;
    int before = (int) index;
    double next = before + 1 < today.length ? today[before + 1] : valuesOn(time.plusDays(1))[0];
    return today[before] + (index - before) * (next - today[before]);
  }

  private double[] valuesOn(ZonedDateTime day) {
    return Timeline.isWeekend(day) ? weekend : weekday;
  }
}
