package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.input.MeterTable;

/**
 * How far the meter's clock is from the counters'. The energy stamped t belongs to the counters
 * stamped t plus the shift.
 *
 * @param byMeterMs each meter's shift
 * @param usualMs the shift that most radios show clearly, and that the other metered ones take
 */
public record MeterShifts(long[] byMeterMs, long usualMs) {
  private static final long HOUR_MS = 3_600_000;

  /** Shifts of up to so many rows or hours are tried. More cost time, and invite chance fits. */
  private static final int FARTHEST = 2;

  /** These rounds of a fit are too few for its powers, and enough to rank the shifts. */
  private static final int ROUNDS = 4;

  /** With fewer readings than this, a radio's few powers fit any shift about as well. */
  private static final int LEAST_READINGS = 12;

  /**
   * A shift is clear if it leaves at most this share of the next best one's error. A higher share
   * would let noise choose, and a lower one would leave more radios to the usual shift.
   */
  private static final double CLEARLY_BETTER = 0.8;

  /** This is added to each relative error, so that rounding cannot part two perfect fits. */
  private static final double ERROR_FLOOR = 1e-4;

  private record Trial(long shiftMs, double errorRatio) {}

  static MeterShifts find(MeteredRadios radios, List<Powers> presets) {
    List<Optional<Long>> clear =
        IntStream.range(0, radios.meters())
            .mapToObj(r -> clearShift(radios, r, radios.of(r, presets::get)))
            .toList();
    long usualMs = commonest(clear);
    long[] byMeterMs = new long[clear.size()];
    radios.meter().watts.keySet().forEach(r -> byMeterMs[r] = clear.get(r).orElse(usualMs));
    return new MeterShifts(byMeterMs, usualMs);
  }

  private static Optional<Long> clearShift(MeteredRadios radios, int meter, List<Powers> presets) {
    List<Trial> trials = new ArrayList<>();
    for (long shiftMs : candidates(radios.meter().intervalMs)) {
      RadioReadings rows = radios.training(meter, shiftMs);
      if (rows.watts().length >= LEAST_READINGS) {
        double errorW = rows.errorW(MeterFit.of(rows, presets, false, ROUNDS).watts());
        trials.add(new Trial(shiftMs, errorW / Vectors.sum(rows.watts()) + ERROR_FLOOR));
      }
    }
    trials.sort(Comparator.comparingDouble(Trial::errorRatio));
    boolean clear =
        trials.size() > 1 && trials.get(0).errorRatio < CLEARLY_BETTER * trials.get(1).errorRatio;
    return clear ? Optional.of(trials.get(0).shiftMs) : Optional.empty();
  }

  /** Stamps at a row's other end are off by rows, and those of another zone by hours. */
  private static long[] candidates(long intervalMs) {
    return LongStream.rangeClosed(-FARTHEST, FARTHEST)
        .flatMap(n -> LongStream.of(n * intervalMs, n * HOUR_MS))
        .distinct()
        .toArray();
  }

  private static long commonest(List<Optional<Long>> shifts) {
    Map<Long, Integer> votes = new TreeMap<>();
    shifts.forEach(shift -> shift.ifPresent(own -> votes.merge(own, 1, Integer::sum)));
    return votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0L);
  }

  /** Returns how many radios have a shift. */
  public long shiftedRadios() {
    return Arrays.stream(byMeterMs).filter(shift -> shift != 0).count();
  }

  void warnOfAny(MeterTable meter) {
    if (shiftedRadios() == 0) {
      return;
    }
    String warning =
        "the meter is out of step with the counters for "
            + Words.count(shiftedRadios(), meter.bySite ? "site" : "radio")
            + " of "
            + meter.watts.size()
            + ", and was aligned";
    if (usualMs != 0) {
      warning +=
          ". For most, an energy belongs to the counters stamped "
              + Words.duration(Math.abs(usualMs))
              + (usualMs > 0 ? " later" : " earlier");
    }
    meter.table.warn(warning);
  }
}
