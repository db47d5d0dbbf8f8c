package org.lowtide.importing.internal.network;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

/** Finds each row's carriers: from its own column, else from its tier. */
final class CarrierChoice {
  /**
   * A band's usual name, such as 700 or 3500, lies within this share of its downlink's frequency.
   */
  private static final double NOMINAL = 0.12;

  private static final Pattern NUMBER =
      Pattern.compile("(?i)(\\d{1,12}(?:[.,]\\d{1,9})?)\\s*(?:[kMG]?Hz)?");

  private final Settings settings;
  private final Geography geography;
  private final List<CarrierSettings> declared;

  /** What each value of the table was taken for. */
  private final Map<String, CarrierSettings> understood = new TreeMap<>();

  CarrierChoice(Settings settings, Geography geography) {
    this.settings = settings;
    this.geography = geography;
    declared =
        settings.radio().carriers().value().stream()
            .map(
                each ->
                    each.hasOwnFrequency() || Double.isNaN(mhzInName(each.name()))
                        ? each
                        : each.at(mhzInName(each.name())))
            .toList();
  }

  /** Returns the carriers that a row has a cell on. */
  List<CarrierSettings> of(Place row, TierSettings tier) {
    Optional<Label> label = Label.OF_CARRIER.stream().filter(row.labels()::containsKey).findFirst();
    if (label.isPresent()) {
      String text = Objects.requireNonNull(row.labels().get(label.get()));
      Label kind = kindOf(label.get());
      if (declared.isEmpty()
          && settings.network().measured().isEmpty()
          && understood.containsKey(text)
          && invented(row, kind, text).bandwidthMhz() != understood.get(text).bandwidthMhz()) {
        throw geography.error(
            row, "the carrier " + Words.quote(text) + " has another bandwidth in an earlier row");
      }
      return List.of(
          understood.computeIfAbsent(
              text,
              value -> declared.isEmpty() ? invented(row, kind, value) : found(row, kind, value)));
    }
    if (!tier.carriers().isEmpty()) {
      return tier.carriers().stream().map(this::named).distinct().toList();
    }
    if (declared.isEmpty()
        && geography
            .cellTable()
            .filter(
                table -> Label.OF_CARRIER.stream().anyMatch(each -> table.header(each).isPresent()))
            .isEmpty()) {
      return List.of(settings.radio().plain());
    }
    if (geography.cellTable().isEmpty() || declared.size() == 1) {
      return tier.like().equals("macro") ? declared : List.of(declared.get(declared.size() - 1));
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
    return Stream.concat(declared.stream(), understood.values().stream())
        .filter(each -> each.name().equalsIgnoreCase(name.value()))
        .findFirst()
        .orElseThrow(
            () -> name.error("unknown carrier " + Words.quote(name.value()) + ". " + known()));
  }

  private String known() {
    return declared.isEmpty()
        ? "The config has no 'carriers'"
        : "There are " + Words.some(declared.stream().map(CarrierSettings::name).toList());
  }

  /** A column of carriers whose header says what its numbers are is taken at its word. */
  private Label kindOf(Label label) {
    String header =
        geography
            .cellTable()
            .flatMap(table -> table.header(label))
            .orElse("")
            .toLowerCase(Locale.ROOT);
    if (label != Label.CARRIER) {
      return label;
    }
    if (header.contains("earfcn")) {
      return Label.EARFCN;
    }
    if (header.matches(".*nr.?arfcn.*")) {
      return Label.NR_ARFCN;
    }
    return header.matches(".*(freq|hz).*") ? Label.FREQUENCY_MHZ : label;
  }

  private static double number(String text) {
    Matcher number = NUMBER.matcher(text);
    return number.matches() ? Double.parseDouble(number.group(1).replace(',', '.')) : Double.NaN;
  }

  private static double mhz(Label kind, double number) {
    return switch (kind) {
      case EARFCN -> ChannelNumbers.earfcnMhz(number);
      case NR_ARFCN -> ChannelNumbers.nrArfcnMhz(number);
      default -> ChannelNumbers.frequencyMhz(number);
    };
  }

  /** Returns what a value may be. A bare whole number is no frequency in GHz, nor one in kHz. */
  private static List<Label> readings(Label kind, String text) {
    if (kind != Label.CARRIER) {
      return List.of(kind);
    }
    return text.matches("\\d{1,2}|\\d{6,7}")
        ? List.of(Label.EARFCN, Label.NR_ARFCN)
        : List.of(Label.FREQUENCY_MHZ, Label.EARFCN);
  }

  /** Returns the frequency in a name such as L800. Measured rates use it to order the carriers. */
  private double mhzInName(String name) {
    return settings.network().measured().isPresent() ? CarrierNames.mhz(name) : Double.NaN;
  }

  private CarrierSettings found(Place row, Label kind, String text) {
    Optional<CarrierSettings> byName =
        declared.stream().filter(each -> each.name().equalsIgnoreCase(text)).findFirst();
    if (byName.isPresent()) {
      return byName.get();
    }
    List<CarrierSettings> fitting =
        readings(kind, text).stream()
            .flatMap(reading -> at(mhz(reading, number(text)), reading == Label.FREQUENCY_MHZ))
            .distinct()
            .toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (fitting.isEmpty()) {
      double mhz = kind == Label.CARRIER ? Double.NaN : mhz(kind, number(text));
      throw geography.error(
          row,
          "no carrier is "
              + Words.quote(text)
              + (Double.isNaN(mhz) ? "" : ", at " + Words.number(mhz) + " MHz")
              + ". "
              + known()
              + ". Add it under 'carriers', or leave its rows out with network.cells.where");
    }
    throw geography.error(
        row,
        "the carrier "
            + Words.quote(text)
            + " could be "
            + Words.some(fitting.stream().map(CarrierSettings::name).toList())
            + ". Say what the column holds, with network.cells.columns.frequency_mhz, 'earfcn' or"
            + " 'nr_arfcn', or name a carrier "
            + Words.quote(text));
  }

  /**
   * Returns the carriers that hold a frequency. Failing those, a band's usual name stands for the
   * nearest.
   */
  private Stream<CarrierSettings> at(double mhz, boolean orNominal) {
    ToDoubleFunction<CarrierSettings> offset = each -> Math.abs(each.frequencyMhz() - mhz);
    double least = declared.stream().mapToDouble(offset).min().orElseThrow();
    return declared.stream()
        .filter(
            each ->
                offset.applyAsDouble(each) == least
                    && least <= Math.max(each.bandwidthMhz() / 2, orNominal ? NOMINAL * mhz : 0));
  }

  /**
   * Without a section on carriers, each value of a mapped column is one, as {@code radio} describes
   * it.
   */
  private CarrierSettings invented(Place row, Label kind, String text) {
    if (understood.size() == Limits.CARRIERS && !understood.containsKey(text)) {
      throw geography.error(row, Limits.exceeded("carriers", Limits.CARRIERS));
    }
    double mhz = kind == Label.CARRIER ? CarrierNames.mhz(text) : mhz(kind, number(text));
    if (Double.isNaN(mhz) && kind != Label.CARRIER && settings.network().measured().isEmpty()) {
      throw geography.error(
          row,
          Words.quote(text)
              + " is no known "
              + kind.name().toLowerCase(Locale.ROOT)
              + ". Correct it, or describe a carrier of that name under 'carriers'");
    }
    Propagation model = settings.radio().propagation();
    String width = row.labels().get(Label.BANDWIDTH_MHZ);
    double widthMhz = width == null ? settings.radio().plain().bandwidthMhz() : number(width);
    if (!(widthMhz >= 0.01 && widthMhz <= 10_000)) {
      throw geography.error(row, Words.quote(String.valueOf(width)) + " is no bandwidth in MHz");
    }
    return settings
        .radio()
        .plain()
        .as(
            text,
            new Transmitter.Band(
                Double.isNaN(mhz) ? model.carrierGhz() : mhz / 1000, model.penetrationLossDb()),
            !Double.isNaN(mhz),
            widthMhz);
  }

  /** Returns the carriers that have a cell, in the config's order, and says what was understood. */
  List<CarrierSettings> inUse(Set<CarrierSettings> used, Notes notes) {
    List<CarrierSettings> all =
        Stream.concat(
                declared.stream(),
                used.stream()
                    .sorted(
                        Comparator.comparingDouble(CarrierSettings::frequencyMhz)
                            .thenComparing(CarrierSettings::name)))
            .distinct()
            .toList();
    declared.stream()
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
        (text, carrier) -> {
          if (!text.equalsIgnoreCase(carrier.name())) {
            notes.fact("", Words.quote(text) + " is the carrier " + Words.quote(carrier.name()));
          }
        });
    if (declared.isEmpty() && !understood.isEmpty() && settings.network().measured().isEmpty()) {
      notes.warn(
          "the config has no 'carriers', so these are assumed: "
              + all.stream()
                  .map(each -> Words.quote(each.name()) + " is " + each.describe())
                  .collect(Collectors.joining("; ")));
    }
    return all.stream().filter(used::contains).toList();
  }
}
