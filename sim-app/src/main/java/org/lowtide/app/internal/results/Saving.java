package org.lowtide.app.internal.results;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.lowtide.core.Network;
import org.lowtide.importing.internal.calibration.Calibration;
import org.lowtide.importing.internal.calibration.Doubt;

/**
 * What a strategy saves against a baseline, with the least and the most that its schedule would
 * save at other powers.
 *
 * @param usual at the powers of the run
 * @param low with each group of powers at the end of its range that saves least
 * @param high and at the end that saves most
 * @param fittedRatio the share of what sleep saves that rests on powers fitted to the radios' own
 *     meters
 */
record Saving(Case usual, Case low, Case high, double fittedRatio) {
  /** The amount saved, and the baseline's total. */
  record Case(double saved, double baseline) {
    private static final Case ZERO = new Case(0, 0);

    double ratio() {
      return saved / baseline;
    }

    private Case plus(Case other) {
      return new Case(saved + other.saved, baseline + other.baseline);
    }
  }

  private static final Case UNKNOWN = new Case(Double.NaN, Double.NaN);
  static final Saving NONE = new Saving(UNKNOWN, UNKNOWN, UNKNOWN, Double.NaN);

  static Saving of(Bill own, Bill baseline, List<Doubt> doubts, Network network) {
    Map<String, Case> lowered = new TreeMap<>();
    Map<String, Case> raised = new TreeMap<>();
    double fitted = 0;
    double all = 0;
    for (int i = 0; i < doubts.size(); i++) {
      Doubt doubt = doubts.get(i);
      double basePerWatt = baseline.perWatt[i];
      double savedPerWatt = basePerWatt - own.perWatt[i];
      DoubleFunction<Case> change =
          watts ->
              new Case(
                  (watts - doubt.watts()) * savedPerWatt, (watts - doubt.watts()) * basePerWatt);
      lowered.merge(doubt.group(network), change.apply(doubt.lowW()), Case::plus);
      raised.merge(doubt.group(network), change.apply(doubt.highW()), Case::plus);
      double part = doubt.isOfSleep() ? Math.abs(doubt.watts() * savedPerWatt) : 0;
      all += part;
      fitted += doubt.source() == Calibration.Source.FITTED ? part : 0;
    }
    Case usual = new Case(baseline.total - own.total, baseline.total);
    Case low = usual;
    Case high = usual;
    for (Map.Entry<String, Case> group : lowered.entrySet()) {
      List<Case> ends =
          List.of(Case.ZERO, group.getValue(), Objects.requireNonNull(raised.get(group.getKey())));
      low = low.plus(Collections.min(ends, Comparator.comparingDouble(Case::saved)));
      high = high.plus(Collections.max(ends, Comparator.comparingDouble(Case::saved)));
    }
    return new Saving(usual, low, high, fitted / all);
  }

  /**
   * A baseline that changes too can turn a share the other way, so these two hold the usual one in
   * any case.
   */
  double lowRatio() {
    return Math.min(usual.ratio(), Math.min(low.ratio(), high.ratio()));
  }

  double highRatio() {
    return Math.max(usual.ratio(), Math.max(low.ratio(), high.ratio()));
  }
}
