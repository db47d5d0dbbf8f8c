package org.lowtide.app.internal.cli;

import org.lowtide.app.InputException;
import picocli.CommandLine.Option;

/** The argument that limits the threads. */
final class ThreadOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to work on. It changes no result. Default: one per core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  int count() {
    if (threads < 1 || threads > 4096) {
      throw new InputException("--threads: must be from 1 to 4096, but is " + threads);
    }
    return threads;
  }
}
