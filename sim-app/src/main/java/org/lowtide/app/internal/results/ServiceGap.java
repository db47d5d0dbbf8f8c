package org.lowtide.app.internal.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.lowtide.config.internal.text.Words;

/** Finds strategies whose service differs so much that their energies do not compare. */
public final class ServiceGap {
  /** The factors and shares here are judgements of what a reader would call very different. */
  private static final double RIVAL_SPEED_FACTOR = 2;

  /** Any saving costs some speed, and the headline says how much. So this factor is wider. */
  private static final double BASELINE_SPEED_FACTOR = 4;

  /** Two speeds this close are alike, whatever their ratio. */
  private static final double LEAST_GAP_MBPS = 1;

  private static final double UNMET_GAP_RATIO = 0.01;
  private static final double PROMISE_GAP_RATIO = 0.05;

  /** The strategies with the least and the most of a figure. */
  private record Extremes(Figure figure, Standing least, Standing most) {
    static Optional<Extremes> of(List<Standing> all, Figure figure) {
      List<Standing> sorted =
          all.stream()
              .filter(own -> own.has(figure))
              .sorted(Comparator.comparingDouble(own -> own.get(figure)))
              .toList();
      return sorted.stream()
          .findFirst()
          .map(least -> new Extremes(figure, least, sorted.get(sorted.size() - 1)));
    }

    double gap() {
      return most.get(figure) - least.get(figure);
    }

    String describe(String what, DoubleFunction<String> shown) {
      return Words.format(
          "%s is %s under %s and %s under %s",
          what,
          shown.apply(least.get(figure)),
          least.name(),
          shown.apply(most.get(figure)),
          most.name());
    }
  }

  private ServiceGap() {}

  /** Returns a warning that names each wide gap, if there is any. */
  public static Optional<String> warning(List<Standing> all) {
    boolean promised = all.stream().anyMatch(own -> own.has(Figure.PROMISE_KEPT_RATIO));
    List<String> gaps = new ArrayList<>();
    speed(all, Figure.MEAN_THROUGHPUT_MBPS, promised)
        .map(ends -> ends.describe("mean speed", ServiceGap::mbps))
        .or(
            () ->
                speed(all, Figure.P5_THROUGHPUT_MBPS, promised)
                    .map(ends -> ends.describe("the 5th percentile of speed", ServiceGap::mbps)))
        .ifPresent(gaps::add);
    Extremes.of(all, Figure.UNMET_RATIO)
        .filter(ends -> ends.gap() > UNMET_GAP_RATIO)
        .ifPresent(
            ends ->
                gaps.add(
                    ends.describe("unmet traffic", ratio -> Words.format("%.1f %%", 100 * ratio))));
    Extremes.of(all, Figure.PROMISE_KEPT_RATIO)
        .filter(ends -> ends.gap() > PROMISE_GAP_RATIO)
        .ifPresent(
            ends ->
                gaps.add(
                    ends.describe("the traffic that got its promised speed", Headline::keptShare)));
    if (gaps.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "the strategies are compared at very different service: "
            + String.join("; ", gaps)
            + (promised ? "" : ". service.min_user_mbps holds them to one promise"));
  }

  /** Under a promise, the speed to be given up against the baseline is the user's own choice. */
  private static Optional<Extremes> speed(List<Standing> all, Figure figure, boolean promised) {
    Optional<String> baseline = Headline.of(all).map(headline -> headline.baseline().name());
    List<Standing> rivals =
        all.stream().filter(own -> !baseline.equals(Optional.of(own.name()))).toList();
    Optional<Extremes> amongRivals = apart(rivals, figure, RIVAL_SPEED_FACTOR);
    return promised ? amongRivals : amongRivals.or(() -> apart(all, figure, BASELINE_SPEED_FACTOR));
  }

  private static Optional<Extremes> apart(List<Standing> all, Figure figure, double factor) {
    return Extremes.of(all, figure)
        .filter(
            ends ->
                ends.gap() > LEAST_GAP_MBPS
                    && ends.most().get(figure) > factor * ends.least().get(figure));
  }

  private static String mbps(double speed) {
    return Words.format("%.1f Mbit/s", speed);
  }
}
