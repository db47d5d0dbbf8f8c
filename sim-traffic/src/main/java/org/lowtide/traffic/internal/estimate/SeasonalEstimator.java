package org.lowtide.traffic.internal.estimate;

import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;

/**
 * Expects what earlier days had at the same local time, corrected by how today has differed lately.
 *
 * <p>Weekdays and weekends are learnt apart, and one stands in for the other until both are known.
 * Until a time of day has been seen at all, the estimate is plain exponential smoothing.
 */
public final class SeasonalEstimator implements DemandEstimator {
  /** Days are averaged equally up to this many; after that, older ones fade. */
  private static final int DAYS_REMEMBERED = 7;

  /** Today's correction is limited to this factor, beyond which the excess is added instead. */
  private static final double MAX_RATIO = 3;

  private record Season(double[] meanMbps, int days) {}

  private final Timeline timeline;
  private final PeriodMeans periods;
  private final SmoothingEstimator recent;

  /** What the seasons held for the recent steps, smoothed as the demand itself is. */
  private final SmoothingEstimator usual;

  private final Map<Long, Season> seasons = new HashMap<>();

  public SeasonalEstimator(int points, Timeline timeline, double memorySteps) {
    this.timeline = timeline;
    periods = new PeriodMeans(points, timeline.stepsPerPeriod());
    recent = new SmoothingEstimator(points, memorySteps);
    usual = new SmoothingEstimator(points, memorySteps);
  }

  @Override
  public void observe(int step, double[] demandMbps) {
    long key = key(step);
    recent.observe(step, demandMbps);
    usual.observe(step, known(key).orElse(demandMbps));
    periods.add(step, demandMbps).ifPresent(mean -> learn(key, mean));
  }

  private void learn(long key, double[] mean) {
    Season old = seasons.getOrDefault(key, new Season(mean, 0));
    int days = Math.min(DAYS_REMEMBERED, old.days + 1);
    seasons.put(
        key,
        new Season(
            Vectors.of(mean.length, k -> old.meanMbps[k] + (mean[k] - old.meanMbps[k]) / days),
            days));
  }

  @Override
  public double[] forecastMbps(int firstStep, int steps) {
    double[] now = recent.forecastMbps(firstStep, steps);
    double[] then = usual.forecastMbps(firstStep, steps);
    return known(key(firstStep))
        .map(season -> Vectors.of(now.length, k -> corrected(season[k], now[k], then[k])))
        .orElse(now);
  }

  private static double corrected(double season, double now, double then) {
    if (now > MAX_RATIO * then) {
      return MAX_RATIO * season + now - MAX_RATIO * then;
    }
    return then > 0 ? season * now / then : season;
  }

  private Optional<double[]> known(long key) {
    return Optional.ofNullable(seasons.getOrDefault(key, seasons.get(key ^ 1)))
        .map(Season::meanMbps);
  }

  /** Numbers the step's period by its time of day, with the lowest bit set on weekends. */
  private long key(int step) {
    ZonedDateTime start =
        timeline.at(Math.floorDiv(step, timeline.stepsPerPeriod()) * timeline.periodMs());
    long slot = start.toLocalTime().toNanoOfDay() / 1_000_000 / timeline.periodMs();
    return 2 * slot + (Timeline.isWeekend(start) ? 1 : 0);
  }
}
