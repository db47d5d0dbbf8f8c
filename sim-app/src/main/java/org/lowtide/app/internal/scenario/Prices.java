package org.lowtide.app.internal.scenario;

import java.util.function.IntToDoubleFunction;
import org.lowtide.config.internal.settings.ReportSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.importing.internal.input.PriceTable;

/**
 * What a kWh costs in each step, or NaN.
 *
 * @param tariff in money
 * @param co2Grams in carbon
 */
public record Prices(IntToDoubleFunction tariff, IntToDoubleFunction co2Grams) {
  static Prices read(ReportSettings keys, Timeline timeline, Notes notes) {
    return new Prices(
        PriceTable.read(keys.tariffPerKwh(), PriceTable.TARIFF, timeline, notes),
        PriceTable.read(keys.co2GramsPerKwh(), PriceTable.CO2, timeline, notes));
  }
}
