package org.lowtide.core.internal.rate;

import org.jspecify.annotations.Nullable;

/**
 * Computes rates in two stages, so that all cells of a pattern share the costly one: {@link
 * #listen} sums up what a point hears in a state vector, and {@link #rateMbps} reads a rate from
 * it. Thread-safe; the states belong to the caller.
 */
public interface Channel {
  /** Returns the channel of one carrier's cells, for mean SNRs indexed by point, then cell. */
  static Channel of(LinkModel link, double[][] snr, int[] cells) {
    return of(link, snr, cells, 1);
  }

  /** The same for {@link #linkMbps} alone, with the serving cell at a share of its power. */
  static Channel of(LinkModel link, double[][] snr, int[] cells, double serving) {
    return link.rayleigh()
        ? new RayleighChannel(link, snr, cells, serving)
        : new SteadyChannel(link, snr, serving);
  }

  LinkModel link();

  /** Returns a link's rate at a mean SINR, without fading: a quick guide for heuristics. */
  default double roughMbps(int point, int cell, double sinr) {
    return link().rateMbps(sinr);
  }

  /** Returns the spectral efficiency at a mean SINR, without fading. */
  default double bitsPerHz(double sinr) {
    return link().curve().rateMbps(1, sinr);
  }

  /** Returns whether it tells who transmits by the activities alone, so that they must be given. */
  default boolean needsActivity() {
    return false;
  }

  /** Returns a state that is large enough for any point. */
  double[] newState();

  /** Overwrites {@code state} with what the point hears when the given cells transmit. */
  default void listen(int point, int[] transmitting, double[] state) {
    listen(point, transmitting, null, state);
  }

  /** As above, with each cell's power scaled by its entry in {@code activity}, indexed by cell. */
  void listen(int point, int[] transmitting, double @Nullable [] activity, double[] state);

  /** Writes the state for the union of two disjoint sets of transmitting cells. */
  void merge(int point, double[] a, double[] b, double[] union);

  /** Returns the rate over the whole band from a cell that is in the state at full power. */
  double rateMbps(int point, int cell, double[] state);

  /**
   * Returns one link's rate, with the others' powers scaled by their activity and its own cell at
   * full power. That is cheaper than a whole state, and leaves one that holds for this link alone.
   */
  double linkMbps(int point, int cell, int[] transmitting, double[] activity, double[] linkState);

  /** Returns the rate in such a state. */
  default double linkMbps(int point, int cell, double[] linkState) {
    return rateMbps(point, cell, linkState);
  }

  /**
   * Brings such a state up to date, once the activity of another cell that is heard has changed.
   */
  void relisten(int point, int cell, int other, double before, double after, double[] linkState);

  /**
   * Returns F(A), up to a constant per point, such that a cell's rate in pattern A is F(A) less F(A
   * without the cell). This holds for links without a cap only.
   */
  double potentialMbps(int point, double[] state);
}
