package org.lowtide.config.internal.settings;

import java.util.Optional;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;

/**
 * What the results show beyond energy and traffic.
 *
 * @param tariffPerKwh the price of energy
 * @param currency the price's currency
 * @param co2GramsPerKwh the carbon intensity
 * @param metricCells how many cells get metrics of their own
 */
public record ReportSettings(
    PerKwh tariffPerKwh, Optional<String> currency, PerKwh co2GramsPerKwh, int metricCells) {
  /** What a kWh costs: one number or NaN, or else a table over time. */
  public record PerKwh(double constant, Optional<TableSettings> table, Given<String> timeFormat) {
    static PerKwh read(Config keys, String numberKey, String fileKey) {
      Config number = keys.at(numberKey);
      Config file = keys.at(fileKey);
      if (number.isSet() && file.isSet()) {
        throw file.error("takes the place of " + number.origin().key() + ". Remove one of the two");
      }
      return new PerKwh(
          number.numberOr(Double.NaN),
          file.ifSet(TableSettings::values),
          keys.at("time_format").given(Config::text));
    }
  }

  static ReportSettings read(Config config) {
    Config keys = config.at("report");
    return new ReportSettings(
        PerKwh.read(keys, "tariff_per_kwh", "tariff_file"),
        keys.at("currency").ifSet(Config::text),
        PerKwh.read(keys, "co2_g_per_kwh", "co2_file"),
        config.at("metrics.max_cells").count());
  }
}
