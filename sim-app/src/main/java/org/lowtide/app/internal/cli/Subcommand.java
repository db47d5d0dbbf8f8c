package org.lowtide.app.internal.cli;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What every command has: its two output streams. */
abstract class Subcommand implements Callable<Integer> {
  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;

  /** Returns the stream for results. */
  final PrintWriter out() {
    return Objects.requireNonNull(spec).commandLine().getOut();
  }

  /** Returns the stream for progress and warnings. */
  final PrintWriter err() {
    return Objects.requireNonNull(spec).commandLine().getErr();
  }
}
