package org.lowtide.app.internal.cli;

import picocli.CommandLine.Option;

/** The argument that says what failed jobs mean for a sweep. */
final class FailureOptions {
  @Option(
      names = "--fail-on-error",
      description = "Exits with status 1 if any job failed. The results are written all the same.")
  private boolean strict;

  int status(long failedJobs) {
    return strict && failedJobs > 0 ? Main.FAILED : 0;
  }
}
