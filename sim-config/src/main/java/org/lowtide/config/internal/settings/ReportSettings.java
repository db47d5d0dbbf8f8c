package org.lowtide.config.internal.settings;

import java.util.Optional;
import org.lowtide.config.internal.config.Config;

/**
 * What the results show beyond energy and traffic.
 *
 * @param tariffPerKwh the price of energy, or NaN
 * @param currency the price's currency
 * @param co2GramsPerKwh the carbon intensity, or NaN
 * @param metricCells how many cells get metrics of their own
 */
public record ReportSettings(
    double tariffPerKwh, Optional<String> currency, double co2GramsPerKwh, int metricCells) {
  static ReportSettings read(Config config) {
    Config keys = config.at("report");
    return new ReportSettings(
        keys.at("tariff_per_kwh").numberOr(Double.NaN),
        keys.at("currency").ifSet(Config::text),
        keys.at("co2_g_per_kwh").numberOr(Double.NaN),
        config.at("metrics.max_cells").count());
  }
}
