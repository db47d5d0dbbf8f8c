package org.lowtide.core;

import java.util.BitSet;

/**
 * Cells, test points and the radio channel between them. Cells and points are numbered from zero.
 * Instances are immutable and thread-safe. Lowtide implements this interface and may add methods.
 */
public interface Network {
  /** Returns the number of cells, B. */
  int cellCount();

  /** Returns the number of test points, K. */
  int pointCount();

  /** Returns the cell's name in input and result files. */
  String cellId(int cell);

  /** Returns the point's name in input and result files. */
  String pointId(int point);

  /** Returns the cell's class of hardware, such as {@code macro} or {@code pico}. */
  String tier(int cell);

  /** Returns what the cell draws when awake and idle: q P^OP in equation (5). */
  double fixedPowerW(int cell);

  /** Returns what full load adds to the fixed power: (1 - q) P^OP in equation (5). */
  double loadPowerW(int cell);

  /** Returns what the cell draws when asleep. */
  double sleepPowerW(int cell);

  /** Returns whether the cell can switch off half of its antennas. */
  boolean canMute(int cell);

  /** Returns the number of modes. Mode 0 is asleep, 1 is fully awake and 2 is muted. */
  int modeCount();

  /** Returns the mode's name in configs and results. */
  String modeId(int mode);

  /** Returns whether a plan may put the cell in a mode. */
  boolean canTake(int cell, int mode);

  /**
   * Returns the cell's position in metres, east and then north on a local plane; empty if it has
   * none.
   */
  double[] cellPositionM(int cell);

  /** The same for a point. */
  double[] pointPositionM(int point);

  /** Returns the name of the cell's sector. */
  String sectorId(int cell);

  /** Returns the number of carriers. Only cells on the same carrier interfere. */
  int carrierCount();

  /** Returns the carrier's name; empty for the single carrier of a config that names none. */
  String carrierId(int carrier);

  /** Returns the number of the cell's carrier. */
  int carrier(int cell);

  /** Returns the number of radios that cells share. */
  int radioCount();

  /** Returns the number of the cell's radio, or -1 if it shares none. */
  int radio(int cell);

  /** Returns the radio's name. */
  String radioId(int radio);

  /** Returns what the radio draws while any of its cells is awake, on top of their own power. */
  double radioSharedPowerW(int radio);

  /** Returns what the radio draws when all of its cells sleep. */
  double radioSleepPowerW(int radio);

  /**
   * Returns the mean received power over its carrier's noise as a plain ratio; zero if out of
   * reach.
   */
  double snr(int point, int cell);

  /**
   * Returns the rate r of equation (3) that {@code cell} gives {@code point} over the whole band.
   *
   * @param transmitting the pattern: distinct cells, among them {@code cell}. Those on other
   *     carriers do not count
   */
  double rateMbps(int point, int cell, int[] transmitting);

  /** Returns the same rate, with the idle radiation of the awake cells outside the pattern. */
  double rateMbps(int point, int cell, int[] transmitting, BitSet awake);

  /**
   * Returns the share of its power that the cell radiates while awake, even where it sends no data.
   */
  double idleRadiation(int cell);
}
