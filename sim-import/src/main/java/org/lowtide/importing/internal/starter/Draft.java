package org.lowtide.importing.internal.starter;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Vocabulary;

/** A config being written, line by line, with the questions that it leaves open. */
final class Draft {
  private final StringBuilder text = new StringBuilder();
  private final Set<String> questions = new LinkedHashSet<>();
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

  /** Leaves a question about a table, which every command repeats until the user deletes it. */
  void ask(Survey about, String question) {
    ask(about.name() + ": " + question);
  }

  void ask(String question) {
    questions.add(question);
  }

  /** Begins a table's section with its path and its form. Its columns follow. */
  void table(String key, Survey survey) {
    Path file = survey.file.toAbsolutePath().normalize();
    line(1, key + ":");
    line(
        2,
        "path: "
            + ConfigWriter.scalar(
                (file.startsWith(folder) ? folder.relativize(file) : file).toString()));
    survey.form.forEach(
        (name, value) -> {
          switch (name) {
            case "header" -> guess(2, "header: false", "the first row holds no names");
            case "encoding" -> guess(2, "encoding: " + value, "by its headers");
            default -> line(2, name + ": " + value);
          }
        });
    line(2, "columns:");
  }

  /** Writes a role's column. It is a guess unless Lowtide would find it by its name. */
  void column(Role role, Field field, String... more) {
    if (role.rank(field.header()) >= 0 && more.length == 0) {
      line(3, role.name() + ": " + field.yaml());
    } else {
      guess(
          3,
          role.name() + ": " + field.yaml(more),
          field.header().isEmpty() ? "by its values" : "by its header and its values");
    }
  }

  /** Writes a role's column, or else switches off one that Lowtide would find by its name. */
  void column(Role role, Optional<Field> field, Survey survey) {
    field.ifPresentOrElse(own -> column(role, own), () -> off(role, survey));
  }

  void off(Role role, Survey survey) {
    if (survey.table.header().stream()
        .anyMatch(
            header ->
                role.rank(header) >= 0
                    || Vocabulary.of(role.name()).stream()
                        .anyMatch(entry -> !entry.vendor().isEmpty() && entry.matches(header)))) {
      guess(3, role.name() + ": off", "the column of that name holds something else");
    }
  }

  /** Writes the columns that make an id. */
  void id(Role role, List<Field> fields) {
    if (fields.size() == 1) {
      column(role, fields.get(0));
    } else if (!fields.isEmpty()) {
      guess(
          3,
          role.name() + ": " + fields.stream().map(Field::selector).toList(),
          "together they make the rows unique");
    }
  }

  @Override
  public String toString() {
    StringBuilder all =
        new StringBuilder(
            """
            # Made from your files. Look at every GUESS, and then at what 'lowtide check' says.
            version: 2
            assumptions: field  # a real network's defaults. Those that decide the saving are shown at the end
            """);
    if (!questions.isEmpty()) {
      all.append("questions:  # Each is a warning. Settle it below, and then delete its line.\n");
      questions.forEach(
          question -> all.append("  - ").append(ConfigWriter.scalar(question)).append('\n'));
    }
    return all.append("seed: 1\n").append(text).toString();
  }
}
