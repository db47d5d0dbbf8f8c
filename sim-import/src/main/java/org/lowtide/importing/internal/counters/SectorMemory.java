package org.lowtide.importing.internal.counters;

import java.util.Arrays;
import java.util.stream.Stream;
import org.lowtide.core.internal.Vectors;

/**
 * What one sector's rows so far say of its cells, with older rows fading. Its arrays go by the
 * cells' places in it.
 */
final class SectorMemory {
  /** With less load than this in all its rows together, a cell's ratio is rounding. */
  private static final double LEAST_LOAD = 0.02;

  /** No muting leaves less of a capacity than this. */
  private static final double LEAST_MUTED = 0.1;

  /** A weighted ratio, in which each sample makes the earlier ones count for less. */
  private static final class Ratio {
    double part;
    double whole;

    void add(double decay, double ownPart, double ownWhole) {
      part = decay * part + ownPart;
      whole = decay * whole + ownWhole;
    }

    double orZero() {
      return whole > 0 ? part / whole : 0;
    }
  }

  /** Traffic over load; zero until it is known. */
  final double[] capacityMbps;

  private final Counters counters;
  private final int[] cells;
  private final double decay;
  private final Ratio[] capacity;
  private final Ratio[] idleSpeed;

  /** The traffic while muted, over what the load then would carry unmuted. */
  private final Ratio[] mutedCapacity;

  /** The users' speed while muted, over what they would get unmuted at that load. */
  private final Ratio[] mutedSpeed;

  /** By place, when muting has come often enough to teach anything. */
  private final long[] taughtMs;

  private long seenMs = Long.MIN_VALUE;

  /** By place, what muting is assumed to leave of the capacity. */
  private final double[] assumedRatio;

  /**
   * The cell's share of the traffic while all are awake, and its load over the sector's while it
   * is.
   */
  private final Ratio[] share;

  private final Ratio[] relativeLoad;

  SectorMemory(Counters counters, int[] cells, double[] assumedRatio, double decay) {
    this.assumedRatio = assumedRatio;

    this.counters = counters;
    this.cells = cells;
    this.decay = decay;
    capacityMbps = new double[cells.length];
    capacity = ratios();
    mutedCapacity = ratios();
    mutedSpeed = ratios();
    taughtMs = Arrays.stream(cells).mapToLong(counters.states::mutingRecursMs).toArray();
    idleSpeed = ratios();
    share = ratios();
    relativeLoad = ratios();
  }

  private Ratio[] ratios() {
    return Stream.generate(Ratio::new).limit(cells.length).toArray(Ratio[]::new);
  }

  void addRow(long fromMs, long toMs) {
    seenMs = toMs;
    double[] awake = Vectors.of(cells.length, i -> counters.awakeShare(cells[i], fromMs, toMs));
    double[] mbps =
        Vectors.of(
            cells.length, i -> awake[i] > 0 ? counters.measuredMbps(cells[i], fromMs, toMs) : 0);
    for (int i = 0; i < cells.length; i++) {
      double load = counters.load(cells[i], fromMs, toMs);
      double muted = counters.states.muted(cells[i], fromMs, toMs);
      if (load > 0 && mbps[i] > 0 && muted > 0) {
        addMuted(i, mbps[i], load, muted / awake[i]);
        addMutedSpeed(
            i,
            mbps[i],
            counters.userMbps(cells[i], fromMs, toMs),
            1 - load / awake[i],
            muted / awake[i]);
      } else if (load > 0 && mbps[i] > 0) {
        capacity[i].add(decay, mbps[i], load);
        capacityMbps[i] = capacity[i].whole >= LEAST_LOAD ? capacity[i].orZero() : capacityMbps[i];
        double userMbps = counters.userMbps(cells[i], fromMs, toMs);
        if (userMbps > 0 && load < awake[i]) {
          idleSpeed[i].add(decay, mbps[i] * userMbps, mbps[i] * (1 - load / awake[i]));
        }
      }
    }
    if (Vectors.sum(mbps) > 0 && Arrays.stream(awake).allMatch(own -> own % 1 == 0)) {
      addSplit(awake, mbps);
    }
  }

  /**
   * A row with muting teaches the muted capacity. Only a cell that has never been seen unmuted
   * takes its capacity from it.
   */
  private void addMuted(int place, double mbps, double load, double mutedShare) {
    double unmutedMbps = mbps * (1 - mutedShare);
    if (capacity[place].whole >= LEAST_LOAD) {
      mutedCapacity[place].add(decay, mbps * mutedShare, load * capacityMbps[place] - unmutedMbps);
    } else if (load >= LEAST_LOAD) {
      capacityMbps[place] = (unmutedMbps + mbps * mutedShare / assumedRatio[place]) / load;
    }
  }

  private void addMutedSpeed(
      int place, double mbps, double userMbps, double idleShare, double mutedShare) {
    double unmutedMbps = idleSpeed[place].orZero() * idleShare;
    if (userMbps > 0 && unmutedMbps > 0) {
      mutedSpeed[place].add(
          decay,
          mbps * (userMbps - (1 - mutedShare) * unmutedMbps),
          mbps * mutedShare * unmutedMbps);
    }
  }

  /** Returns what muting leaves of a cell's capacity. */
  double mutedRatio(int place) {
    return taught(
        place, mutedCapacity[place], LEAST_LOAD * capacityMbps[place], assumedRatio[place]);
  }

  /**
   * Returns what it leaves of its users' speed at the same load. Unless that was seen, it falls
   * with the capacity.
   */
  double mutedSpeedRatio(int place) {
    return taught(place, mutedSpeed[place], 0, mutedRatio(place));
  }

  private double taught(int place, Ratio seen, double least, double otherwise) {
    return seenMs >= taughtMs[place] && seen.whole > least
        ? Math.max(LEAST_MUTED, Math.min(1, seen.orZero()))
        : otherwise;
  }

  private void addSplit(double[] awake, double[] mbps) {
    double demandMbps = Vectors.sum(mbps);
    double onAirMbps = Vectors.dot(awake, capacityMbps);
    for (int i = 0; i < cells.length; i++) {
      if (Vectors.sum(awake) == cells.length) {
        share[i].add(decay, mbps[i], demandMbps);
      }
      if (awake[i] == 1 && capacityMbps[i] > 0) {
        relativeLoad[i].add(decay, mbps[i] / capacityMbps[i], demandMbps / onAirMbps);
      }
    }
  }

  /** Returns its users' speed over its capacity and its idle share; zero until that is known. */
  double speedFactor(int place) {
    return capacityMbps[place] > 0 ? idleSpeed[place].orZero() / capacityMbps[place] : 0;
  }

  /** Returns the cell's usual share over its share by capacity. */
  double popularity(int place, double capacityShare) {
    if (share[place].whole > 0) {
      return share[place].orZero() / capacityShare;
    }
    return relativeLoad[place].whole > 0 ? relativeLoad[place].orZero() : 1;
  }
}
