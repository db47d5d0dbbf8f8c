package org.lowtide.optimizer.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/**
 * Improves the cells' settings batch by batch, for the least energy plus harm at a price. The price
 * follows the harm, so that this comes to rest at an allowance (dual ascent).
 */
final class Descent {
  /**
   * At first the whole allowance is priced at this share of the energy. A lower price saves sooner,
   * and lets the first batches spend the allowance badly.
   */
  private static final double FIRST_PRICE = 0.02;

  /** The most by which a sweep moves the price. More finds it sooner, and swings around it. */
  private static final double MOST_REPRICING = 4;

  /**
   * Common settings are chosen at this part of the price, since the sweeps will mend their harm.
   */
  private static final double BOLDNESS = 0.15;

  /** The waking loads that are tried for a whole layer, as shares of the highest. */
  private static final double[] COMMON_LEVELS = {0.95, 0.75, 0.55, 0.35, 0};

  /** The same for the load at which a cell unmutes. */
  private static final double[] MUTING_LEVELS = {0.95, 0.65, 0.45, 0.3, 0.15, 0};

  private final Assessor assessor;
  private final RuleFit fit;
  private final List<Batch> batches;

  private Rehearsal current;
  private double joulesPerMbit;

  /** Starts with no cell taking part. The allowance is a share of the traffic. */
  Descent(Assessor assessor, RuleFit fit, List<Batch> batches, double allowance) {
    this.assessor = assessor;
    this.fit = fit;
    this.batches = batches;

    current =
        Rehearsal.of(
            assessor, Collections.nCopies(assessor.study().network().cellCount(), fit.keepAwake()));
    double allowedMbit = allowance * assessor.past().offeredMbit();
    joulesPerMbit = allowedMbit > 0 ? FIRST_PRICE * current.energyJ() / allowedMbit : 0;
  }

  Rehearsal current() {
    return current;
  }

  /** Moves to settings that are common to each layer, which save what no cell can save alone. */
  void startFromCommon(List<int[]> layers) {
    ShutdownRule loosest = fit.common(COMMON_LEVELS[0]);
    current = Rehearsal.of(assessor, Collections.nCopies(current.rules().size(), loosest));
    for (int[] layer : layers) {
      for (double level : COMMON_LEVELS) {
        List<ShutdownRule> rules = new ArrayList<>(current.rules());
        Arrays.stream(layer).forEach(b -> rules.set(b, fit.common(level)));
        keepIfBetter(Rehearsal.of(assessor, rules), BOLDNESS * joulesPerMbit);
      }
    }
  }

  /** Visits every batch once. */
  void sweep(double allowance) {
    for (Batch batch : batches) {
      improve(batch);
      double excess =
          Math.min(MOST_REPRICING, Math.max(1 / MOST_REPRICING, current.harmRatio() / allowance));
      joulesPerMbit *= Math.pow(excess, 1.0 / batches.size());
    }
  }

  /** Tunes every cell's muting once, to the sleep as it stands. */
  void sweepMuting() {
    Batches.ofMuting(assessor.study()).forEach(this::improveMuting);
  }

  private void improve(Batch batch) {
    List<ShutdownRule> proposed = propose(batch);
    if (proposed.equals(current.rules())) {
      return;
    }
    Rehearsal trial = Rehearsal.of(assessor, proposed);
    List<ShutdownRule> confirmed = confirmed(batch, trial);
    keepIfBetter(trial, joulesPerMbit);
    if (!confirmed.equals(proposed) && !confirmed.equals(current.rules())) {
      keepIfBetter(Rehearsal.of(assessor, confirmed), joulesPerMbit);
    }
  }

  /**
   * Rehearses each level for the whole batch, and then gives each unit the one around which it did
   * best.
   */
  private void improveMuting(Batch batch) {
    List<ShutdownRule> start = current.rules();
    List<ShutdownRule> mixed = new ArrayList<>(start);
    double[] leastJ = batch.costs(current.cellJ(), current.harmMbit(), joulesPerMbit);
    for (double level : MUTING_LEVELS) {
      List<ShutdownRule> rules = new ArrayList<>(start);
      IntStream.range(0, batch.size())
          .flatMap(u -> Arrays.stream(batch.cells(u)))
          .forEach(
              b ->
                  rules.set(
                      b,
                      start
                          .get(b)
                          .with(
                              fit.mutingAt(
                                  level,
                                  assessor.study().network().modes().mutedCapacityRatio(b)))));
      if (!rules.equals(start)) {
        Rehearsal trial = Rehearsal.of(assessor, rules);
        double[] costJ = batch.costs(trial.cellJ(), trial.harmMbit(), joulesPerMbit);
        for (int u = 0; u < batch.size(); u++) {
          if (costJ[u] < leastJ[u]) {
            leastJ[u] = costJ[u];
            Arrays.stream(batch.cells(u)).forEach(b -> mixed.set(b, rules.get(b)));
          }
        }
        keepIfBetter(trial, joulesPerMbit);
      }
    }
    keepIfBetter(Rehearsal.of(assessor, mixed), joulesPerMbit);
  }

  private List<ShutdownRule> propose(Batch batch) {
    Probe probe = new Probe(assessor, current, batch, joulesPerMbit);
    List<ShutdownRule> rules = new ArrayList<>(current.rules());
    for (int u = 0; u < batch.size(); u++) {
      for (int b : batch.cells(u)) {
        rules.set(b, fit.of(probe.of(u, b)).with(rules.get(b).muting()));
      }
    }
    return rules;
  }

  /** Returns the present rules, with a trial's for the units around which it did better. */
  private List<ShutdownRule> confirmed(Batch batch, Rehearsal trial) {
    double[] beforeJ = batch.costs(current.cellJ(), current.harmMbit(), joulesPerMbit);
    double[] afterJ = batch.costs(trial.cellJ(), trial.harmMbit(), joulesPerMbit);
    List<ShutdownRule> rules = new ArrayList<>(current.rules());
    for (int u = 0; u < batch.size(); u++) {
      if (afterJ[u] < beforeJ[u]) {
        Arrays.stream(batch.cells(u)).forEach(b -> rules.set(b, trial.rules().get(b)));
      }
    }
    return rules;
  }

  private void keepIfBetter(Rehearsal trial, double price) {
    if (trial.costJ(price) < current.costJ(price)) {
      current = trial;
    }
  }
}
