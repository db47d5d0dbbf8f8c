package org.lowtide.config.internal.config;

import static org.lowtide.config.internal.config.Spec.Simple.FLAG;
import static org.lowtide.config.internal.config.Spec.Simple.TEXT;
import static org.lowtide.config.internal.config.Spec.group;
import static org.lowtide.config.internal.config.Spec.key;
import static org.lowtide.config.internal.config.Spec.number;
import static org.lowtide.config.internal.config.Spec.oneOf;
import static org.lowtide.config.internal.config.Spec.oneOrMany;
import static org.lowtide.config.internal.config.Spec.whole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The keys that say how to read an input table. */
final class TableKeys {
  /** A column: its name, several names, or a section that says how to read it. */
  static final Spec.Section COLUMN =
      new Spec.Section(
          List.of(
              key(
                  "name",
                  oneOrMany(TEXT),
                  "",
                  "Its header, or its position from 1. Several make one id. `off` ignores a column"
                      + " that would be found by name."),
              key(
                  "pattern",
                  TEXT,
                  "",
                  "A regular expression. Its groups, or else its match, are the value."),
              key(
                  "over",
                  TEXT,
                  "",
                  "Another column, by which its numbers are divided, such as the blocks that were"
                      + " available."),
              key(
                  "unit",
                  TEXT,
                  "",
                  "Such as `%`, `ft`, `dBW`, `kWh` or `rsrp`. Default: the header's."),
              key(
                  "scale",
                  number(-1e30, 1e30),
                  "",
                  "A factor on its numbers. The header's unit is then not applied."),
              key("offset", number(-1e30, 1e30), "", "Added after the factor.")),
          true,
          "name");

  private static final Spec FILTER =
      new Spec.Section(
          List.of(
              key("is", oneOrMany(TEXT), "", "Keeps the rows with one of these values."),
              key("not", oneOrMany(TEXT), "", "Drops the rows with one of these.")),
          true,
          "is");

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
                                        COLUMN,
                                        "",
                                        "The column's name, or its position from 1."))
                            .toArray(Spec.Key[]::new)),
                    "",
                    "Which column holds what, by name or by position from 1."),
                key("sheet", TEXT, "", "A workbook's sheet. Default: the first with data."),
                key("entry", TEXT, "", "The table's name within a zip archive that holds several."),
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
                    new Spec.Named(FILTER),
                    "",
                    "By column, the value or values of the rows to keep.")));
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
              "crs",
              TEXT,
              "",
              "The coordinate system of the positions, such as EPSG:2154. Default: the file's own,"
                  + " else WGS 84 degrees or true metres."));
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
