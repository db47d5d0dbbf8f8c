package org.lowtide.config.internal.config;

import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads durations such as 15m, 1.5h, 1h30m, 90 s, 7d or PT15M. */
public final class Durations {
  public static final String HINT =
      "Give a number and a unit (ms, s, m, h, d), such as 15m or 1h30m, of at most 100 years";

  private static final Pattern PART =
      Pattern.compile(
          "\\G\\s*(\\d{1,15}(?:\\.\\d{1,9})?)\\s*(ms|seconds?|secs?|s|minutes?|mins?|m|hours?|hrs?|h|days?|d|weeks?|w)\\s*");
  private static final double MOST_MS = 100 * 366 * 86_400e3;

  private Durations() {}

  /** Returns whole milliseconds, or nothing if the text is no such duration. */
  public static OptionalLong millis(String text) {
    if (text.equals("0")) {
      return OptionalLong.of(0);
    }
    String plain = text.matches("P(\\d+[DW])?(T.+)?") ? text.replaceAll("[PT]", "") : text;
    Matcher part = PART.matcher(plain.toLowerCase(Locale.ROOT));
    double total = 0;
    int end = 0;
    while (part.find()) {
      String unit = part.group(2);
      total +=
          Double.parseDouble(part.group(1))
              * (unit.equals("ms")
                  ? 1
                  : switch (unit.charAt(0)) {
                    case 's' -> 1e3;
                    case 'm' -> 60e3;
                    case 'h' -> 3600e3;
                    case 'd' -> 86_400e3;
                    default -> 7 * 86_400e3;
                  });
      end = part.end();
    }
    boolean valid =
        end > 0
            && end == plain.length()
            && total <= MOST_MS
            && Math.abs(total - Math.rint(total)) < 1e-3;
    return valid ? OptionalLong.of(Math.round(total)) : OptionalLong.empty();
  }
}
