package org.lowtide.importing.internal.starter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** Drafts configs from tables in a folder of the test's own. */
abstract class Drafting {
  @TempDir Path folder;

  /** Takes each file's name, and then its rows. */
  String draft(String... namesAndRows) {
    List<Path> paths = new ArrayList<>();
    for (int i = 0; i < namesAndRows.length; i += 2) {
      new Workspace(folder).table(namesAndRows[i], namesAndRows[i + 1]);
      paths.add(folder.resolve(namesAndRows[i]));
    }
    return draft(paths);
  }

  String draft(List<Path> paths) {
    String config = Starter.config(paths, folder);
    new Workspace(folder).config(config);
    return config
        .replaceAll(" *# GUESS: .*", "?")
        .replaceAll("#.*", "")
        .strip()
        .replaceAll("\\s+", " ");
  }

  Imported load(String... overrides) {
    return new Workspace(folder).load(overrides);
  }

  /**
   * Returns a header and four hours of rows. In a row, @ stands for the hour's number from 1, and ~
   * for 5 less that.
   */
  static String hours(String header, String... rows) {
    return "time,"
        + header
        + IntStream.range(0, 4)
            .boxed()
            .flatMap(
                hour ->
                    Stream.of(rows)
                        .map(
                            row ->
                                ";T"
                                    + hour
                                    + ","
                                    + row.replace("@", "" + (hour + 1))
                                        .replace("~", "" + (4 - hour))))
            .collect(Collectors.joining());
  }
}
