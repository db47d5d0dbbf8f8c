package org.lowtide.config.internal.settings;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Words;

/**
 * How to read one input table.
 *
 * @param origin its keys
 * @param path the file
 * @param columns the columns that are named, by the name of their role
 * @param form how its text is laid out
 * @param where which rows are kept, by column
 * @param crs the coordinate system; places only
 * @param box the area of the kept rows; places only
 * @param duplicateIds what becomes of an id that comes again; places only
 * @param skipUnknownIds whether ids that the network lacks are left out
 * @param mostBytes the limit on the file's size
 */
public record TableSettings(
    Origin origin,
    Given<Path> path,
    Map<String, Given<Column>> columns,
    Form form,
    Map<String, Given<Filter>> where,
    Optional<Given<String>> crs,
    Optional<Given<Box>> box,
    Repeats duplicateIds,
    boolean skipUnknownIds,
    long mostBytes) {
  /**
   * Where in its file the table is, and the layout of its text. The delimiter and the decimal mark
   * may be {@code auto}.
   */
  public record Form(
      boolean header,
      int skipLines,
      String delimiter,
      String decimal,
      Optional<Charset> encoding,
      Optional<String> sheet,
      Optional<String> entry) {}

  /**
   * How a role's values come from one column or several. Without names, the column is found by its
   * header.
   */
  public record Column(
      List<String> names,
      Optional<Pattern> pattern,
      Optional<String> unit,
      Optional<Double> scale,
      Optional<Double> offset,
      Optional<String> over) {
    static Column read(Config keys) {
      return new Column(
          keys.at("name").texts(),
          keys.at("pattern").ifSet(TableSettings::pattern),
          keys.at("unit").ifSet(Config::text),
          keys.at("scale").ifSet(Config::number),
          keys.at("offset").ifSet(Config::number),
          keys.at("over").ifSet(Config::text));
    }
  }

  /** The values that a kept row may have, unless any will do, and those that it may not. */
  public record Filter(Optional<List<String>> kept, List<String> dropped) {}

  /** An area, in the file's degrees or metres. */
  public record Box(double west, double east, double south, double north) {
    public boolean excludes(double toEast, double toNorth) {
      // A box whose west lies east of its east crosses 180 degrees (RFC 7946, 5.2).
      boolean beside =
          (west > east && west <= 180 && east >= -180)
              ? (toEast < west && toEast > east)
              : (toEast < west || toEast > east);
      return beside || toNorth < south || toNorth > north;
    }
  }

  /** What becomes of a repeated id. */
  public enum Repeats {
    ERROR,
    NUMBER,
    FIRST
  }

  static TableSettings places(Config keys) {
    return read(
        keys,
        keys.at("crs").givenText(),
        keys.at("bbox").ifSet(box -> box.given(TableSettings::box)),
        keys.at("duplicate_ids").choice(Repeats.class),
        false);
  }

  /** Returns the settings of a table of places from its keys, as YAML within braces. */
  public static TableSettings of(String keys) {
    return places(
        Config.parse(Path.of("init"), "network: {cells: {" + keys + "}}").at("network.cells"));
  }

  static Pattern pattern(Config key) {
    try {
      return Pattern.compile(key.text());
    } catch (PatternSyntaxException e) {
      throw key.error(
          Words.quote(key.text())
              + " is no regular expression: see its character "
              + Math.max(1, e.getIndex()));
    }
  }

  static TableSettings values(Config keys) {
    return read(
        keys, Optional.empty(), Optional.empty(), Repeats.ERROR, keys.at("unknown_ids").is("skip"));
  }

  private static TableSettings read(
      Config keys,
      Optional<Given<String>> crs,
      Optional<Given<Box>> box,
      Repeats repeats,
      boolean skipUnknown) {
    return new TableSettings(
        keys.origin(),
        keys.at("path").given(Config::file),
        present(keys.at("columns"), Column::read),
        new Form(
            keys.at("header").flag(),
            keys.at("skip_lines").count(),
            keys.at("delimiter").text(),
            keys.at("decimal").text(),
            keys.at("encoding").ifSet(TableSettings::charset),
            keys.at("sheet").ifSet(Config::text),
            keys.at("entry").ifSet(Config::text)),
        present(
            keys.at("where"),
            own -> new Filter(own.at("is").ifSet(Config::texts), own.at("not").texts())),
        crs,
        box,
        repeats,
        skipUnknown,
        keys.root().at("network.part").isSet() ? Limits.PARTED_FILE_BYTES : Limits.FILE_BYTES);
  }

  private static <T> Map<String, Given<T>> present(Config keys, Function<Config, T> reader) {
    Map<String, Given<T>> entries = new LinkedHashMap<>();
    keys.names().stream()
        .filter(name -> keys.child(name).isSet())
        .forEach(name -> entries.put(name, keys.child(name).given(reader)));
    return Collections.unmodifiableMap(entries);
  }

  private static Box box(Config keys) {
    double far = Double.POSITIVE_INFINITY;
    return new Box(
        keys.at("west").numberOr(-far),
        keys.at("east").numberOr(far),
        keys.at("south").numberOr(-far),
        keys.at("north").numberOr(far));
  }

  private static Charset charset(Config encoding) {
    try {
      return Charset.forName(encoding.text());
    } catch (IllegalArgumentException e) {
      throw encoding.error(
          Words.quote(encoding.text())
              + " is no known encoding. Examples: UTF-8, UTF-16LE, windows-1250");
    }
  }
}
