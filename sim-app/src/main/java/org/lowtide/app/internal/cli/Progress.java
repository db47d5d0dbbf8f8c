package org.lowtide.app.internal.cli;

import java.io.PrintWriter;
import org.lowtide.config.internal.text.Words;

/** Shows progress: one line that is redrawn on a terminal, and a line per tenth elsewhere. */
final class Progress implements AutoCloseable {
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int BAR = 24;

  private final PrintWriter err;
  private final String task;

  /**
   * The launcher knows whether standard error is a terminal; Java only knows of input and output.
   */
  private final boolean terminal = Boolean.getBoolean("lowtide.terminal");

  private final long startNanos = System.nanoTime();
  private long drawnNanos = startNanos;
  private int tenths;

  Progress(PrintWriter err, String task) {
    this.err = err;
    this.task = task;
  }

  synchronized void update(double share) {
    long now = System.nanoTime();
    if (terminal ? now - drawnNanos < REDRAW_NANOS : (int) (share * 10) <= tenths) {
      return;
    }
    drawnNanos = now;
    tenths = (int) (share * 10);
    long left = Math.round((now - startNanos) / 1e9 * (1 - share) / share);
    String status = Words.format("%3d %%, %d:%02d left", (int) (share * 100), left / 60, left % 60);
    if (terminal) {
      int filled = (int) (share * BAR);
      err.print(
          "\r"
              + task
              + " ["
              + "#".repeat(filled)
              + "-".repeat(BAR - filled)
              + "] "
              + status
              + "  ");
      err.flush();
    } else {
      err.println(task + " " + status);
    }
  }

  @Override
  public synchronized void close() {
    if (terminal) {
      err.print("\r" + " ".repeat(task.length() + BAR + 28) + "\r");
      err.flush();
    }
  }
}
