package org.lowtide.app.internal.results;

import org.lowtide.app.internal.scenario.Prices;

/** What a strategy's energy is counted in. */
enum Account {
  ENERGY_KWH,
  MONEY,
  CO2_KG;

  /** Returns what a kWh counts for in a step; NaN if the config does not say. */
  double perKwh(Prices prices, int step) {
    return switch (this) {
      case ENERGY_KWH -> 1;
      case MONEY -> prices.tariff().applyAsDouble(step);
      case CO2_KG -> prices.co2Grams().applyAsDouble(step) / 1000;
    };
  }
}
