package org.lowtide.core.internal.response;

/** How the search for the fixed point of loads and interference ended. */
public enum Settling {
  /** The loads cause the interference that they were worked out for. */
  SETTLED,
  /** The caller had seen enough. */
  ABANDONED,
  /** The loads still moved after the last round, so they are only close to right. */
  UNSETTLED
}
