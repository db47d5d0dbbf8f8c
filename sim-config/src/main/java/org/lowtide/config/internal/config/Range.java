package org.lowtide.config.internal.config;

import java.util.Optional;
import org.lowtide.config.internal.text.Words;

/** The numbers that a key, or a column of the same meaning, accepts. Both ends are included. */
public record Range(double min, double max, boolean whole) {
  /** Returns what is wrong with a number if it lies outside. */
  public Optional<String> fault(double value) {
    if (value >= min && value <= max && (!whole || value == Math.rint(value))) {
      return Optional.empty();
    }
    return Optional.of(
        "must be a "
            + (whole ? "whole " : "")
            + "number from "
            + Words.number(min)
            + " to "
            + Words.number(max)
            + ", but is "
            + (Math.abs(value) < 1e15 ? Words.number(value) : String.valueOf(value))
            + (value > max ? ", which is past the limit" : ""));
  }
}
