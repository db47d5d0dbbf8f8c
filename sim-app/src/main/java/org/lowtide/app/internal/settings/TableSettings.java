package org.lowtide.app.internal.settings;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.config.Given;
import org.lowtide.app.internal.config.Origin;
import org.lowtide.app.internal.text.Words;

/**
 * How to read one input table.
 *
 * @param origin its keys
 * @param path the file
 * @param columns the columns that are named, by the name of their role
 * @param form how its text is laid out
 * @param where the values that a kept row has, by column
 * @param box the area of the kept rows; places only
 * @param duplicateIds what becomes of an id that comes again; places only
 * @param skipUnknownIds whether ids that the network lacks are left out
 */
public record TableSettings(
    Origin origin,
    Given<Path> path,
    Map<String, Given<String>> columns,
    Form form,
    Map<String, Given<List<String>>> where,
    Optional<Given<Box>> box,
    Repeats duplicateIds,
    boolean skipUnknownIds) {
  /** The layout of delimited text. The delimiter and the decimal mark may be {@code auto}. */
  public record Form(
      boolean header,
      int skipLines,
      String delimiter,
      String decimal,
      Optional<Charset> encoding) {}

  /** An area, in the file's degrees or metres. */
  public record Box(double west, double east, double south, double north) {
    public boolean excludes(double toEast, double toNorth) {
      return toEast < west || toEast > east || toNorth < south || toNorth > north;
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
        keys.at("bbox").ifSet(box -> box.given(TableSettings::box)),
        keys.at("duplicate_ids").choice(Repeats.class),
        false);
  }

  static TableSettings values(Config keys) {
    return read(keys, Optional.empty(), Repeats.ERROR, keys.at("unknown_ids").is("skip"));
  }

  private static TableSettings read(
      Config keys, Optional<Given<Box>> box, Repeats repeats, boolean skipUnknown) {
    return new TableSettings(
        keys.origin(),
        keys.at("path").given(Config::file),
        present(keys.at("columns"), Config::text),
        new Form(
            keys.at("header").flag(),
            keys.at("skip_lines").count(),
            keys.at("delimiter").text(),
            keys.at("decimal").text(),
            keys.at("encoding").ifSet(TableSettings::charset)),
        present(keys.at("where"), Config::texts),
        box,
        repeats,
        skipUnknown);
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
