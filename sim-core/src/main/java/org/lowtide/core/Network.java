package org.lowtide.core;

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

  /** Returns the mean received power over the noise as a plain ratio; zero if out of reach. */
  double snr(int point, int cell);

  /**
   * Returns the rate r of equation (3) that {@code cell} gives {@code point} over the whole band.
   *
   * @param transmitting the pattern: distinct cells, among them {@code cell}
   */
  double rateMbps(int point, int cell, int[] transmitting);
}
