package org.lowtide.importing.internal.tables;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.TextFile;
import org.lowtide.config.internal.text.Words;

/**
 * Delimited text. The delimiter and the header's line are found together: they are the pair under
 * which the most expected column names appear. Failing that, the widest steady split decides.
 */
final class DelimitedSource implements RowSource {

  private static final List<String> NAMES = List.of("comma", "semicolon", "tab", "pipe");
  private static final String DELIMITERS = ",;\t|";

  /** Beyond this many lines, a second thread pays for itself. */
  private static final int MANY_LINES = 200_000;

  private record Guess(char delimiter, Headers.Found header) {}

  /** Stops a field that never ends, before it has filled the memory. */
  private static final class Leash extends FilterReader {
    long sinceRow;

    Leash(Reader reader) {
      super(reader);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (sinceRow > 2L * Limits.LINE_BYTES) {
        throw new org.apache.commons.csv.CSVException("open quote");
      }
      int count = super.read(buffer, offset, length);
      sinceRow += count;
      return count;
    }
  }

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
      Headers.find(sample(delimiter), hasHeader, expected)
          .ifPresent(found -> guesses.add(new Guess(delimiter, found)));
    }
    if (guesses.isEmpty()) {
      read(',', false, (line, fields) -> false);
      throw new InputException(file.path() + ": the file has no rows");
    }
    // Decimal commas split rows too, so where both fit, the other delimiter is the real one.
    guess =
        Collections.max(
            guesses,
            Comparator.<Guess>comparingInt(g -> g.header.known())
                .thenComparingInt(g -> g.header.steady())
                .thenComparing(g -> g.delimiter != ',' && g.header.steady() > 0));
    width =
        hasHeader
            ? guess.header.first().fields().length
            : sample(guess.delimiter).stream()
                .mapToInt(line -> line.fields().length)
                .max()
                .orElse(0);
    guess.header.warnOfTitle(file.path(), notes);
  }

  private List<Headers.Line> sample(char delimiter) {
    List<Headers.Line> lines = new ArrayList<>();
    try {
      read(
          delimiter,
          false,
          (line, fields) ->
              lines.add(new Headers.Line(line, fields))
                  && lines.size() < (fields.length > 1000 ? 5 : Headers.SAMPLE_ROWS));
    } catch (InputException e) {
      // The wrong delimiter breaks quoted fields. If it is the right one, reading will say so.
      return lines;
    }
    return lines;
  }

  @Override
  public long lines() {
    return file.lines();
  }

  @Override
  public List<String> header() {
    return hasHeader ? List.of(guess.header.first().fields()) : Collections.nCopies(width, "");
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
                .filter(i -> !hasHeader || !guess.header.first().fields()[i].isEmpty())
                .max()
                .orElse(0)
            + 1;
    read(
        guess.delimiter,
        lines() > MANY_LINES,
        (line, fields) -> {
          if (hasHeader && line <= guess.header.first().number()) {
            return true;
          }
          if (hasHeader && Arrays.equals(fields, guess.header.first().fields())) {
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

  private void read(char delimiter, boolean ahead, Visitor visitor) {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    try (BufferedReader reader = file.open()) {
      for (int i = 0; i < skipped; i++) {
        if (reader.readLine() == null) {
          return;
        }
      }
      Leash leash = new Leash(reader);
      CSVParser parser = CSVParser.parse(leash, format);
      Iterator<CSVRecord> records = parser.iterator();
      Supplier<Optional<Headers.Line>> next = () -> next(parser, records, leash);
      if (ahead) {
        ReadAhead.visit(next, visitor);
        return;
      }
      Optional<Headers.Line> line = next.get();
      while (line.isPresent() && visitor.visit(line.get().number(), line.get().fields())) {
        line = next.get();
      }
    } catch (IOException e) {
      throw TextFile.unreadable(file.path(), e);
    }
  }

  /** Returns the next row that is not blank. */
  private Optional<Headers.Line> next(CSVParser parser, Iterator<CSVRecord> records, Leash leash) {
    long line = skipped + parser.getCurrentLineNumber() + 1;
    try {
      for (; records.hasNext(); line = skipped + parser.getCurrentLineNumber() + 1) {
        String[] fields = records.next().values();
        leash.sinceRow = 0;
        if (Headers.trim(fields)) {
          return Optional.of(new Headers.Line(line, fields));
        }
      }
      return Optional.empty();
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
    }
  }
}
