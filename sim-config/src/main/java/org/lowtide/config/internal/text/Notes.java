package org.lowtide.config.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What reading the input found: facts, which {@code check} shows, and warnings, which all do. */
public final class Notes {
  private final List<String> facts = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  public void fact(String topic, String text) {
    facts.add(Words.format("%-10s %s", topic, text));
  }

  public void warn(String text) {
    warnings.add(text);
  }

  public List<String> facts() {
    return List.copyOf(facts);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
