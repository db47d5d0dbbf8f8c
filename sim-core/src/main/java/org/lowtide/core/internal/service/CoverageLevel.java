package org.lowtide.core.internal.service;

import org.lowtide.core.internal.network.Mode;

/** The least received power at which each cell covers a place. */
@FunctionalInterface
public interface CoverageLevel {
  double dbm(int cell);

  /** Returns the same in a lower mode, whose signal is held against this. */
  default double dbm(int cell, Mode mode) {
    return dbm(cell);
  }
}
