package org.lowtide.optimizer.internal.tuning;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.response.Response;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/**
 * Proposes a cell's settings from the evidence of a probe: first the hours and the waking load
 * within which its sleep gains the most, then the loads below which it would not wake at once. It
 * knows no locks or delays, so a rehearsal must confirm what it proposes. Loads are in hundredths.
 */
final class RuleFit {
  private static final int FULL = 100;

  /** The waking loads that are tried lie this far apart. Finer ones would fit the noise. */
  private static final int WAKING_STRIDE = 2;

  /**
   * Where the past does not speak against it, a threshold lies up to this far above the loads that
   * were seen. More lets a slightly busier day sleep too, and less wakes sooner for a crowd.
   */
  private static final int SLACK = 10;

  /**
   * A sleep that is undone at once outweighs this many that last, which keeps cells from flapping.
   */
  private static final double FLAP_WEIGHT = 3;

  /** Outside the hours, such a moment only decides between thresholds that are otherwise equal. */
  private static final double TIE_WEIGHT = 1e-6;

  /**
   * Windows begin and end on half hours, unless steps are longer. Finer ones would fit the noise.
   */
  private static final long LEAST_SLOT_MINUTES = 30;

  /** Common settings sleep below this share of the waking load. More would make cells flap. */
  private static final double COMMON_HEADROOM = 0.65;

  private static final long MINUTE_MS = 60_000;

  private final long slotMs;
  private final int slots;
  private final int[] slotOf;
  private final double days;
  private final int highestWaking;
  private final long quietMs;

  /**
   * A cell sleeps after {@code quietMs} of low load, and wakes at {@code maxLoad} at the latest.
   */
  RuleFit(Past past, double maxLoad, long quietMs) {
    this.quietMs = quietMs;
    slotMs = MINUTE_MS * Math.max(LEAST_SLOT_MINUTES, past.lengthMs() / MINUTE_MS);
    slots = (int) ((Timeline.DAY_MS + slotMs - 1) / slotMs);
    slotOf = new int[past.size()];
    Arrays.setAll(
        slotOf,
        i -> (int) (past.at(past.timeMs(i)).toLocalTime().toSecondOfDay() * 1000L / slotMs));
    days = (double) past.size() * past.lengthMs() / Timeline.DAY_MS;
    // No load is above one, so a cell that waited for that would never wake.
    highestWaking = Math.min(FULL - 1, (int) (maxLoad * FULL + Response.EXACTLY));
  }

  /** Returns the settings of a cell that takes no part. */
  ShutdownRule keepAwake() {
    return rule(0, 0, highestWaking, new Hours(0, slots, slots, 0));
  }

  /** Returns settings for the whole day that wake at a share of the highest waking load. */
  ShutdownRule common(double share) {
    int waking = (int) (share * highestWaking);
    int sleeping = (int) (COMMON_HEADROOM * waking);
    return rule(sleeping, sleeping, waking, new Hours(0, slots, slots, 0));
  }

  /**
   * Returns loads for muting that unmute at a share of the highest load, for a cell that keeps this
   * share of its capacity.
   */
  ShutdownRule.MuteLoads mutingAt(double share, double capacityRatio) {
    double above = share * load(highestWaking);
    return muting(COMMON_HEADROOM * capacityRatio * above, above);
  }

  private static ShutdownRule.MuteLoads muting(double below, double above) {
    return new ShutdownRule.MuteLoads(
        load((int) Math.round(below * FULL)), load((int) Math.round(above * FULL)));
  }

  ShutdownRule of(Evidence evidence) {
    Hours hours = new Hours(0, 0, slots, 0);
    int waking = 0;
    for (int level = highestWaking; level > 0; level -= WAKING_STRIDE) {
      Hours own = Hours.best(gainsBySlot(evidence, level), 2 * days * evidence.switchJ());
      if (own.gainJ() >= hours.gainJ()) {
        hours = own;
        waking = level;
      }
    }
    return hours.length() == 0
        ? keepAwake()
        : withSleepingLoads(evidence, slackened(evidence, waking, hours), hours);
  }

