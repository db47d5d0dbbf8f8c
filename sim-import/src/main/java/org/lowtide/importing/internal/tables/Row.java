package org.lowtide.importing.internal.tables;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Range;
import org.lowtide.config.internal.text.Words;

/** One row of a table. Its errors name the file, line and column. */
public final class Row {
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)|#?n/?a|null|nil|nan|none|-+|#(value|ref|num|div/0|null)!|#name\\?");
  private static final Pattern TOTAL =
      Pattern.compile("(?iu)((grand |sub)?totals?|sum|summe|gesamt(summe)?|totale|suma):?");
  private static final Pattern GUARDED = Pattern.compile("'+[-=+@\\t\\r]");
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\uFE00-\\uFE0F]");
  private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\t]+");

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
    Columns.Derived derived = table.columns.derived(column);
    if (derived == null) {
      return column < fields.length ? unguarded(fields[column]) : "";
    }
    if (derived.over() >= 0 && (lacks(derived.over()) || number(derived.over()) == 0)) {
      return "";
    }
    String joined =
        derived.parts().length == 1 ? text(derived.parts()[0]) : joined(derived.parts());
    if (derived.pattern().isEmpty() || joined.isEmpty()) {
      return joined;
    }
    Matcher match = derived.pattern().get().matcher(joined);
    if (!match.find()) {
      throw error(
          column,
          Words.quote(joined) + " does not match its pattern under " + table.key("columns"));
    }
    return match.groupCount() == 0
        ? match.group()
        : IntStream.rangeClosed(1, match.groupCount())
            .mapToObj(match::group)
            .filter(Objects::nonNull)
            .map(String::strip)
            .collect(Collectors.joining("/"));
  }

  /** Takes off the apostrophe that keeps a spreadsheet from running a text as a formula. */
  public static String unguarded(String text) {
    return text.startsWith("'") && GUARDED.matcher(text).lookingAt() ? text.substring(1) : text;
  }

  /** Coordinates are the same with or without trailing zeros. */
  private String joined(int[] parts) {
    StringJoiner all = new StringJoiner("/");
    for (int part : parts) {
      String field = text(part);
      if (field.isEmpty()) {
        return "";
      }
      all.add(
          field.endsWith("0") && field.matches("-?\\d+\\.\\d+")
              ? field.replaceFirst("\\.?0+$", "")
              : field);
    }
    return all.toString();
  }

  /**
   * Returns whether a field is empty, or holds one of the usual marks of no value, such as #N/A.
   */
  public boolean lacks(int column) {
    return isNoValue(text(column));
  }

  static boolean isNoValue(String text) {
    return NO_VALUE.matcher(text).matches();
  }

  /** Returns whether one of the row's fields calls it a row of totals. */
  public boolean isTotal() {
    return Arrays.stream(fields).anyMatch(TOTAL.asMatchPredicate());
  }

  /**
   * Returns a text as a reader sees it: without invisible characters, and with plain single spaces.
   */
  public static String visible(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~' || text.charAt(i) <= ' ') {
        return SPACES
            .matcher(INVISIBLE.matcher(normalId(text)).replaceAll(""))
            .replaceAll(" ")
            .strip();
      }
    }
    return text;
  }

  /** Returns a field that must not be empty, with its accents and line breaks in one form. */
  public String id(int column) {
    String text = text(column);
    if (text.isEmpty()) {
      throw error(column, "the field is empty");
    }
    refuseFormula(column);
    return normalId(text);
  }

  /** Throws if the field is a workbook's formula without a stored value. */
  public void refuseFormula(int column) {
    if (text(column).endsWith(WorkbookSource.UNCALCULATED)) {
      throw error(
          column,
          "the formula "
              + Words.quote(text(column).replace(WorkbookSource.UNCALCULATED, ""))
              + " was never calculated. Open the workbook in a spreadsheet, and save it again");
    }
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
    double value = table.numbers().read(text(column), () -> table.place(line, column));
    Columns.Derived derived = table.columns.derived(column);
    return derived == null
        ? value
        : derived
            .conversion()
            .applyAsDouble(
                derived.over() < 0 || Double.isNaN(value) ? value : value / number(derived.over()));
  }

  /**
   * Returns a share of one from a field with a percent sign, whatever its header says; else NaN.
   */
  public double percentage(int column) {
    String text = text(column);
    return text.endsWith("%")
        ? NumberReader.eitherMark(visible(text.substring(0, text.length() - 1))) / 100
        : Double.NaN;
  }

  /**
   * Returns an angle, decimal or with minutes and seconds. None reaches a thousand, so either mark
   * is a decimal one.
   */
  public double degrees(int column) {
    String text = text(column);
    if (table.columns.derived(column) != null && !Double.isNaN(NumberReader.eitherMark(text))) {
      return number(column);
    }
    double degrees =
        text.matches("-?\\d{1,3}[.,]\\d{3}")
            ? NumberReader.eitherMark(text)
            : Sexagesimal.degrees(text);
    return Double.isNaN(degrees) ? number(column) : degrees;
  }

  public double number(int column) {
    double value = numberOrNaN(column);
    if (!Double.isFinite(value)) {
      refuseFormula(column);
      String text = text(column);
      if (text.isEmpty()) {
        throw error(column, "the field is empty, and needs a number");
      }
      String fault = Words.quote(text) + " is not a finite number";
      if (text.matches("[-+\\d., ]+")) {
        throw error(column, fault + " under " + table.key("decimal"));
      }
      String filter = "{" + table.columns.name(column) + ": {not: " + Words.quote(text) + "}}";
      throw error(
          column,
          fault
              + ". Correct it, or drop such rows with "
              + table.key("where")
              + ", as in "
              + filter);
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
    if (!table.has(role) || text(table.column(role)).isEmpty()) {
      return Optional.empty();
    }
    int column = table.column(role);
    if (text(column).startsWith("#") && lacks(column)) {
      table.passOver(
          this, "without a value in " + table.columns.label(column) + " took the default");
      return Optional.empty();
    }
    double share = role.kinds().contains(Unit.Kind.SHARE) ? percentage(column) : Double.NaN;
    return Optional.of(share >= 0 && share <= 1 ? share : number(column, range));
  }

  public InputException error(int column, String cause) {
    return new InputException(table.place(line, column) + ": " + cause);
  }

  /** Returns whether a field's text is that of a formula which was never calculated. */
  public static boolean isUncalculated(String text) {
    return text.endsWith(WorkbookSource.UNCALCULATED);
  }
}
