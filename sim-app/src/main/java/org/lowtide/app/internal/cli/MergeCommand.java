package org.lowtide.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lowtide.app.internal.sweep.SweepFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Mixin private FailureOptions failures = new FailureOptions();

  @Override
  public Integer call() {
    SweepFolder merged = SweepFolder.merge(shards, folder);
    SweepPrinter.print(merged.finish().orElseThrow(), folder, out(), err());
    return failures.status(merged.failedJobs());
  }
}
