package org.lowtide.optimizer.internal.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.response.UncoordinatedResponse;

/** Judges the awake sets of a rehearsal by the true response, at a sample of its moments. */
final class Audit {
  private final int[] sample;
  private final Assessor assessor;

  /** Spreads up to {@code count} moments evenly over the days. */
  Audit(Study study, Past past, int count) {
    sample = count >= past.size() ? Vectors.indices(past.size()) : spread(past.size(), count);
    List<Past.Moment> moments = Arrays.stream(sample).mapToObj(past.moments()::get).toList();
    assessor =
        new Assessor(
            study,
            new Past(past.origin(), past.lengthMs(), moments),
            () -> UncoordinatedResponse.of(study.network()));
  }

  private static int[] spread(int size, int count) {
    return IntStream.range(0, count).map(i -> (int) ((i + 0.5) * size / count)).toArray();
  }

  /** Returns the share of the traffic by which the true harm exceeds what the rehearsal found. */
  double hiddenHarmRatio(Rehearsal rehearsal) {
    double hiddenMbps = 0;
    for (int i = 0; i < sample.length; i++) {
      Assessment screened = rehearsal.outcome(sample[i]);
      hiddenMbps +=
          Vectors.sum(assessor.of(i, screened.cells()).harmMbps())
              - Vectors.sum(screened.harmMbps());
    }
    return hiddenMbps > 0
        ? hiddenMbps * assessor.past().seconds() / assessor.past().offeredMbit()
        : 0;
  }
}
