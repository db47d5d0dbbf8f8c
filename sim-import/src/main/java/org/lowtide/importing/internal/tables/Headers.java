package org.lowtide.importing.internal.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;

/** Finds the header among a table's first rows, and a row of units below it. */
final class Headers {
  static final int SAMPLE_ROWS = 60;
  private static final Pattern NUMERIC = Pattern.compile("[-+]?\\d.*");

  private static final Pattern DASH = Pattern.compile("[(\\[]?[-–—]?[)\\]]?");

  record Line(long number, String[] fields) {
    int filled() {
      return (int) Arrays.stream(fields).filter(field -> !field.isEmpty()).distinct().count();
    }

    boolean hasNumbers() {
      return Arrays.stream(fields).anyMatch(field -> field.matches("[-+]?[\\d.,]+"));
    }

    String at(int column) {
      return column < fields.length ? fields[column] : "";
    }
  }

  /**
   * The first line, how many expected names it has, how many rows are as wide, and how many lie
   * above it.
   */
  record Found(Line first, int known, int steady, int above) {
    void warnOfTitle(Path file, Notes notes) {
      if (above > 0) {
        notes.warn(
            file
                + ": line "
                + first.number
                + " was taken as the header, and the "
                + Words.count(above, "line")
                + " of text above it as a title");
      }
    }
  }

  private Headers() {}

  static Optional<Found> find(List<Line> lines, boolean hasHeader, Predicate<String> expected) {
    Found best = null;
    for (int i = 0; i < (hasHeader ? lines.size() : Math.min(1, lines.size())); i++) {
      Line line = lines.get(i);
      int known =
          hasHeader ? (int) Arrays.stream(line.fields).filter(expected).distinct().count() : 0;
      int steady =
          Arrays.stream(line.fields).filter(field -> !field.isEmpty()).count() < 2
                  || (hasHeader && line.filled() < 2)
              ? 0
              : (int)
                  lines.stream()
                      .skip(i)
                      .filter(other -> other.fields.length == line.fields.length)
                      .count();
      // A line can only be a title if it is narrower than the header, or names fewer columns.
      if (best == null
          || (known > best.known
              && ((known > 1 && !line.hasNumbers())
                  || line.filled() > best.first.filled()
                  || line.fields.length == 1))
          || (known == best.known
              && best.first.filled() == 1
              && line.filled() > 1
              && (known > 0 || steady > lines.size() / 2))) {
        best = new Found(line, known, steady, i);
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * Returns the first row if it has words wherever the next has numbers: a unit, or several others.
   * One of dashes alone counts too.
   */
  static Optional<Line> unitRow(RowSource source) {
    List<Line> lines = new ArrayList<>();
    try {
      source.forEach((line, fields) -> lines.add(new Line(line, fields)) && lines.size() < 2);
    } catch (InputException e) {
      // Reading will report it.
      return Optional.empty();
    }
    if (lines.size() < 2) {
      return Optional.empty();
    }
    List<String> words =
        IntStream.range(0, lines.get(1).fields.length)
            .filter(i -> NUMERIC.matcher(lines.get(1).at(i)).matches())
            .mapToObj(lines.get(0)::at)
            .filter(text -> !Row.isNoValue(text))
            .toList();
    // A dash stands for a column without a unit.
    boolean dashes =
        lines.get(0).fields.length > 1
            && Arrays.stream(lines.get(0).fields).allMatch(DASH.asMatchPredicate());
    boolean units =
        words.stream().noneMatch(NUMERIC.asMatchPredicate())
            && (words.size() > 2 || words.stream().anyMatch(word -> Unit.of(word).isPresent()));
    return units || dashes ? Optional.of(lines.get(0)) : Optional.empty();
  }

  /** Trims the fields in place, and returns whether any is left with something in it. */
  static boolean trim(String[] fields) {
    boolean any = false;
    for (int i = 0; i < fields.length; i++) {
      String field = fields[i];
      int from = 0;
      int to = field.length();
      while (from < to && isBlank(field.charAt(from))) {
        from++;
      }
      while (to > from && isBlank(field.charAt(to - 1))) {
        to--;
      }
      fields[i] = field.substring(from, to);
      any |= to > from;
    }
    return any;
  }

  private static boolean isBlank(char c) {
    return c <= ' '
        || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
  }
}
