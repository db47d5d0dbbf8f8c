package org.lowtide.importing.internal.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.lowtide.config.internal.text.Version;

/**
 * The headers by which vendors and languages name things. They are data: {@code headers.csv} has
 * them, the most telling first.
 */
public final class Vocabulary {
  /**
   * One way to name a role's column.
   *
   * @param role what it holds
   * @param vendor whose counter it is; nothing for a mere word, which only the command 'init' acts
   *     on
   * @param header what its header matches, in the form of {@link #folded}, without its unit
   * @param unit the vendor's unit, or nothing
   * @param over what the header matches by which it is divided, if there is one
   */
  public record Entry(
      String role, String vendor, Pattern header, String unit, Optional<Pattern> over) {
    public boolean matches(String name) {
      return matches(forms(name));
    }

    private boolean matches(List<String> forms) {
      return forms.stream().anyMatch(header.asMatchPredicate());
    }

    /** Returns the header to divide by. */
    public Optional<String> divisor(List<String> headers) {
      return over.flatMap(
          own -> headers.stream().filter(name -> own.matcher(folded(name)).matches()).findFirst());
    }
  }

  private static final Pattern ACCENTS = Pattern.compile("(?<=[a-z])\\p{M}");
  private static final List<Entry> ENTRIES = read();

  private Vocabulary() {}

  private static List<Entry> read() {
    try (CSVParser rows =
        CSVParser.parse(
            Version.resource("/org/lowtide/importing/headers.csv"),
            CSVFormat.RFC4180.builder().setHeader().get())) {
      return rows.stream()
          .map(
              row ->
                  new Entry(
                      row.get("role"),
                      row.get("source").replace("word", ""),
                      Pattern.compile(row.get("header")),
                      row.get("unit"),
                      Optional.of(row.get("over"))
                          .filter(own -> !own.isEmpty())
                          .map(Pattern::compile)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a header in lower case, without Latin accents, and with plain brackets and spaces. */
  private static String folded(String header) {
    String apart =
        Normalizer.normalize(Row.visible(header).toLowerCase(Locale.ROOT), Normalizer.Form.NFKD);
    return Normalizer.normalize(ACCENTS.matcher(apart).replaceAll(""), Normalizer.Form.NFC)
        .replaceFirst("^properties\\.", "");
  }

  private static List<String> forms(String header) {
    return Stream.of(header, Unit.stem(header)).distinct().map(Vocabulary::folded).toList();
  }

  /** Returns the first of a role's entries that a header matches. */
  public static Optional<Entry> find(String role, String header) {
    List<String> forms = forms(header);
    return of(role).stream().filter(entry -> entry.matches(forms)).findFirst();
  }

  public static List<Entry> of(String role) {
    return ENTRIES.stream().filter(entry -> entry.role.equals(role)).toList();
  }

  /** Returns whether a header is one of a role's. */
  public static boolean names(String role, String header) {
    return find(role, header).isPresent();
  }

  /** Returns whether a header means anything at all. */
  public static boolean knows(String header) {
    if (header.chars().noneMatch(Character::isLetter)) {
      return false;
    }
    List<String> forms = forms(header);
    return ENTRIES.stream().anyMatch(entry -> !entry.role.contains(" ") && entry.matches(forms));
  }
}
