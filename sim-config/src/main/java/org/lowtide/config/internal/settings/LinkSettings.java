package org.lowtide.config.internal.settings;

import java.util.Optional;
import java.util.function.Function;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.rate.LinkPreset;
import org.lowtide.core.internal.rate.RateCurve;
import org.lowtide.core.internal.rate.ShannonCurve;

/**
 * How a carrier's SINR becomes a rate.
 *
 * @param known the curve, unless a table gives it
 * @param table the user's table of SINR against bit/s/Hz, unless the curve is known
 * @param rayleigh whether rates are means over fading
 * @param name its name in a config
 * @param description the curve in words
 */
public record LinkSettings(
    Optional<RateCurve> known,
    Optional<TableSettings> table,
    boolean rayleigh,
    String name,
    String description) {
  /** Reads a {@code link}. Fading and the constants of {@code capped} come from {@code radio}. */
  static LinkSettings read(Config link, Config radio) {
    boolean rayleigh = radio.at("fading").is("rayleigh");
    Config type = link.at("type");
    if (type.isSet() && link.at("table").isSet()) {
      throw link.error("has both a type and a table. Remove one of the two");
    }
    if (link.at("table").isSet()) {
      TableSettings table = TableSettings.values(link.at("table"));
      String description = "the rates of the table " + table.path().value().getFileName();
      return new LinkSettings(
          Optional.empty(), Optional.of(table), rayleigh, "from a table", description);
    }
    if (type.ifAny(Config::text).isEmpty()) {
      return read(link.bare().at("radio.link"), radio);
    }
    if (type.is("shannon")) {
      return of(ShannonCurve.IDEAL, rayleigh, type.text(), "Shannon's rate with no cap");
    }
    if (type.is("capped")) {
      return capped(radio, rayleigh);
    }
    LinkPreset preset = type.choice(LinkPreset.class);
    return of(preset.curve(), rayleigh, type.text(), preset.description());
  }

  private static LinkSettings capped(Config radio, boolean rayleigh) {
    ShannonCurve curve =
        new ShannonCurve(
            radio.at("attenuation").number(),
            Decibels.ratio(radio.at("min_sinr_db").number()),
            radio.at("max_bits_per_hz").number());
    return of(
        curve,
        rayleigh,
        "capped",
        "Shannon's rate attenuated by "
            + Words.number(curve.attenuation())
            + " and capped at "
            + Words.number(curve.maxBitsPerHz())
            + " bit/s/Hz");
  }

  private static LinkSettings of(
      RateCurve curve, boolean rayleigh, String name, String description) {
    return new LinkSettings(Optional.of(curve), Optional.empty(), rayleigh, name, description);
  }

  LinkModel model(double downlinkMhz, Function<TableSettings, RateCurve> reader) {
    RateCurve curve = known.orElseGet(() -> reader.apply(table.orElseThrow()));
    return new LinkModel(downlinkMhz, rayleigh, curve);
  }
}
