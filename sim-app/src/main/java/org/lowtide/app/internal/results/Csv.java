package org.lowtide.app.internal.results;

import java.util.Arrays;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lowtide.config.internal.text.Words;

/** Rows of the CSV files that Lowtide writes. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\t\r].*", Pattern.DOTALL);

  private Csv() {}

  /**
   * Returns one line. Numbers that are not finite are left empty. Text that a spreadsheet would run
   * as a formula gets an apostrophe in front, and so does text that only looks guarded so.
   */
  public static String line(Collection<?> fields) {
    return fields.stream().map(Csv::field).collect(Collectors.joining(",", "", "\n"));
  }

  public static String line(Object... fields) {
    return line(Arrays.asList(fields));
  }

  private static String field(Object value) {
    if (!(value instanceof String text)) {
      return value instanceof Double number ? Words.number(number) : String.valueOf(value);
    }
    String inert = FORMULA.matcher(text).matches() ? "'" + text : text;
    // Semicolons and tabs are quoted too, since spreadsheets in some countries split on them.
    return inert.chars().anyMatch(c -> c == ',' || c == '"' || c == ';' || c < ' ')
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }
}
