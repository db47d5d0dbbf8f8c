package org.lowtide.importing.internal.tables;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowtide.core.internal.Decibels;

/**
 * A unit that a header or a key names.
 *
 * @param name as it was spelt
 * @param kind what it measures
 * @param factor its size in Mbit/s, Mbit, shares of one, W, Wh, m, degrees, MHz or s; for a level,
 *     the dB to add for dBm
 */
public record Unit(String name, Kind kind, double factor) {
  /** What a unit measures. */
  public enum Kind {
    RATE,
    VOLUME,
    SHARE,
    POWER,
    LEVEL,
    RSRP,
    ENERGY,
    LENGTH,
    ANGLE,
    FREQUENCY,
    TIME
  }

  private static final Pattern DATA =
      Pattern.compile(
          "(?i)(?:(k|m|g|t)(i)?|(kilo|mega|giga|tera))?["
              + " -]?(bits?|bytes?|octets?|b|o)(ps|/s|/sec|_s|_per_s)?");
  private static final Pattern BRACKETED =
      Pattern.compile("\\s*[(\\[（]([^()\\[\\]（）]{1,20})[)\\]）]\\s*$");
  private static final Pattern SUFFIX =
      Pattern.compile("(?iu)[_ ,.]+([a-zа-я]+(?:/s|/sec|_s|/с)|[a-zа-я]+)$|[\\s,]*(%)$");

  /**
   * A unit that is run into a header: in any case if it is no part of a word, and else in its own.
   */
  private static final Pattern RUN_IN =
      Pattern.compile(
          "(?<=\\p{L}{2})((?i:dbm|dbw|[kmg]bps|[kmg]bytes?|[kmg]bits?|kwh|[kmg]hz|pct))$|(?<=\\p{Ll})([KMGT]B|Wh|Deg|Ft)$");

  /** Other languages' names of units. */
  private static final Map<String, String> TRANSLATIONS =
      Map.ofEntries(
          Map.entry("кб", "kB"),
          Map.entry("мб", "MB"),
          Map.entry("гб", "GB"),
          Map.entry("мбайт", "MB"),
          Map.entry("гбайт", "GB"),
          Map.entry("кбит/с", "kbit/s"),
          Map.entry("мбит/с", "Mbit/s"),
          Map.entry("вт", "W"),
          Map.entry("квтч", "kWh"),
          Map.entry("квт·ч", "kWh"),
          Map.entry("千字节", "kB"),
          Map.entry("兆字节", "MB"),
          Map.entry("比特", "bit"),
          Map.entry("兆比特", "Mbit"),
          Map.entry("千瓦时", "kWh"),
          Map.entry("秒", "s"));

  private static final Map<String, Unit> OTHERS =
      Stream.of(
              named(Kind.SHARE, 0.01, "%", "percent", "pct"),
              named(Kind.SHARE, 1, "ratio", "share", "fraction"),
              named(Kind.POWER, 1, "w", "watt", "watts"),
              named(Kind.POWER, 1e3, "kw"),
              named(Kind.POWER, 1e-3, "mw"),
              named(Kind.LEVEL, 0, "dbm"),
              named(Kind.LEVEL, 30, "dbw"),
              named(Kind.RSRP, 0, "rsrp"),
              named(Kind.ENERGY, 1, "wh"),
              named(Kind.ENERGY, 1e3, "kwh"),
              named(Kind.ENERGY, 1 / 3600.0, "j", "joules"),
              named(Kind.ENERGY, 1 / 3.6, "kj"),
              named(Kind.LENGTH, 1, "m", "metres", "meters"),
              named(Kind.LENGTH, 1e3, "km"),
              named(Kind.LENGTH, 0.01, "cm"),
              named(Kind.LENGTH, 0.3048, "ft", "feet"),
              named(Kind.ANGLE, 1, "deg", "degrees", "°"),
              named(Kind.ANGLE, 180 / Math.PI, "rad", "radians"),
              named(Kind.TIME, 1, "s", "sec", "seconds"),
              named(Kind.TIME, 1e-3, "ms"),
              named(Kind.TIME, 60, "minutes"),
              named(Kind.FREQUENCY, 1, "mhz"),
              named(Kind.FREQUENCY, 1e3, "ghz"),
              named(Kind.FREQUENCY, 1e-3, "khz"))
          .flatMap(units -> units)
          .collect(Collectors.toUnmodifiableMap(Unit::name, unit -> unit));

