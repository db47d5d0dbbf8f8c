package org.lowtide.app.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.internal.results.ResultFolder;
import picocli.CommandLine.Option;

/** The arguments that say where results go. */
final class OutputOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: a new one under ./results.")
  private @Nullable Path folder;

  @Option(
      names = "--overwrite",
      description = "Replaces results that are already there, once the new ones are complete.")
  boolean overwrite;

  Path folder(Path config) {
    if (folder == null) {
      folder = ResultFolder.fresh(config);
    }
    return folder;
  }

  ResultFolder claim(Path config, String name, List<Path> inputs) {
    return new ResultFolder(folder(config), List.of(name), overwrite, inputs);
  }
}
