package org.lowtide.importing.internal.network;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.settings.Technology;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.Place;
import org.lowtide.importing.internal.tables.NumberReader;

/** Reads what the rows of a table of cells say of their carriers. */
public final class CarrierFields {
  private static final Pattern UNIT = Pattern.compile("(?i)\\h?(?:[kMG]?Hz|M)$");
  private static final Pattern THOUSANDS = Pattern.compile("(\\d{1,3})[.,](\\d{3})");

  private static final Pattern OLDER =
      Pattern.compile("(?i)[gu][ _-]?\\d{3,4}|(gsm|umts|wcdma|dcs|[23]g)[ _-]?\\d*");

  private final Geography geography;
  private final boolean named;

  /** One row's field, and what its column holds. */
  record Field(Label kind, String text) {
    /** Returns the downlink's frequency, or NaN. */
    double mhz() {
      return kind == Label.CARRIER ? CarrierNames.mhz(text) : mhzAs(kind);
    }

    double mhzAs(Label reading) {
      return switch (reading) {
        case EARFCN -> ChannelNumbers.earfcnMhz(channel(text));
        case NR_ARFCN -> ChannelNumbers.nrArfcnMhz(channel(text));
        default -> ChannelNumbers.frequencyMhz(number(text));
      };
    }

    /** Returns what it may be. A bare whole number is no frequency in GHz, nor one in kHz. */
    List<Label> readings() {
      if (kind != Label.CARRIER) {
        return List.of(kind);
      }
      return text.matches("\\d{1,2}|\\d{6,7}")
          ? List.of(Label.EARFCN, Label.NR_ARFCN)
          : List.of(Label.FREQUENCY_MHZ, Label.EARFCN);
    }

    /** Returns the technology whose channel number it is. */
    Optional<Technology> technology() {
      if (kind == Label.FREQUENCY_MHZ || Double.isNaN(mhz())) {
        return Optional.empty();
      }
      return Stream.of(Label.EARFCN, Label.NR_ARFCN)
          .filter(reading -> mhzAs(reading) == mhz())
          .findFirst()
          .map(reading -> reading == Label.EARFCN ? Technology.LTE : Technology.NR);
    }
  }

  CarrierFields(Geography geography) {
    this.geography = geography;
    named =
        geography.cells().stream()
            .anyMatch(row -> Label.OF_CARRIER.stream().anyMatch(row.labels()::containsKey));
  }

  /** The size of a frequency or a width tells its unit, so 1,815 is the same under either mark. */
  private static double number(String text) {
    return NumberReader.alone(UNIT.matcher(text).replaceFirst("").strip());
  }

  /** A channel's number is whole, so a mark before its last three digits groups thousands. */
  private static double channel(String text) {
    Matcher grouped = THOUSANDS.matcher(text);
    return number(grouped.matches() ? grouped.replaceFirst("$1$2") : text);
  }

  /** Returns whether any row names a carrier. */
  boolean hasColumn() {
    return named;
  }

  private Optional<String> header(Label label) {
    return geography.cellTable().flatMap(table -> table.header(label));
  }

  /** Returns a row's fields on its carrier. The first of them names it. */
  List<Field> of(Place row) {
    return Label.OF_CARRIER.stream()
        .filter(row.labels()::containsKey)
        .map(
            label ->
                new Field(
                    label == Label.CARRIER ? kindOf(header(label).orElse("")) : label,
                    Objects.requireNonNull(row.labels().get(label))))
        .toList();
  }

  /** A column of carriers whose header says what its numbers are is taken at its word. */
  private static Label kindOf(String name) {
    String header = name.toLowerCase(Locale.ROOT);
    if (header.contains("earfcn")) {
      return Label.EARFCN;
    }
    if (header.contains("arfcn") && header.contains("nr")) {
      return Label.NR_ARFCN;
    }
    return header.contains("freq") || header.contains("hz") ? Label.FREQUENCY_MHZ : Label.CARRIER;
  }

  /** Returns the frequency that a value tells in a column of carriers, or NaN. */
  public static double mhz(String header, String text) {
    return new Field(kindOf(header), text).mhz();
  }

  /** Returns all that a row says. A column of numbers is more exact than a band's name. */
  CarrierSettings.Stated stated(Place row) {
    List<Field> fields = of(row);
    return new CarrierSettings.Stated(
        fields.stream()
            .filter(field -> !Double.isNaN(field.mhz()))
            .reduce((rough, exact) -> exact)
            .map(Field::mhz),
        widthMhz(row),
        Technology.named(row.labels().getOrDefault(Label.TECHNOLOGY, ""))
            .or(() -> fields.stream().flatMap(field -> field.technology().stream()).findFirst()));
  }

  /** Returns the field by which a row shows that it is of GSM or UMTS. */
  static Optional<String> olderTechnology(Place row) {
    return Stream.of(Label.TECHNOLOGY, Label.CARRIER)
        .map(label -> row.labels().getOrDefault(label, ""))
        .filter(OLDER.asMatchPredicate())
        .findFirst();
  }

  /** Returns the width that a row gives, which is NaN if its field holds none. */
  static Optional<Double> widthMhz(Place row) {
    return Optional.ofNullable(row.labels().get(Label.BANDWIDTH_MHZ))
        .map(text -> ChannelNumbers.bandwidthMhz(number(text)));
  }
}
