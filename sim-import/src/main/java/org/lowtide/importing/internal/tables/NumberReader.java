package org.lowtide.importing.internal.tables;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;

/**
 * Reads one file's numbers with either decimal mark. A value such as 1,234 could be read both ways.
 * It is taken as a decimal for now, and {@link #finish} refuses the file unless its other numbers
 * bear that out.
 */
public final class NumberReader {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}([.,' \u00A0\u202F\u2019])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)([.,])\\d+)?");
  private static final int LONGEST = 100;
  private static final int POINT = 0;
  private static final int COMMA = 1;

  /** The stated decimal mark, or zero. */
  private final char mark;

  private final boolean[] proven = new boolean[2];
  private final @Nullable String[] firstDoubt = new String[2];

  NumberReader(String decimal) {
    mark =
        switch (decimal) {
          case "auto" -> 0;
          case "point" -> '.';
          default -> ',';
        };
  }

  /** Returns the value, or NaN if the text is no finite number. */
  double read(String text, Supplier<String> place) {
    int at = simpleMark(text);
    if (at == text.length()) {
      return Double.parseDouble(text);
    }
    if (at >= 0) {
      char found = text.charAt(at);
      int start = text.charAt(0) == '-' ? 1 : 0;
      boolean couldGroup = text.length() - at == 4 && at - start <= 3 && text.charAt(start) != '0';
      if (mark != 0 && mark != found) {
        return couldGroup
            ? Double.parseDouble(text.substring(0, at) + text.substring(at + 1))
            : Double.NaN;
      }
      int kind = found == '.' ? POINT : COMMA;
      proven[kind] |= !couldGroup;
      if (couldGroup && mark == 0 && firstDoubt[kind] == null) {
        firstDoubt[kind] = place.get() + ": " + Words.quote(text);
      }
      return Double.parseDouble(text.replace(',', '.'));
    }
    return text.length() > LONGEST ? Double.NaN : readOther(text, place);
  }

  /**
   * Returns where the one mark among digits is; the length if there is none; -1 for other forms.
   */
  private static int simpleMark(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    int at = text.length();
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < '0' || c > '9') {
        if ((c != '.' && c != ',') || at < i || i == start) {
          return -1;
        }
        at = i;
      }
    }
    return text.length() > start && text.length() <= LONGEST ? at : -1;
  }

  private static char markIn(String text) {
    if (text.contains(",")) {
      return ',';
    }
    return text.contains(".") ? '.' : 0;
  }

  /** Returns a grouped number's decimal mark. Groups by one mark imply the other. */
  private static char markBeside(Matcher grouped) {
    if (grouped.group(2) != null) {
      return grouped.group(2).charAt(0);
    }
    return switch (grouped.group(1)) {
      case "." -> ',';
      case "," -> '.';
      default -> 0;
    };
  }

  private double readOther(String text, Supplier<String> place) {
    if (text.startsWith("\u2212") || text.matches("\\+\\d.*")) {
      return read((text.startsWith("+") ? "" : "-") + text.substring(1), place);
    }
    Matcher grouped = GROUPED.matcher(text);
    String digits = text;
    char found = markIn(text);
    if (grouped.matches()) {
      digits = text.replace(grouped.group(1), "");
      found = markBeside(grouped);
    }
    digits = digits.replace(',', '.');
    if (!PLAIN.matcher(digits).matches() || (mark != 0 && found != 0 && found != mark)) {
      return Double.NaN;
    }
    if (found != 0) {
      proven[found == '.' ? POINT : COMMA] = true;
    }
    double value = Double.parseDouble(digits);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Returns the one decimal mark that has been proven, if the other seems to group thousands. */
  Optional<String> impliedMark() {
    if (proven[POINT] == proven[COMMA] || firstDoubt[proven[POINT] ? COMMA : POINT] == null) {
      return Optional.empty();
    }
    return Optional.of(proven[POINT] ? "point" : "comma");
  }

  /** Throws if a value was in doubt and the rest of the file does not settle it. */
  void finish(String key, boolean semicolons, Notes notes) {
    String advice =
        " could have a decimal mark or a thousands separator. Set "
            + key
            + " to 'point' or 'comma'";
    if (firstDoubt[COMMA] != null && (!proven[COMMA] || proven[POINT])) {
      throw new InputException(firstDoubt[COMMA] + advice);
    }
    if (firstDoubt[POINT] != null && proven[COMMA]) {
      throw new InputException(firstDoubt[POINT] + advice);
    }
    if (firstDoubt[POINT] != null && semicolons && !proven[POINT]) {
      notes.doubt(
          firstDoubt[POINT]
              + " was read with a decimal point. If the point groups thousands, set "
              + key
              + " to 'comma', and else to 'point'");
    }
  }

  /** Reads a number without regard to its file, so 1,234 is a decimal; NaN if the text is none. */
  public static double alone(String text) {
    return new NumberReader("auto").read(text, () -> "");
  }

  /** Reads a number that has no grouped thousands; NaN if the text is none. */
  static double eitherMark(String text) {
    String digits = text.replace(',', '.');
    return text.length() <= LONGEST && PLAIN.matcher(digits).matches()
        ? Double.parseDouble(digits)
        : Double.NaN;
  }
}
