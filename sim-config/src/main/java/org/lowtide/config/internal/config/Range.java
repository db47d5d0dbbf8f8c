package org.lowtide.config.internal.config;

import java.util.Optional;
import org.lowtide.config.internal.text.Words;

/** The numbers that a key, or a column of the same meaning, accepts. Both ends are included. */
public record Range(double min, double max, boolean whole) {
  /** From this size on, an exponent is easier to read than a count of zeros. */
  private static final double LARGE = 1e6;

  /** Returns both ends, as in "0 to 1e9". */
  public String describe() {
    return brief(min) + " to " + brief(max);
  }

  private static String brief(double number) {
    return Math.abs(number) < LARGE
        ? Words.number(number)
        : Words.format("%.11e", number).replaceFirst("\\.?0*e\\+0?", "e");
  }

  /** Returns what is wrong with a number if it lies outside. */
  public Optional<String> fault(double value) {
    if (value >= min && value <= max && (!whole || value == Math.rint(value))) {
      return Optional.empty();
    }
    return Optional.of(
        "must be a "
            + (whole ? "whole " : "")
            + "number from "
            + describe()
            + ", but is "
            + (Math.abs(value) < 1e15 ? Words.number(value) : brief(value))
            + (value > max ? ", which is past the limit" : ""));
  }
}
