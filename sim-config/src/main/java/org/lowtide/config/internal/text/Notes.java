package org.lowtide.config.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.lowtide.app.InputException;

/** What reading the input found: facts, which {@code check} shows, and warnings, which all do. */
public final class Notes {
  private final List<String> facts = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private Consumer<String> receiver = text -> {};

  private boolean refusesDoubts;

  public void fact(String topic, String text) {
    facts.add(Words.format("%-10s %s", topic, text));
  }

  public void warn(String text) {
    if (warnings.add(text)) {
      receiver.accept(text);
    }
  }

  /** Says whether later doubts are errors. Until then they are warnings. */
  public void refuseDoubts(boolean refuse) {
    refusesDoubts = refuse;
  }

  /** Reports that the figures may be wrong, in words that name the key which settles it. */
  public void doubt(String text) {
    if (refusesDoubts) {
      throw new InputException(text + ". To go on as it is, set doubts to 'warn'");
    }
    warn(text);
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
