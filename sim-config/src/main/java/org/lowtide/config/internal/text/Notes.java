package org.lowtide.config.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** What reading the input found: facts, which {@code check} shows, and warnings, which all do. */
public final class Notes {
  private final List<String> facts = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private Consumer<String> receiver = text -> {};

  public void fact(String topic, String text) {
    facts.add(Words.format("%-10s %s", topic, text));
  }

  public void warn(String text) {
    if (warnings.add(text)) {
      receiver.accept(text);
    }
  }

  /** Hands the warnings so far to a receiver, and each later one as it arises. */
  public void forwardTo(Consumer<String> own) {
    warnings.forEach(own);
    receiver = own;
  }

  public List<String> facts() {
    return List.copyOf(facts);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
