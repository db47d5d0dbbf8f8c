package org.lowtide.core.internal.engine;

import java.util.List;
import org.lowtide.core.internal.state.NetworkState;

/** A step's result that also says when, within the step, cells changed their state. */
public interface StateChanges {
  /** The state from a time on. */
  record Change(long timeMs, NetworkState state) {}

  /** Returns the changes in order. A run's first is its initial state. */
  List<Change> changes();

  /** Returns the part of the step for which a cell, and all others on its radio, had failed. */
  double unitFailedShare(int cell);
}
