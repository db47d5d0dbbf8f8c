package org.lowtide.importing.internal.starter;

import java.util.Map;
import java.util.TreeMap;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.config.internal.settings.Technology;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.network.CarrierFields;

/** Drafts the widths of a radio map's carriers, where its table of cells gives none. */
final class CarrierDraft {
  private CarrierDraft() {}

  static void write(Draft draft, Places cells) {
    if (cells.survey().fields.stream()
        .anyMatch(field -> Label.BANDWIDTH_MHZ.role.rank(field.header()) >= 0)) {
      return;
    }
    Map<String, Double> mhz = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    cells
        .carrier()
        .ifPresent(
            field ->
                field
                    .distinct()
                    .forEach(name -> mhz.put(name, CarrierFields.mhz(field.header(), name))));
    if (mhz.isEmpty() || mhz.containsValue(Double.NaN)) {
      return;
    }
    draft.line(0, "carriers:");
    mhz.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(
            carrier ->
                draft.guess(
                    1,
                    ConfigWriter.scalar(carrier.getKey())
                        + ": "
                        + usualWidth(carrier.getKey(), carrier.getValue()),
                    "no column gives the width, and this is usual for the band"));
  }

  /** Above 3 GHz a carrier is NR's, and TDD gives the downlink about three quarters of the time. */
  private static String usualWidth(String name, double mhz) {
    if (mhz > 3000 && Technology.of(name, 100) == Technology.NR) {
      return "{bandwidth_mhz: 100, downlink_share: 0.74}";
    }
    return mhz < 1000 ? "{bandwidth_mhz: 10}" : "{bandwidth_mhz: 20}";
  }
}
