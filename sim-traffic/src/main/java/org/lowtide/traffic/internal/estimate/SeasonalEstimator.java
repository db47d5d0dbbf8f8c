package org.lowtide.traffic.internal.estimate;

import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;

/**
 * Expects what earlier days had at the same local time, corrected by how today has differed lately.
 *
 * <p>Weekdays and weekends are learnt apart, and one stands in for the other until both are known.
 * Until a time of day has been seen at all, the estimate is plain exponential smoothing. Today and
 * the earlier days are compared over the very same slots of time, so traffic that repeats each day
 * is foreseen exactly.
 */
public final class SeasonalEstimator implements DemandEstimator {
  /** Days are averaged equally up to this many; after that, older ones fade. */
  private static final int DAYS_REMEMBERED = 7;

  /** Today's correction is limited to this factor, beyond which the excess is added instead. */
  private static final double MAX_RATIO = 3;

  /** A slot is one step, unless a day of those would take more numbers than this: 32 MiB. */
  private static final long MOST_VALUES = 1 << 22;

  private record Season(double[] meanMbps, int days) {}

  private final Timeline timeline;
  private final int stepsPerSlot;
  private final PeriodMeans slots;
  private final SmoothingEstimator recent;

  /** What the seasons held for the recent slots, smoothed as the demand itself is. */
  private final SmoothingEstimator usual;

  private final LongObjectHashMap<Season> seasons = new LongObjectHashMap<>();
  private int stepsSeen;

  public SeasonalEstimator(int points, Timeline timeline, double memorySteps) {
    this.timeline = timeline;
    stepsPerSlot = stepsPerSlot(points, timeline);
    slots = new PeriodMeans(points, stepsPerSlot);
    recent = new SmoothingEstimator(points, memorySteps / stepsPerSlot);
    usual = new SmoothingEstimator(points, memorySteps / stepsPerSlot);
  }

  /** Returns the shortest slot that fits in memory and divides both the period and the day. */
  private static int stepsPerSlot(int points, Timeline timeline) {
    long valuesPerDay = points * (Timeline.DAY_MS / timeline.stepMs());
    return IntStream.rangeClosed(1, timeline.stepsPerPeriod())
        .filter(
            steps ->
                valuesPerDay / steps <= MOST_VALUES
                    && timeline.stepsPerPeriod() % steps == 0
                    && (steps == 1 || Timeline.DAY_MS % (steps * timeline.stepMs()) == 0))
        .findFirst()
        .orElse(timeline.stepsPerPeriod());
  }

  @Override
  public void observe(int step, double[] demandMbps) {
    stepsSeen++;
    slots
        .add(step, demandMbps)
        .ifPresent(
            mean -> {
              long key = key(step);
              recent.observe(step, mean);
              usual.observe(step, known(key).orElse(mean));
              // A slot that was seen in part says too little, as does the stand-in for a missing
              // history.
              if (stepsSeen >= stepsPerSlot && (stepsSeen > 1 || step != -1)) {
                learn(key, mean);
              }
            });
  }

  private void learn(long key, double[] mean) {
    Season old = seasons.getIfAbsent(key, () -> new Season(mean, 0));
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
    double[] sum = new double[now.length];
    for (int step = firstStep; step < firstStep + steps; step++) {
      Vectors.add(
          sum,
          known(key(step))
              .map(season -> Vectors.of(now.length, k -> corrected(season[k], now[k], then[k])))
              .orElse(now),
          1);
    }
    return Vectors.scaled(sum, 1.0 / steps);
  }

  private static double corrected(double season, double now, double then) {
    if (now > MAX_RATIO * then) {
      return MAX_RATIO * season + now - MAX_RATIO * then;
    }
    return then > 0 ? season * now / then : season;
  }

  private Optional<double[]> known(long key) {
    return Optional.ofNullable(seasons.get(seasons.containsKey(key) ? key : key ^ 1))
        .map(Season::meanMbps);
  }

  /** Numbers the step's slot by its time of day, with the lowest bit set on weekends. */
  private long key(int step) {
    long slotMs = stepsPerSlot * timeline.stepMs();
    ZonedDateTime start = timeline.at(Math.floorDiv(step, stepsPerSlot) * slotMs);
    return 2 * (start.toLocalTime().toNanoOfDay() / 1_000_000 / slotMs)
        + (Timeline.isWeekend(start) ? 1 : 0);
  }
}
