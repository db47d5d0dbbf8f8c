package org.lowtide.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lowtide.app.internal.sweep.SweepFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lowtide merge}. */
@Command(name = "merge", description = "Joins the shards of a sweep into one result.")
final class MergeCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", arity = "1..*", description = "The shards' folders.")
  private List<Path> shards = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the whole sweep.")
  private Path folder = Path.of("");

  @Override
  public Integer call() {
    SweepPrinter.print(
        SweepFolder.merge(shards, folder).finish().orElseThrow(), folder, out(), err());
    return 0;
  }
}
