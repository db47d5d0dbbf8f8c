package org.lowtide.core.internal.engine;

import java.util.List;
import org.lowtide.core.internal.network.CellStates;

/** What the real network did during the window, as its counters tell. Thread-safe. */
public interface Logbook {
  /** No counters. */
  Logbook NONE = step -> List.of();

  /**
   * A time in which no cell changed its state. Nothing in it is to be changed.
   *
   * @param fromMs its start, counted from the run's
   * @param cells the cells that were awake, and muted
   * @param shares each cell's part of its sector's traffic, on any scale; NaN if it was not awake
   */
  record Stretch(long fromMs, CellStates cells, double[] shares) {}

  /** Returns a step's stretches in order. The first begins with the step. */
  List<Stretch> in(int step);

  /** Returns when strategies get to see loads and traffic. */
  default Reporting reporting() {
    return Reporting.AT_ONCE;
  }
}
