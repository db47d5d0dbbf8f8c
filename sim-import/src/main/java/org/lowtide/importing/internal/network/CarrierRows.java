package org.lowtide.importing.internal.network;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.settings.Technology;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.Place;

/** A carrier as the config describes it, and the rows of the cells that are on it. */
record CarrierRows(CarrierSettings carrier, List<Place> rows, Geography geography, Notes notes) {
  /** No band below 1 GHz has room for a wider carrier. */
  private static final double WIDEST_LOW_MHZ = 35;

  /** Returns the carrier with what its rows say of it. On a radio map they must agree. */
  CarrierSettings completed(CarrierFields fields, boolean mapped) {
    List<CarrierSettings.Stated> said = rows.stream().map(fields::stated).toList();
    List<Double> frequencies = said.stream().flatMap(own -> own.frequencyMhz().stream()).toList();
    CarrierSettings whole =
        carrier.completedBy(
            new CarrierSettings.Stated(
                frequencies.stream()
                    .min(Double::compare)
                    .or(
                        () ->
                            Optional.of(CarrierNames.mhz(carrier.name())).filter(Double::isFinite)),
                said.stream()
                    .flatMap(own -> own.bandwidthMhz().stream())
                    .filter(Double::isFinite)
                    .findFirst(),
                said.stream()
                    .flatMap(own -> own.technology().stream())
                    .min(Comparator.naturalOrder())));
    if (mapped) {
      checkTechnology();
      rows.forEach(row -> checkWidth(row, whole.bandwidthMhz()));
      checkThatItFitsItsBand(whole, frequencies);
    }
    return whole;
  }

  private String name() {
    return carrier.name().isEmpty() ? "the carrier" : "the carrier " + Words.quote(carrier.name());
  }

  private void checkTechnology() {
    if (carrier.stated().technology().isEmpty()) {
      rows.stream()
          .flatMap(row -> CarrierFields.olderTechnology(row).stream())
          .findFirst()
          .ifPresent(
              text ->
                  notes.doubt(
                      "the cells of "
                          + Words.quote(text)
                          + " are of GSM or UMTS, and would carry data as LTE does. Leave them out"
                          + " with network.cells.where, or set their carrier's technology under"
                          + " 'carriers'"));
    }
  }

  private void checkWidth(Place row, double mhz) {
    double ownMhz = CarrierFields.widthMhz(row).orElse(mhz);
    if (ownMhz == mhz) {
      return;
    }
    if (carrier.stated().bandwidthMhz().isEmpty()) {
      throw geography.error(
          row,
          Double.isNaN(ownMhz)
              ? Words.quote(String.valueOf(row.labels().get(Label.BANDWIDTH_MHZ)))
                  + " is no bandwidth in MHz. Correct it, or set"
                  + " network.cells.columns.bandwidth_mhz to 'off'"
              : name()
                  + " has another bandwidth in an earlier row. Give each width a carrier of its"
                  + " own, or list all carriers under 'carriers', this one with a bandwidth_mhz");
    }
    notes.warn(
        name()
            + " is "
            + Words.number(mhz)
            + " MHz wide, as 'carriers' says, and not as the table of cells does");
  }

  private void checkThatItFitsItsBand(CarrierSettings whole, List<Double> frequencies) {
    double widthMhz = whole.bandwidthMhz();
    if (!carrier.hasOwnFrequency()
        && frequencies.stream().anyMatch(mhz -> mhz - whole.frequencyMhz() > widthMhz / 2)) {
      notes.doubt(
          name()
              + " has cells on several frequencies, which would be taken to interfere. Name the"
              + " column of frequencies with network.cells.columns.carrier, or set its"
              + " frequency_mhz under 'carriers'");
    }
    boolean tooWide =
        whole.technology() == Technology.LTE
            ? widthMhz > Technology.WIDEST_LTE_MHZ
            : widthMhz > WIDEST_LOW_MHZ && whole.frequencyMhz() < 1000;
    if (tooWide
        && carrier.stated().bandwidthMhz().isEmpty()
        && whole.stated().bandwidthMhz().isPresent()) {
      notes.doubt(
          name()
              + " would be "
              + Words.number(widthMhz)
              + " MHz wide, which no such carrier is. If the table counts resource blocks, list all"
              + " carriers under 'carriers', each with its bandwidth_mhz");
    }
  }
}
