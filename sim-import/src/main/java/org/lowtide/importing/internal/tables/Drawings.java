package org.lowtide.importing.internal.tables;

import java.nio.file.Path;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;

/** Tells the lines and shapes that only draw a map's sites from the sites themselves. */
final class Drawings {
  /** What a feature's geometry is. */
  enum Kind {
    NONE,
    PIN,
    LINE,
    AREA
  }

  private final NavigableSet<String> pins = new TreeSet<>();
  private long pinCount;
  private long areaCount;

  /** Takes in every feature, before any is asked about. */
  void add(Kind kind, String name) {
    if (kind == Kind.PIN) {
      pins.add(name);
    }
    pinCount += kind == Kind.PIN ? 1 : 0;
    areaCount += kind == Kind.AREA ? 1 : 0;
  }

  /**
   * Among pins, a line is a drawing, and so is an area that is named after a pin, alone has no
   * name, or is one of few.
   */
  boolean isOne(Kind kind, String name) {
    if (kind == Kind.PIN || kind == Kind.NONE || pins.isEmpty()) {
      return false;
    }
    String before = Objects.requireNonNullElse(pins.floor(name), "");
    boolean namesake =
        !before.isEmpty() && name.matches("(?s)" + Pattern.quote(before) + "([^\\p{L}\\d].*)?");
    return kind == Kind.LINE
        || 2 * areaCount < pinCount
        || namesake
        || (name.isEmpty() && !pins.contains(""));
  }

  static void warn(long count, Path file, Notes notes) {
    if (count > 0) {
      notes.warn(
          file
              + ": "
              + Words.count(count, "drawing")
              + " left out: lines or shapes that stand among the sites' pins");
    }
  }
}
