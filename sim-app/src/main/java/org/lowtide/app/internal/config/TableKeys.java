package org.lowtide.app.internal.config;

import static org.lowtide.app.internal.config.Spec.Simple.FLAG;
import static org.lowtide.app.internal.config.Spec.Simple.TEXT;
import static org.lowtide.app.internal.config.Spec.group;
import static org.lowtide.app.internal.config.Spec.key;
import static org.lowtide.app.internal.config.Spec.number;
import static org.lowtide.app.internal.config.Spec.oneOf;
import static org.lowtide.app.internal.config.Spec.oneOrMany;
import static org.lowtide.app.internal.config.Spec.whole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The keys that say how to read an input table. */
final class TableKeys {
  private TableKeys() {}

  /** Returns the spec of an input table: a path, or a section that says how to read it. */
  static Spec table(boolean places, String... columns) {
    List<Spec.Key> keys =
        new ArrayList<>(
            List.of(
                key("path", Spec.Simple.PATH, "", "The file, relative to the config."),
                key(
                    "columns",
                    group(
                        Arrays.stream(columns)
                            .map(
                                column ->
                                    key(
                                        column,
                                        TEXT,
                                        "",
                                        "The column's name, or its position from 1."))
                            .toArray(Spec.Key[]::new)),
                    "",
                    "Which column holds what, by name or by position from 1."),
                key("header", FLAG, "true", "Whether a row names the columns."),
                key(
                    "skip_lines",
                    whole(0, 1e6),
                    "0",
                    "Lines to pass over at the top. A title above the header needs none."),
                key(
                    "delimiter",
                    oneOf("auto", "comma", "semicolon", "tab", "pipe"),
                    "auto",
                    "What separates the fields."),
                key(
                    "decimal",
                    oneOf("auto", "point", "comma"),
                    "auto",
                    "The decimal mark. The other one then groups thousands."),
                key("encoding", TEXT, "", "Such as windows-1250. Default: detected."),
                key(
                    "where",
                    new Spec.Named(oneOrMany(TEXT)),
                    "",
                    "Keeps the rows whose column has this value, or one of these.")));
    if (places) {
      keys.add(
          key(
              "bbox",
              group(
                  Stream.of("south", "north", "west", "east")
                      .map(
                          side ->
                              key(side, number(-1e9, 1e9), "", "In the file's degrees or metres."))
                      .toArray(Spec.Key[]::new)),
              "",
              "Keeps the rows within these sides, in the file's degrees or metres."));
      keys.add(
          key(
              "duplicate_ids",
              oneOf("error", "number", "first"),
              "error",
              "`number` renames repeats to id#2, id#3; `first` drops them."));
    } else {
      keys.add(
          key(
              "unknown_ids",
              oneOf("error", "skip"),
              "error",
              "What to do with ids that the network lacks."));
    }
    return new Spec.Section(keys, true, "path");
  }
}
