package org.lowtide.app.internal.tables;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.settings.TableSettings;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.app.internal.text.TextFile;
import org.lowtide.app.internal.text.Words;

/**
 * Delimited text. The delimiter and the header's line are found together: they are the pair under
 * which the most expected column names appear. Failing that, the widest steady split decides.
 */
final class DelimitedSource implements RowSource {
  private static final int SAMPLE_ROWS = 60;
  private static final List<String> NAMES = List.of("comma", "semicolon", "tab", "pipe");
  private static final String DELIMITERS = ",;\t|";

  private record Line(long number, String[] fields) {
    int filled() {
      return (int) Arrays.stream(fields).filter(field -> !field.isEmpty()).count();
    }
  }

  private record Guess(char delimiter, Line first, int known, int steady, int above) {}

  private final TextFile file;
  private final int skipped;
  private final boolean hasHeader;
  private final Notes notes;
  private final Guess guess;
  private final int width;

  DelimitedSource(TextFile file, TableSettings.Form spec, Predicate<String> expected, Notes notes) {
    this.file = file;
    this.notes = notes;
    skipped = spec.skipLines();
    hasHeader = spec.header();
    int chosen = NAMES.indexOf(spec.delimiter());
    List<Guess> guesses = new ArrayList<>();
    for (char delimiter :
        (chosen < 0 ? DELIMITERS : DELIMITERS.substring(chosen, chosen + 1)).toCharArray()) {
      guess(delimiter, expected).ifPresent(guesses::add);
    }
    if (guesses.isEmpty()) {
      read(',', (line, fields) -> false);
      throw new InputException(file.path() + ": the file has no rows");
    }
    // Decimal commas split rows too, so where both fit, the other delimiter is the real one.
    guess =
        Collections.max(
            guesses,
            Comparator.comparingInt(Guess::known)
                .thenComparingInt(Guess::steady)
                .thenComparing(g -> g.delimiter != ',' && g.steady > 0));
    width =
        hasHeader
            ? guess.first.fields.length
            : sample(guess.delimiter).stream().mapToInt(line -> line.fields.length).max().orElse(0);
    if (guess.above > 0) {
      notes.warn(
          file.path()
              + ": line "
              + guess.first.number
              + " was taken as the header, and the "
              + Words.count(guess.above, "line")
              + " of text above it as a title");
    }
  }

  private List<Line> sample(char delimiter) {
    List<Line> lines = new ArrayList<>();
    try {
      read(
          delimiter,
          (line, fields) ->
              lines.add(new Line(line, fields))
                  && lines.size() < (fields.length > 1000 ? 5 : SAMPLE_ROWS));
    } catch (InputException e) {
      // The wrong delimiter breaks quoted fields. If it is the right one, reading will say so.
      return lines;
    }
    return lines;
  }

  private Optional<Guess> guess(char delimiter, Predicate<String> expected) {
    List<Line> lines = sample(delimiter);
    Guess best = null;
    for (int i = 0; i < (hasHeader ? lines.size() : Math.min(1, lines.size())); i++) {
      Line line = lines.get(i);
      int known =
          hasHeader ? (int) Arrays.stream(line.fields).filter(expected).distinct().count() : 0;
      int steady =
          line.filled() < 2
              ? 0
              : (int)
                  lines.stream()
                      .skip(i)
                      .filter(other -> other.fields.length == line.fields.length)
                      .count();
      // A line can only be a title if it is narrower than the header, or names fewer columns.
      if (best == null
          || (known > best.known
              && (known > 1 || line.filled() > best.first.filled() || line.fields.length == 1))
          || (known == best.known
              && best.first.filled() == 1
              && line.filled() > 1
              && (known > 0 || steady > lines.size() / 2))) {
        best = new Guess(delimiter, line, known, steady, i);
      }
    }
    return Optional.ofNullable(best);
  }

  @Override
  public List<String> header() {
    return hasHeader ? List.of(guess.first.fields) : Collections.nCopies(width, "");
  }

  @Override
  public String describe() {
    return file.charset().name()
        + ", "
        + NAMES.get(DELIMITERS.indexOf(guess.delimiter))
        + "-separated";
  }

  /** Returns whether the file comes from a place where a point may well group thousands. */
  boolean usesSemicolons() {
    return guess.delimiter == ';';
  }

  @Override
  public void forEach(Visitor visitor) {
    int named =
        IntStream.range(0, width)
                .filter(i -> !hasHeader || !guess.first.fields[i].isEmpty())
                .max()
                .orElse(0)
            + 1;
    read(
        guess.delimiter,
        (line, fields) -> {
          if (hasHeader && line <= guess.first.number) {
            return true;
          }
          if (hasHeader && Arrays.equals(fields, guess.first.fields)) {
            notes.warn(
                file.path() + ": the header is repeated further down, and was passed over there");
            return true;
          }
          for (int i = named; i < fields.length; i++) {
            if (!fields[i].isEmpty() && (i >= width || guess.delimiter == ',')) {
              throw new InputException(
                  file.path()
                      + ", line "
                      + line
                      + ": the row has "
                      + fields.length
                      + " fields, but the table has "
                      + Words.count(named, "column")
                      + ". A value that holds the delimiter, such as a decimal comma, needs quotes;"
                      + " 'delimiter' names another");
            }
          }
          return visitor.visit(line, fields);
        });
  }

  private void read(char delimiter, Visitor visitor) {
    long line = skipped + 1L;
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    try (BufferedReader reader = file.open()) {
      for (int i = 0; i < skipped; i++) {
        if (reader.readLine() == null) {
          return;
        }
      }
      CSVParser parser = CSVParser.parse(reader, format);
      for (CSVRecord record : parser) {
        String[] fields = record.values();
        if (trim(fields) && !visitor.visit(line, fields)) {
          return;
        }
        line = skipped + parser.getCurrentLineNumber() + 1;
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof org.apache.commons.csv.CSVException) {
        throw new InputException(
            file.path()
                + ", line "
                + line
                + ": a quoted field is not closed, or text follows its closing quote. Within"
                + " quotes, write a quote twice");
      }
      throw TextFile.unreadable(file.path(), Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw TextFile.unreadable(file.path(), e);
    }
  }

  /** Trims the fields in place, and returns whether any is left with something in it. */
  private static boolean trim(String[] fields) {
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
