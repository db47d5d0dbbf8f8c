package org.lowtide.importing.internal.tables;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A meaning that a column can have.
 *
 * @param name the usual header, and the key under {@code columns}
 * @param synonyms other headers, the most telling first
 * @param kinds what its unit may measure. Values are converted to the first, and the reader deals
 *     with the others
 */
public record Role(String name, List<String> synonyms, List<Unit.Kind> kinds) {
  private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]");

  /** Returns a role in the unit that its name ends with, if any. */
  public static Role of(String name, String... synonyms) {
    return new Role(
        name,
        List.of(synonyms),
        Unit.inHeader(name).map(Unit::kind).filter(kind -> kind != Unit.Kind.FREQUENCY).stream()
            .toList());
  }

  public Role measuring(Unit.Kind... others) {
    return new Role(name, synonyms, List.of(others));
  }

  /** Returns all headers that stand for this role, in the form of {@link #plain}. */
  List<String> spellings() {
    return Stream.concat(Stream.of(name), synonyms.stream()).map(Role::plain).toList();
  }

  /**
   * Returns a header's place among those that stand for this role, with or without its unit; -1 if
   * it is none.
   */
  public int rank(String header) {
    String own = plain(header.replaceFirst("^" + Pattern.quote(GeoJsonSource.PROPERTY), ""));
    int exact = spellings().indexOf(own);
    return exact >= 0 || Unit.inHeader(header).filter(this::takes).isEmpty()
        ? exact
        : stems().indexOf(plain(Unit.stem(header)));
  }

  /** Returns the same without their units. */
  List<String> stems() {
    return Stream.concat(Stream.of(name), synonyms.stream())
        .map(Unit::stem)
        .map(Role::plain)
        .toList();
  }

  /** Returns whether values in a unit can be this role's. */
  boolean takes(Unit unit) {
    return kinds.isEmpty() || kinds.contains(unit.kind()) || unit.to(kinds.get(0)).isPresent();
  }

  /** Returns a header in lower case, without accents, spaces and punctuation. */
  static String plain(String header) {
    return NOISE
        .matcher(Normalizer.normalize(header, Normalizer.Form.NFD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  /** Returns how values in a unit become ones in the unit of this role's name, if they can. */
  Optional<DoubleUnaryOperator> from(Unit unit) {
    double own =
        Unit.inHeader(name)
            .filter(named -> named.kind() == Unit.Kind.ENERGY)
            .map(Unit::factor)
            .orElse(1.0);
    return unit.to(kinds.get(0)).map(usual -> usual.andThen(value -> value / own));
  }
}
