package org.lowtide.importing.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Table;

/** A folder with a config.yaml and the files that it names. */
public record Workspace(Path folder) {
  /** The outcome of loading the config with some overrides. */
  public record Check(Workspace files, List<String> overrides) {
    /** Asserts bad input, with a message that holds all the parts, and returns the message. */
    public String refused(String... parts) {
      return assertThatThrownBy(() -> files.load(overrides.toArray(String[]::new)))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(parts)
          .actual()
          .getMessage();
    }
  }

  public Imported load(String... overrides) {
    Notes notes = new Notes();
    return new Imported(
        Settings.read(Config.load(folder.resolve("config.yaml"), List.of(overrides), notes)),
        notes);
  }

  /** Opens one of its files as a table, with no config. */
  public Table open(String name, List<Role> roles, Notes notes) {
    return Table.open(
        TableSettings.of("path: " + Json.line(folder.resolve(name).toString())), roles, notes);
  }

  public Check check(String... overrides) {
    return new Check(this, List.of(overrides));
  }

  /** Writes config.yaml from its lines. */
  public Workspace config(String... lines) {
    return write("config.yaml", String.join("\n", lines));
  }

  /**
   * Writes a table, with ';' for a line's end, and T0 to T9 for the first hours of 16 March 2026.
   */
  public Workspace table(String name, String rows) {
    return write(name, rows.replace(';', '\n').replaceAll("\\bT(\\d)\\b", "2026-03-16 0$1:00"));
  }

  /**
   * Writes a file. A config that names neither a version nor its assumptions gets the paper's,
   * under which figures are easily worked out by hand.
   */
  public Workspace write(String name, String text) {
    boolean unstated = name.endsWith(".yaml") && !text.matches("(?s).*\\b(version|assumptions):.*");
    return write(name, (unstated ? text + "\nassumptions: paper\n" : text).getBytes(UTF_8));
  }

  public Workspace write(String name, byte[] bytes) {
    try {
      Files.write(folder.resolve(name), bytes);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
