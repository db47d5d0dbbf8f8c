package org.lowtide.app.internal.tables;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A meaning that a column can have.
 *
 * @param name the usual header, and the key under {@code columns}
 * @param synonyms other headers, the most telling first
 */
public record Role(String name, List<String> synonyms) {
  private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]");

  public static Role of(String name, String... synonyms) {
    return new Role(name, List.of(synonyms));
  }

  /** Returns all headers that stand for this role, in the form of {@link #plain}. */
  List<String> spellings() {
    return Stream.concat(Stream.of(name), synonyms.stream()).map(Role::plain).toList();
  }

  /** Returns a header in lower case, without accents, spaces and punctuation. */
  static String plain(String header) {
    return NOISE
        .matcher(Normalizer.normalize(header, Normalizer.Form.NFD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }
}