  private static Stream<Unit> named(Kind kind, double factor, String... names) {
    return Stream.of(names).map(name -> new Unit(name, kind, factor));
  }

  /** Reads a unit's name. One such as {@code mb}, which could be bits or bytes, is none. */
  public static Optional<Unit> of(String text) {
    String name = text.strip().replaceAll("^[(\\[]|[)\\]]$", "");
    name = TRANSLATIONS.getOrDefault(name.toLowerCase(Locale.ROOT), name);
    String spelt = name;
    Matcher data = DATA.matcher(name);
    if (!data.matches()) {
      return Optional.ofNullable(OTHERS.get(name.toLowerCase(Locale.ROOT)))
          .map(unit -> new Unit(spelt, unit.kind, unit.factor));
    }
    String base = data.group(4);
    boolean rate = data.group(5) != null;
    String prefix = prefix(data);
    if (base.length() == 1
        && !rate
        && (prefix.isEmpty() || (base.equals("b") && data.group(2) == null))) {
      return Optional.empty();
    }
    boolean bytes =
        base.matches("(?i)byte.*|o.*")
            || (base.equals("B") && !name.endsWith("PS"))
            || (data.group(2) != null && base.length() == 1);
    double size =
        Math.pow(
            data.group(2) == null ? 1000 : 1024,
            prefix.isEmpty() ? 0 : 1 + "kmgt".indexOf(prefix.toLowerCase(Locale.ROOT)));
    return Optional.of(
        new Unit(name, rate ? Kind.RATE : Kind.VOLUME, size * (bytes ? 8 : 1) / 1e6));
  }

  private static String prefix(Matcher data) {
    if (data.group(3) != null) {
      return data.group(3).substring(0, 1);
    }
    return Objects.requireNonNullElse(data.group(1), "");
  }

  /** Returns the unit that a header gives, in brackets or as its last word. */
  public static Optional<Unit> inHeader(String header) {
    if (header.toLowerCase(Locale.ROOT).contains("rsrp")) {
      return of("RSRP");
    }
    Matcher bracketed = BRACKETED.matcher(header);
    if (bracketed.find()) {
      return of(bracketed.group(1));
    }
    Matcher suffix = SUFFIX.matcher(header);
    Optional<Unit> last =
        suffix.find()
            ? of(Objects.requireNonNullElse(suffix.group(1), suffix.group(2)))
            : Optional.of(header).filter(own -> own.length() > 2).flatMap(Unit::of);
    return last.or(
        () -> RUN_IN.matcher(header).results().findFirst().flatMap(found -> of(found.group())));
  }

  /** Returns a header without its unit. */
  static String stem(String header) {
    if (inHeader(header).isEmpty()) {
      return header;
    }
    Matcher bracketed = BRACKETED.matcher(header);
    if (bracketed.find()) {
      return bracketed.replaceFirst("");
    }
    Matcher runIn = RUN_IN.matcher(header);
    return runIn.find() ? runIn.replaceFirst("") : SUFFIX.matcher(header).replaceFirst("");
  }

  /** Returns how values in this unit become the usual unit of a kind, if they can. */
  Optional<DoubleUnaryOperator> to(Kind wanted) {
    if (wanted == Kind.LEVEL && kind == Kind.POWER) {
      return Optional.of(value -> Decibels.of(1000 * factor * value));
    }
    if (kind != wanted) {
      return Optional.empty();
    }
    return Optional.of(kind == Kind.LEVEL ? value -> value + factor : value -> value * factor);
  }
}
