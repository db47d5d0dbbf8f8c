package org.lowtide.config.internal.text;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.lowtide.app.InputException;

/** Gathers faults of the input, so that one attempt shows as many as it can. */
public final class Problems {
  private static final int SHOWN = 20;
  private final Map<String, String> messages = new LinkedHashMap<>();
  private int count;

  /** Runs a step, and keeps its fault if it has one. */
  public void attempt(Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      add(e);
    }
  }

  /** The same for a step with a result. */
  public <T> Optional<T> get(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InputException e) {
      add(e);
      return Optional.empty();
    }
  }

  /** Keeps a fault, unless one that differs only in its line and its value is known. */
  public void add(InputException fault) {
    count++;
    String.valueOf(fault.getMessage())
        .lines()
        .forEach(
            line ->
                messages.putIfAbsent(
                    line.replaceAll("(?<=, line )\\d+|(?<=: |time )'[^']*'", ""), line));
  }

  /** Returns whether it is no use to look for more. */
  public boolean isFull() {
    return count >= SHOWN;
  }

  /** Throws if there was any fault, with a line for each. */
  public void raise() {
    if (count > 0) {
      throw new InputException(
          messages.values().stream().limit(SHOWN).collect(Collectors.joining("\n")));
    }
  }
}
