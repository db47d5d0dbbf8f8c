package org.lowtide.app.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.lowtide.app.internal.report.RunReport;
import org.lowtide.app.internal.results.OwnFiles;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.internal.results.Swap;
import org.lowtide.app.internal.sweep.SweepFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code lowtide report}. */
@Command(name = "report", description = "Makes report.html again from stored results.")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The results of a run or a sweep.")
  private Path folder = Path.of("");

  @Override
  public Integer call() {
    Swap.recover(folder);
    Path report = folder.resolve(RunFiles.REPORT);
    OwnFiles.checkReplaceable(report, List.of());
    ResultFolder.replace(
        report,
        Files.exists(folder.resolve(SweepFolder.SUMMARY))
            ? SweepFolder.report(folder)
            : RunReport.render(folder));
    out().println("Report: " + report);
    return 0;
  }
}
