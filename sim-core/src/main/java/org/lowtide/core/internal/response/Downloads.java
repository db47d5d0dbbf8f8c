package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Vectors;

/**
 * The formula for downloads that run on all of their point's links at once.
 *
 * <ol>
 *   <li>A point's speed v is the sum of rate times idle share. With one cell that is R (1 − ρ), as
 *       under processor sharing.
 *   <li>By Little's law, the point has demand / v downloads in progress.
 *   <li>A cell with N downloads on its links is busy for N / (1 + N) of the time. With one link a
 *       point, that is ρ.
 * </ol>
 *
 * <p>A terminal that cannot add up all carriers takes the fastest, whatever was scheduled. The idle
 * shares are then those after the {@link Drift}.
 */
final class Downloads implements Speeds {
  /** The downloads in progress at a point without any speed. Its cells are then full. */
  private static final double PILED_UP = 1e15;

  private final Links links;
  private final Scheduler scheduler;

  /** Whether no point has a second link, so that cells are busy just as they were scheduled. */
  private final boolean single;

  /** Only where terminals must choose. */
  private final @Nullable Drift drift;

  private final double[] mbpsByCarrier;
  private final double[] useByCarrier;
  private final double[] busyByLink;
  private final double[][] busyByCell;

  /** The scheduler's round for which the two tables above hold. */
  private long round = -1;

  Downloads(Links links, Scheduler scheduler) {
    this(links, scheduler, () -> new Drift(links, scheduler));
  }

  /** Takes a drift that others may share. */
  Downloads(Links links, Scheduler scheduler, Supplier<Drift> drifts) {
    this.links = links;
    this.scheduler = scheduler;
    drift = links.network.terminalsChoose() ? drifts.get() : null;
    single = Arrays.stream(links.ofPoint).allMatch(own -> own.length <= 1);
    mbpsByCarrier = new double[links.network.carrierCount()];
    useByCarrier = Vectors.of(mbpsByCarrier.length, c -> 1);
    busyByLink = single ? scheduler.share : new double[links.count()];
    busyByCell =
        single ? scheduler.used : new double[links.parts.length][links.network.cellCount()];
  }

  /** Sums the point's speed by carrier. In each pattern its best link counts. */
  private void gather(int point) {
    Arrays.fill(mbpsByCarrier, 0);
    int[] own = links.ofPoint[point];
    double best = 0;
    for (int i = 0; i < own.length; i++) {
      best = Math.max(best, idleMbps(own[i]));
      if (i + 1 == own.length || links.part[own[i + 1]] != links.part[own[i]]) {
        mbpsByCarrier[links.carrier(own[i])] += best;
        best = 0;
      }
    }
  }

  private double idleMbps(int link) {
    if (drift != null) {
      drift.settle();
    }
    double idle = drift == null ? scheduler.idleShare(link) : drift.idleShare(link);
    return idle > 0 ? idle * links.rateMbps(link) : 0;
  }

  @Override
  public double speedMbps(int point) {
    gather(point);
    return links.network.behaviour().terminalMbps(mbpsByCarrier);
  }

  @Override
  public double sureMbps(int point, double enoughMbps) {
    int[] own = links.ofPoint[point];
    // The last carriers are usually the widest.
    for (int i = own.length - 1; i >= 0; i--) {
      if (idleMbps(own[i]) >= enoughMbps) {
        return enoughMbps;
      }
    }
    return speedMbps(point);
  }

  @Override
  public double[] busyByLink() {
    follow();
    return busyByLink;
  }

  @Override
  public double[][] busyByCell() {
    follow();
    return busyByCell;
  }

  /** The tables first hold the downloads in progress, and then the shares that these keep busy. */
  private void follow() {
    if (single || round == scheduler.round) {
      return;
    }
    round = scheduler.round;
    for (double[] inPart : busyByCell) {
      Arrays.fill(inPart, 0);
    }
    for (int k : links.network.pointOrder().all()) {
      countDownloads(k);
    }
    for (int link = 0; link < busyByLink.length; link++) {
      if (busyByLink[link] > 0) {
        int p = links.part[link];
        busyByLink[link] *= links.parts[p].share() / (1 + busyByCell[p][links.cell[link]]);
      }
    }
    for (int p = 0; p < busyByCell.length; p++) {
      double[] running = busyByCell[p];
      for (int b = 0; b < running.length; b++) {
        running[b] *= links.parts[p].share() / (1 + running[b]);
      }
    }
  }

  private void choose(int point, double[] share) {
    Arrays.fill(useByCarrier, 0);
    for (int link : links.ofPoint[point]) {
      useByCarrier[links.carrier(link)] +=
          share[link] * links.rateMbps(link) / scheduler.demandMbps[point];
    }
    links.network.behaviour().shareOfDownloads(mbpsByCarrier, useByCarrier);
  }

  private void countDownloads(int point) {
    double demandMbps = scheduler.demandMbps[point];
    double running = 0;
    if (demandMbps > 0) {
      gather(point);
      if (drift != null) {
        choose(point, drift.share);
      }
      running = Math.min(PILED_UP, demandMbps / Vectors.dot(useByCarrier, mbpsByCarrier));
    }
    for (int link : links.ofPoint[point]) {
      busyByLink[link] = 0;
      if (running > 0 && links.rateMbps(link) > 0) {
        busyByLink[link] = running * useByCarrier[links.carrier(link)];
        busyByCell[links.part[link]][links.cell[link]] += busyByLink[link];
      }
    }
  }
}
