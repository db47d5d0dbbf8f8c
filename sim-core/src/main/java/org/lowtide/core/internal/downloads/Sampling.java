package org.lowtide.core.internal.downloads;

import java.util.function.DoubleConsumer;

/**
 * How downloads are simulated.
 *
 * @param files how many arrive in a step, on average
 * @param seed the seed of their arrivals
 * @param progress hears the share of the run that is done, from any thread
 */
public record Sampling(int files, long seed, DoubleConsumer progress) {
  /** Each step is counted in this many slices, whose spread gives the sampling error. */
  public static final int SLICES = 10;

  /** With this many, a point of average demand gets no file in one step of 150. */
  public static final int LEAST_FILES_PER_POINT = 5;

  /** Queues lag behind the demand by a count of files, so a lane needs this many in a step. */
  private static final int LEAST_LANE_FILES = 10_000;

  private static final int LEAST_LANE_FILES_PER_CELL = 100;
  private static final int MOST_LANES = 64;

  /** Returns the independent copies of a network that share the files, and can run side by side. */
  int lanes(int cells) {
    int fitting = files / Math.max(LEAST_LANE_FILES, LEAST_LANE_FILES_PER_CELL * cells);
    return Integer.highestOneBit(Math.max(1, Math.min(MOST_LANES, fitting)));
  }
}
