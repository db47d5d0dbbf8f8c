package org.lowtide.importing.internal.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.settings.TierSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.propagation.Propagation;
import org.lowtide.core.internal.propagation.Transmitter;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.Place;

/**
 * Finds each row's carriers: from its own column, else from its tier. What the config leaves open
 * of a carrier is what its rows say.
 */
final class CarrierChoice {
  /**
   * A band's usual name, such as 700 or 3500, lies within this share of its downlink's frequency.
   */
  private static final double NOMINAL = 0.12;

  private final Settings settings;
  private final Geography geography;
  private final CarrierFields fields;
  private final Notes notes;
  private final List<CarrierSettings> declared;

  /** The name of the carrier that each value of the table was taken for. */
  private final Map<String, String> understood = new TreeMap<>();

  /** Every carrier by its name, the config's first. */
  private final Map<String, CarrierSettings> known = new LinkedHashMap<>();

  CarrierChoice(Settings settings, Geography geography, Notes notes) {
    this.settings = settings;
    this.geography = geography;
    this.notes = notes;
    fields = new CarrierFields(geography);
    declared = settings.radio().carriers().value();
    declared.forEach(each -> known.put(each.name(), each));
    if (declared.isEmpty() && !fields.hasColumn()) {
      known.put("", settings.radio().plain());
    }
    Map<String, List<Place>> rows = new LinkedHashMap<>();
    for (Place row : geography.cells()) {
      soleCarrier(row)
          .ifPresent(name -> rows.computeIfAbsent(name, first -> new ArrayList<>()).add(row));
    }
    rows.forEach(
        (name, own) ->
            known.put(
                name,
                new CarrierRows(carrier(name), own, geography, notes)
                    .completed(fields, isMapped())));
  }

  private boolean isMapped() {
    return settings.network().measured().isEmpty();
  }

  private CarrierSettings carrier(String name) {
    return Objects.requireNonNull(known.get(name));
  }

  /** Returns the name of the carrier that a row's own fields describe. */
  private Optional<String> soleCarrier(Place row) {
    return fields.of(row).stream()
        .findFirst()
        .map(
            field ->
                understood.computeIfAbsent(
                    field.text(),
                    text -> declared.isEmpty() ? invented(row, field) : found(row, field)))
        .or(
            () ->
                known.keySet().stream()
                    .findFirst()
                    .filter(any -> known.size() == 1 && !fields.hasColumn()));
  }

  /** Returns the carriers that a row has a cell on. */
  List<CarrierSettings> of(Place row, TierSettings tier) {
    if (fields.of(row).isEmpty() && !tier.carriers().isEmpty()) {
      return tier.carriers().stream().map(this::named).distinct().toList();
    }
    Optional<String> sole = soleCarrier(row);
    if (sole.isPresent()) {
      return List.of(carrier(sole.get()));
    }
    if (geography.cellTable().isEmpty() || declared.size() == 1) {
      List<CarrierSettings> all = List.copyOf(known.values());
      return tier.like().equals("macro") ? all : List.of(all.get(all.size() - 1));
    }
    throw geography.error(
        row,
        "the cell "
            + Words.quote(row.id())
            + " has no carrier. Give it one in a column, named by network.cells.columns.carrier if"
            + " need be, or set "
            + tier.origin().key("carriers"));
  }

  /** Returns the carrier that a config's key names. */
  CarrierSettings named(Given<String> name) {
    return known.values().stream()
        .filter(each -> each.name().equalsIgnoreCase(name.value()))
        .findFirst()
        .orElseThrow(
            () -> name.error("unknown carrier " + Words.quote(name.value()) + ". " + listed()));
  }

  private String listed() {
    return known.containsKey("")
        ? "The config has no 'carriers'"
        : "There are " + Words.some(known.keySet());
  }

  private String found(Place row, CarrierFields.Field field) {
    String text = field.text();
    List<String> fitting =
        declared.stream().map(CarrierSettings::name).filter(text::equalsIgnoreCase).toList();
    if (fitting.isEmpty()) {
      fitting =
          field.readings().stream()
              .flatMap(reading -> at(field.mhzAs(reading), reading == Label.FREQUENCY_MHZ))
              .distinct()
              .toList();
    }
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (fitting.isEmpty()) {
      double mhz = field.kind() == Label.CARRIER ? Double.NaN : field.mhz();
      throw geography.error(
          row,
          "no carrier is "
              + Words.quote(text)
              + (Double.isNaN(mhz) ? "" : ", at " + Words.number(mhz) + " MHz")
              + ". "
              + listed()
              + ". Add it under 'carriers', or leave its rows out with network.cells.where");
    }
    throw geography.error(
        row,
        "the carrier "
            + Words.quote(text)
            + " could be "
            + Words.some(fitting)
            + ". Say what the column holds, with network.cells.columns.frequency_mhz, 'earfcn' or"
            + " 'nr_arfcn', or name a carrier "
            + Words.quote(text));
  }

