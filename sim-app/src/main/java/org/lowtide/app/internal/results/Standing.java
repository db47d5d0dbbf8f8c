package org.lowtide.app.internal.results;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One strategy's figures beside others: those of a run, or their means over a sweep's seeds.
 *
 * @param name the strategy's
 * @param figures its figures, with NaN for one that does not apply
 * @param worstUnmetRatio the share of the traffic that it leaves unmet in its worst run
 */
public record Standing(String name, ToDoubleFunction<Figure> figures, double worstUnmetRatio) {
  /** Stands for a single run. */
  public Standing(String name, ToDoubleFunction<Figure> figures) {
    this(name, figures, figures.applyAsDouble(Figure.UNMET_RATIO));
  }

  /** Returns the standings of a run so far. */
  public static List<Standing> of(Totals totals) {
    return totals.all().stream()
        .map(own -> new Standing(own.name, figure -> figure.of(totals, own)))
        .toList();
  }

  double get(Figure figure) {
    return figures.applyAsDouble(figure);
  }

  boolean has(Figure figure) {
    return Double.isFinite(get(figure));
  }
}
