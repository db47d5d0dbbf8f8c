package org.lowtide.app.internal.results;

import java.util.ArrayDeque;
import java.util.Deque;
import org.lowtide.core.internal.Workers;

/**
 * Writes in order on a thread of its own, while the run goes on. A failure is thrown by a later
 * call.
 */
final class Scribe implements AutoCloseable {
  /** The writes that may wait. Each holds a period's numbers. */
  private static final int BACKLOG = 6;

  private final Workers thread = Workers.inBackground();
  private final Deque<Runnable> waiting = new ArrayDeque<>();

  void later(Runnable write) {
    if (waiting.size() == BACKLOG) {
      waiting.remove().run();
    }
    waiting.add(thread.launch(write));
  }

  /** Waits for all that is still to be written. */
  @Override
  public void close() {
    try (thread) {
      while (!waiting.isEmpty()) {
        waiting.remove().run();
      }
    }
  }
}