  /**
   * Returns what it gains to sleep at each moment before which the covering load was within a
   * level, less the switches that this takes.
   */
  private double[] gainsBySlot(Evidence evidence, int waking) {
    double[] gainJ = new double[slots];
    boolean slept = isCalm(evidence, 0, waking);
    for (int moment = 0; moment < slotOf.length; moment++) {
      boolean sleeps = isCalm(evidence, Math.max(0, moment - 1), waking);
      gainJ[slotOf[moment]] += sleeps ? evidence.gainJ()[moment] : 0;
      gainJ[slotOf[moment]] -= sleeps == slept ? 0 : evidence.switchJ();
      slept = sleeps;
    }
    return gainJ;
  }

  private static boolean isCalm(Evidence evidence, int moment, int waking) {
    return evidence.coveringLoadAsleep()[moment] <= load(waking);
  }

  /** Raises a waking load by half of the way to the next load that was seen within the hours. */
  private int slackened(Evidence evidence, int waking, Hours hours) {
    double next = load(waking + 2 * SLACK);
    for (int moment = 1; moment < slotOf.length; moment++) {
      if (hours.contains(slotOf[moment]) && !isCalm(evidence, moment - 1, waking)) {
        next = Math.min(next, evidence.coveringLoadAsleep()[moment - 1]);
      }
    }
    return Math.min(highestWaking, (waking + (int) Math.round(next * FULL)) / 2);
  }

  private ShutdownRule withSleepingLoads(Evidence evidence, int waking, Hours hours) {
    double[][] score = scores(evidence, waking, hours);
    int own = 0;
    int covering = 0;
    for (int o = 1; o <= FULL; o++) {
      for (int c = 1; c <= waking; c++) {
        if (score[o][c] > score[own][covering] + TIE_WEIGHT / 2) {
          own = o;
          covering = c;
        }
      }
    }
    if (own == 0) {
      return keepAwake();
    }
    double enough = score[own][covering] - TIE_WEIGHT / 2;
    for (int i = 0; i < SLACK; i++) {
      int higherOwn = Math.min(FULL, own + 1);
      int higherCovering = Math.min(waking, covering + 1);
      if (score[higherOwn][higherCovering] >= enough) {
        own = higherOwn;
        covering = higherCovering;
      }
    }
    return rule(own, covering, waking, hours);
  }

  /** Returns, for each own and covering threshold, the worth of the moments that lie below both. */
  private double[][] scores(Evidence evidence, int waking, Hours hours) {
    double[][] score = new double[FULL + 1][waking + 1];
    for (int moment = 0; moment < slotOf.length; moment++) {
      int own = levelAbove(evidence.ownLoad()[moment]);
      int covering = levelAbove(evidence.coveringLoad()[moment]);
      if (own <= FULL && covering <= waking) {
        boolean open = hours.contains(slotOf[(moment + 1) % slotOf.length]);
        score[own][covering] += worth(open, isCalm(evidence, moment, waking));
      }
    }
    for (int o = 1; o <= FULL; o++) {
      double row = 0;
      for (int c = 1; c <= waking; c++) {
        row += score[o][c];
        score[o][c] = score[o - 1][c] + row;
      }
    }
    return score;
  }

  private static double worth(boolean open, boolean lasts) {
    if (lasts) {
      return open ? 1 : 0;
    }
    return open ? -FLAP_WEIGHT : -TIE_WEIGHT;
  }

  private static int levelAbove(double load) {
    return (int) (Math.min(1, load) * FULL) + 1;
  }

  private static double load(int level) {
    return (double) level / FULL;
  }

  private ShutdownRule rule(int own, int covering, int waking, Hours hours) {
    return new ShutdownRule(
        new ShutdownRule.Trigger(load(own), quietMs),
        new ShutdownRule.Trigger(load(covering), quietMs),
        new ShutdownRule.Trigger(load(waking), 0),
        hours.window(slotMs));
  }

  /** Returns a rule with all of its loads scaled, in hundredths. */
  ShutdownRule scaled(ShutdownRule rule, double factor) {
    UnaryOperator<ShutdownRule.Trigger> scale =
        trigger ->
            new ShutdownRule.Trigger(
                load((int) Math.round(trigger.load() * factor * FULL)), trigger.durationMs());
    return new ShutdownRule(
        scale.apply(rule.own()),
        scale.apply(rule.covering()),
        scale.apply(rule.waking()),
        rule.window(),
        muting(rule.muting().below() * factor, rule.muting().above() * factor));
  }
}
