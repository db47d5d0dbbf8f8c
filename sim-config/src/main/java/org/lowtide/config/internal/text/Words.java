package org.lowtide.config.internal.text;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lowtide.app.InputException;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.highs.SolverException;

/** Numbers, times and users' text as they appear in messages and results, in any locale. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;
  private static final MathContext DIGITS = new MathContext(12);

  private static final Pattern SPECIFIER = Pattern.compile("%[^a-zA-Z]*[a-zA-Z]");

  private Words() {}

  /** Formats as {@link String#format} does, but a number that is shown as zero gets no sign. */
  public static String format(String pattern, Object... values) {
    Object[] shown = values.clone();
    Matcher specifier = SPECIFIER.matcher(pattern.replace("%%", ""));
    for (int i = 0; i < shown.length && specifier.find(); i++) {
      if (shown[i] instanceof Double number
          && number <= 0
          && String.format(Locale.ROOT, specifier.group(), number).matches(" *-[0.]+")) {
        shown[i] = 0.0;
      }
    }
    return String.format(Locale.ROOT, pattern, shown);
  }

  /** Returns a number with at most twelve significant digits and no exponent; NaN as nothing. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString()
        : "";
  }

  public static String time(ZonedDateTime time) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
  }

  /** Returns a duration in the largest unit that holds it whole, as a config would give it. */
  public static String duration(long ms) {
    long[] units = {86_400_000, 3_600_000, 60_000, 1000};
    for (int i = 0; i < units.length; i++) {
      if (ms != 0 && ms % units[i] == 0) {
        return ms / units[i] + "dhms".substring(i, i + 1);
      }
    }
    return ms + "ms";
  }

  /** Returns a constant as a config spells it. */
  public static String keyword(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Quotes a user's text on one line, shortened, and with no control codes for a terminal. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replace("\n", "\\n").replaceAll("\\p{Cc}", "?") + "'";
  }

  /** Quotes the first few of a list. */
  public static String some(Collection<String> texts) {
    int shown = 12;
    return texts.stream().limit(shown).map(Words::quote).collect(Collectors.joining(", "))
        + (texts.size() > shown ? " and " + (texts.size() - shown) + " more" : "");
  }

  /** Returns the candidate that takes the fewest edits to reach, if there is any. */
  public static Optional<String> nearest(String word, Collection<String> candidates) {
    String typed =
        word.substring(0, Math.min(word.length(), LONGEST_QUOTE)).toLowerCase(Locale.ROOT);
    // A name that only lacks its unit is nearer than its length suggests.
    return candidates.stream()
        .min(
            Comparator.comparingDouble(
                name ->
                    name.startsWith(typed + "_")
                        ? 0.5
                        : edits(typed, name.toLowerCase(Locale.ROOT))));
  }

  private static int edits(String from, String to) {
    int[] row = Vectors.indices(to.length() + 1);
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < to.length(); j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], row[j + 1]));
      }
    }
    return row[to.length()];
  }

  /**
   * Returns what went wrong on one line, without Java's class names where there are plainer words.
   */
  public static String cause(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory. Give Java more, as in LOWTIDE_OPTS=-Xmx8g";
    }
    if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return failure.getMessage() + ": " + fileCause(unchecked.getCause());
    }
    if (failure instanceof IOException io) {
      return fileCause(io);
    }
    boolean worded =
        failure instanceof InputException
            || failure instanceof SolverException
            || failure instanceof IllegalStateException;
    return worded && failure.getMessage() != null
        ? String.valueOf(failure.getMessage())
        : "unexpected failure: " + failure + ". LOWTIDE_DEBUG=1 shows where";
  }

  /** Returns where a failure arose if LOWTIDE_DEBUG is set, and else nothing. */
  public static String trace(Throwable failure) {
    StringWriter trace = new StringWriter();
    if (System.getenv("LOWTIDE_DEBUG") != null) {
      failure.printStackTrace(new PrintWriter(trace, true));
    }
    return trace.toString();
  }

  private static String fileCause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way: " + failure.getMessage();
    }
    return Objects.requireNonNullElse(
        failure.getMessage(), "the input ends too early or cannot be read");
  }
}
