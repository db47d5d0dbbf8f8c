package org.lowtide.importing.internal.starter;

import java.nio.file.Path;
import java.util.List;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.importing.internal.tables.Unit;

/** A config being written, line by line. */
final class Draft {
  private final StringBuilder text = new StringBuilder();
  private final Path folder;

  /** Paths are written relative to {@code folder} where they lie within it. */
  Draft(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
  }

  void line(int depth, String yaml) {
    text.append("  ".repeat(depth)).append(yaml).append('\n');
  }

  void guess(int depth, String yaml, String why) {
    line(depth, yaml + "  # GUESS: " + why.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "));
  }

  /** Writes a table's path, and the columns of these roles. */
  void table(String key, Survey survey, List<String> roles) {
    Path file = survey.file.toAbsolutePath().normalize();
    line(1, key + ":");
    line(
        2,
        "path: "
            + ConfigWriter.scalar(
                (file.startsWith(folder) ? folder.relativize(file) : file).toString()));
    if (!survey.hasHeader) {
      guess(2, "header: false", "the first row holds no names");
    }
    List<String> present = roles.stream().filter(survey::has).toList();
    if (!present.isEmpty()) {
      line(2, "columns:");
    }
    for (String role : present) {
      String yaml = role + ": " + ConfigWriter.scalar(survey.name(role));
      if (role.equals("user_mbps") && Unit.inHeader(survey.name(role)).isEmpty()) {
        guess(
            3,
            role
                + ": {name: "
                + ConfigWriter.scalar(survey.name(role))
                + ", unit: "
                + (survey.median(role) > 1000 ? "kbit/s" : "Mbit/s")
                + "}",
            "the unit, by the size of its values");
      } else if (survey.guessed.contains(role)) {
        guess(3, yaml, survey.hasHeader ? "by its header" : "by its values");
      } else {
        line(3, yaml);
      }
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
