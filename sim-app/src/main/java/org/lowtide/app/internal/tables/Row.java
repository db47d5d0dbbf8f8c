package org.lowtide.app.internal.tables;

import java.text.Normalizer;
import java.util.Optional;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.config.Range;
import org.lowtide.app.internal.text.Words;

/** One row of a table. Its errors name the file, line and column. */
public final class Row {
  private final Table table;
  private final long line;
  private final String[] fields;

  Row(Table table, long line, String[] fields) {
    this.table = table;
    this.line = line;
    this.fields = fields;
  }

  public long line() {
    return line;
  }

  /** Returns a field; empty if the row is too short to have it. */
  public String text(int column) {
    return column < fields.length ? fields[column] : "";
  }

  /** Returns a field that must not be empty, with its accents and line breaks in one form. */
  public String id(int column) {
    String text = text(column);
    if (text.isEmpty()) {
      throw error(column, "the field is empty");
    }
    return normalId(text);
  }

  /** Returns an id in the form in which ids are compared. */
  public static String normalId(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~' || text.charAt(i) == '\r') {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
            .replace("\r\n", "\n")
            .replace('\r', '\n');
      }
    }
    return text;
  }

  /** Returns a field's number, or NaN if it holds none. */
  public double numberOrNaN(int column) {
    return table.numbers().read(text(column), () -> table.place(line, column));
  }

  /** Returns a number of degrees. None reaches a thousand, so either mark is a decimal one. */
  public double degrees(int column) {
    String text = text(column);
    return text.matches("-?\\d{1,3}[.,]\\d{3}")
        ? Double.parseDouble(text.replace(',', '.'))
        : number(column);
  }

  public double number(int column) {
    double value = numberOrNaN(column);
    if (Double.isNaN(value)) {
      String text = text(column);
      throw error(
          column,
          text.isEmpty()
              ? "the field is empty, and needs a number"
              : Words.quote(text)
                  + " is not a finite number"
                  + (text.matches("[-+\\d., ]+")
                      ? " under " + table.key("decimal")
                      : ". Correct it, or keep only sound rows with " + table.key("where")));
    }
    return value;
  }

  /** Returns a number that obeys the range of the config key with the same meaning. */
  public double number(int column, Range range) {
    double value = number(column);
    range
        .fault(value)
        .ifPresent(
            fault -> {
              throw error(column, (value < 0 ? "is negative: it " : "") + fault);
            });
    return value;
  }

  /** Returns a role's number, unless it has no column or its field is empty. */
  public Optional<Double> optionalNumber(Role role, Range range) {
    return table.has(role) && !text(table.column(role)).isEmpty()
        ? Optional.of(number(table.column(role), range))
        : Optional.empty();
  }

  public InputException error(int column, String cause) {
    return new InputException(table.place(line, column) + ": " + cause);
  }
}
