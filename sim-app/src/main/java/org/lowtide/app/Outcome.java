package org.lowtide.app;

import java.util.Map;

/** One strategy's totals over a run, or over a part of an {@link Episode}. */
public final class Outcome {
  private final Map<String, Number> figures;

  Outcome(Map<String, Number> figures) {
    this.figures = figures;
  }

  /** Returns the energy of all cells. */
  public double energyKwh() {
    return figure("energy_kwh");
  }

  /** Returns the share of the offered traffic that was not served. */
  public double unmetRatio() {
    return figure("unmet_ratio");
  }

  /**
   * Returns any of the strategy's numbers in {@code summary.json} by its name there, such as {@code
   * served_gbit}. One that does not apply to this run is NaN. A part of an episode has those that
   * {@link Episode#advance} lists.
   *
   * @throws IllegalArgumentException if there is no such figure
   */
  public double figure(String name) {
    Number value = figures.get(name);
    if (value == null) {
      throw new IllegalArgumentException("no figure '" + name + "'; there are " + figures.keySet());
    }
    return value.doubleValue();
  }
}
