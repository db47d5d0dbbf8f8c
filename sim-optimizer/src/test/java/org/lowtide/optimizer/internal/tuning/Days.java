package org.lowtide.optimizer.internal.tuning;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.testing.Rules;

/** Scripts whose traffic has a past. They start on a Monday's midnight. */
final class Days {
  static final long HOUR_MS = 3_600_000;

  private Days() {}

  /**
   * A sector of two cells of 40 Mbit/s. At a demand d, both awake have a load of d / 80 and give a
   * speed of 80 - d. The lower alone has a load of d / 40 and gives 40 - d.
   */
  static Sketch sector() {
    return new Sketch().cell("a1", 0).cell("a2", 1);
  }

  /** Returns a day after some others. The demand is by step, the past's being negative. */
  static Scripted of(RadioNetwork network, int pastDays, long stepMs, IntFunction<double[]> mbps) {
    int perDay = (int) (24 * HOUR_MS / stepMs);
    return new Scripted(network, IntStream.range(0, perDay).mapToObj(mbps).toArray(double[][]::new))
        .history(IntStream.range(-pastDays * perDay, 0).mapToObj(mbps).toArray(double[][]::new))
        .step(stepMs);
  }

  /** The same in hours, with one demand for all points. */
  static Scripted hourly(RadioNetwork network, int pastDays, IntToDoubleFunction mbps) {
    return of(
        network,
        pastDays,
        HOUR_MS,
        hour -> Vectors.of(network.pointCount(), k -> mbps.applyAsDouble(hour)));
  }

  static boolean between(int hour, int from, int to) {
    return Math.floorMod(hour - from, 24) < Math.floorMod(to - from, 24);
  }

  static Study study(Scripted script) {
    RadioNetwork network = script.setup().network();
    return Study.of(script.setup(), network, Rules.relation(network));
  }

  /** Returns a assessor of the last day, at true rates. */
  static Assessor assessor(Scripted script) {
    Study study = study(script);
    return new Assessor(
        study,
        Past.of(script.setup(), new int[] {1}, 1),
        () -> UncoordinatedResponse.of(study.network()));
  }
}