  /**
   * Returns the carriers that hold a frequency. Failing those, a band's usual name stands for the
   * nearest.
   */
  private Stream<String> at(double mhz, boolean orNominal) {
    ToDoubleFunction<CarrierSettings> offset = each -> Math.abs(roughMhz(each) - mhz);
    double least = declared.stream().mapToDouble(offset).min().orElseThrow();
    return declared.stream()
        .filter(
            each ->
                offset.applyAsDouble(each) == least
                    && least <= Math.max(each.bandwidthMhz() / 2, orNominal ? NOMINAL * mhz : 0))
        .map(CarrierSettings::name);
  }

  private static double roughMhz(CarrierSettings carrier) {
    double namedMhz = CarrierNames.mhz(carrier.name());
    return carrier.hasOwnFrequency() || Double.isNaN(namedMhz) ? carrier.frequencyMhz() : namedMhz;
  }

  /**
   * Without a section on carriers, each value of the column is one, as {@code radio} describes it.
   */
  private String invented(Place row, CarrierFields.Field field) {
    String text = field.text();

    if (known.size() == Limits.CARRIERS) {
      throw geography.error(
          row,
          Limits.exceeded("carriers", Limits.CARRIERS)
              + ". If the column holds something else, switch it off under network.cells.columns");
    }
    if (Double.isNaN(field.mhz()) && field.kind() != Label.CARRIER && isMapped()) {
      throw geography.error(
          row,
          Words.quote(text)
              + " is no known "
              + field.kind().name().toLowerCase(Locale.ROOT)
              + ". Correct it, or describe a carrier of that name under 'carriers'");
    }
    Propagation model = settings.radio().propagation();
    known.put(
        text,
        settings
            .radio()
            .plain()
            .as(text, new Transmitter.Band(model.carrierGhz(), model.penetrationLossDb())));
    return text;
  }

  /** Returns the carriers that have a cell, in the config's order, and says what was understood. */
  List<CarrierSettings> inUse(Set<CarrierSettings> used) {
    List<CarrierSettings> all = new ArrayList<>(known.values());
    if (declared.isEmpty()) {
      all.sort(
          Comparator.comparingDouble(CarrierSettings::frequencyMhz)
              .thenComparing(CarrierSettings::name));
    }
    all.stream()
        .filter(each -> !used.contains(each))
        .forEach(
            each ->
                notes.warn(
                    settings
                        .radio()
                        .carriers()
                        .origin()
                        .warning(
                            "no cell is on " + Words.quote(each.name()) + ", so it is left out")));
    understood.forEach(
        (text, name) -> {
          if (!text.equalsIgnoreCase(name)) {
            notes.fact("", Words.quote(text) + " is the carrier " + Words.quote(name));
          }
        });
    checkFrequencies(all.stream().filter(used::contains).toList());
    String assumed =
        all.stream()
            .filter(
                each ->
                    understood.containsValue(each.name())
                        && !(each.hasOwnFrequency() && each.stated().bandwidthMhz().isPresent()))
            .map(each -> Words.quote(each.name()) + " is " + each.describe())
            .collect(Collectors.joining("; "));
    if (declared.isEmpty() && !assumed.isEmpty() && isMapped()) {
      notes.warn("the config has no 'carriers', so these are assumed: " + assumed);
    }
    return all.stream().filter(used::contains).toList();
  }

  /** Frequencies decide how far each of a table's carriers reaches, and which keeps coverage. */
  private void checkFrequencies(List<CarrierSettings> inUse) {
    List<String> unknown =
        inUse.stream().filter(each -> !each.hasOwnFrequency()).map(CarrierSettings::name).toList();
    if (!isMapped()
        || !fields.hasColumn()
        || inUse.size() < 2
        || unknown.isEmpty()
        || !settings.operation().keepsLowestCarrier()) {
      return;
    }
    String fault =
        "the frequencies of "
            + Words.some(unknown)
            + " are not known, so the lowest carrier is a guess. List all carriers under"
            + " 'carriers', each with its frequency_mhz";
    if (settings.network().rxPower().isEmpty()) {
      notes.doubt(fault);
    } else if (inUse.stream().noneMatch(each -> each.pinned().orElse(false))) {
      notes.warn(fault);
    }
  }
}
