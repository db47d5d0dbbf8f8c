package org.lowtide.app.internal.results;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lowtide.config.internal.text.Words;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/**
 * The saving that a result leads with, and what it costs in speed against the same baseline.
 *
 * @param lead the first strategy that is neither a baseline nor hindsight, if there is one
 * @param baseline as-operated, or else always-on, or else reuse1
 * @param savingRatio the share of the baseline's energy that the lead saves
 */
public record Headline(Standing lead, Standing baseline, double savingRatio) {
  /** More unmet traffic than the baseline's by less than this is left to the table. */
  private static final double NOTABLE_UNMET = 0.001;

  private static final List<Map.Entry<BuiltIn, Figure>> BASELINES =
      List.of(
          Map.entry(BuiltIn.AS_OPERATED, Figure.SAVING_VS_AS_OPERATED_RATIO),
          Map.entry(BuiltIn.ALWAYS_ON, Figure.SAVING_VS_ALWAYS_ON_RATIO),
          Map.entry(BuiltIn.REUSE1, Figure.SAVING_VS_REUSE1_RATIO));

  /** Returns the headline, unless no strategy has a saving against a baseline. */
  public static Optional<Headline> of(List<Standing> all) {
    return BASELINES.stream()
        .flatMap(
            each ->
                all.stream()
                    .filter(baseline -> baseline.name().equals(each.getKey().id()))
                    .flatMap(baseline -> against(baseline, each.getValue(), all).stream()))
        .findFirst();
  }

  private static Optional<Headline> against(Standing baseline, Figure saving, List<Standing> all) {
    return all.stream()
        .filter(own -> !own.name().equals(baseline.name()) && own.has(saving))
        // Today's sleep is a saving against always-on, and not the other way round.
        .filter(
            own ->
                !own.name().equals(BuiltIn.ALWAYS_ON.id())
                    || saving != Figure.SAVING_VS_AS_OPERATED_RATIO)
        .min(Comparator.comparing(Headline::isYardstick))
        .map(lead -> new Headline(lead, baseline, lead.get(saving)));
  }

  /** Returns whether a strategy is there to measure others by. */
  private static boolean isYardstick(Standing own) {
    return own.name().equals(BuiltIn.HINDSIGHT.id()) || isBaseline(own);
  }

  static boolean isBaseline(Standing own) {
    return BASELINES.stream().anyMatch(each -> each.getKey().id().equals(own.name()));
  }

  /** Returns a strategy's name, with a mark if it knows the traffic to come. */
  public static String label(String strategy, boolean nonCausal) {
    return strategy + (nonCausal ? " (non-causal)" : "");
  }

  /** Returns whether the baseline carries its traffic, without which the saving means nothing. */
  public boolean holds() {
    return !Overload.afflicts(baseline);
  }

  public String sentence() {
    if (!holds()) {
      return Overload.describe(baseline) + ".";
    }
    return Words.format(
        "%s uses %.1f %% %s energy than %s%s.",
        label(lead.name(), lead.get(Figure.NON_CAUSAL) > 0),
        100 * Math.abs(savingRatio),
        savingRatio < 0 ? "more" : "less",
        baseline.name(),
        cost() + unmet());
  }

  private String unmet() {
    double ratio = lead.get(Figure.UNMET_RATIO);
    return ratio > baseline.get(Figure.UNMET_RATIO) + NOTABLE_UNMET
        ? Words.format("; it leaves %.1f %% of the traffic unmet", 100 * ratio)
        : "";
  }

  /** Returns the clauses on speed and on the promise, each with its leading comma. */
  public String cost() {
    String speeds = "";
    if (lead.has(Figure.MEAN_THROUGHPUT_MBPS) && baseline.has(Figure.MEAN_THROUGHPUT_MBPS)) {
      // The formula's 5th percentile is too rough to lead with.
      speeds =
          ", with mean speed "
              + change(Figure.MEAN_THROUGHPUT_MBPS)
              + (lead.has(Figure.FORMULA_ENERGY_KWH)
                  ? " and the 5th percentile " + change(Figure.P5_THROUGHPUT_MBPS)
                  : "");
    }
    return speeds + promise(lead);
  }

  /** Returns the clause on the promise with its leading comma, or nothing without a promise. */
  public static String promise(Standing own) {
    return own.has(Figure.PROMISE_KEPT_RATIO)
        ? ", keeping the promise for "
            + keptShare(own.get(Figure.PROMISE_KEPT_RATIO))
            + " of the traffic"
        : "";
  }

  /** Returns a share in per cent, which is 100.0 only if the promise was kept for all traffic. */
  public static String keptShare(double ratio) {
    return Words.format("%.1f %%", ratio < 1 ? Math.min(99.9, 100 * ratio) : 100);
  }

  private String change(Figure speed) {
    double from = baseline.get(speed);
    double to = lead.get(speed);
    if (from == 0) {
      return Words.format("at %.1f Mbit/s against none", to);
    }
    return Words.format("%s %.0f %%", to > from ? "up" : "down", 100 * Math.abs(to / from - 1));
  }
}
