package org.lowtide.app.internal.results;

import java.util.Arrays;
import java.util.Optional;

/** A simulated figure, and the two that stand beside it: its sampling error and the formula's. */
public enum Beside {
  ENERGY(Figure.ENERGY_KWH, Figure.ENERGY_ERROR_KWH, Figure.FORMULA_ENERGY_KWH),
  SAVING_VS_REUSE1(
      Figure.SAVING_VS_REUSE1_RATIO,
      Figure.SAVING_VS_REUSE1_ERROR_RATIO,
      Figure.FORMULA_SAVING_VS_REUSE1_RATIO),
  SAVING_VS_ALWAYS_ON(
      Figure.SAVING_VS_ALWAYS_ON_RATIO,
      Figure.SAVING_VS_ALWAYS_ON_ERROR_RATIO,
      Figure.FORMULA_SAVING_VS_ALWAYS_ON_RATIO),
  UNMET(Figure.UNMET_RATIO, Figure.UNMET_ERROR_RATIO, Figure.FORMULA_UNMET_RATIO),
  SPEED(
      Figure.MEAN_THROUGHPUT_MBPS,
      Figure.MEAN_THROUGHPUT_ERROR_MBPS,
      Figure.FORMULA_MEAN_THROUGHPUT_MBPS),
  PROMISE(
      Figure.PROMISE_KEPT_RATIO,
      Figure.PROMISE_KEPT_ERROR_RATIO,
      Figure.FORMULA_PROMISE_KEPT_RATIO);

  private final Figure simulated;
  public final Figure error;
  public final Figure formula;

  Beside(Figure simulated, Figure error, Figure formula) {
    this.simulated = simulated;
    this.error = error;
    this.formula = formula;
  }

  public static Optional<Beside> of(Figure figure) {
    return Arrays.stream(values()).filter(own -> own.simulated == figure).findFirst();
  }
}
