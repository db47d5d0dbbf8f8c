package org.lowtide.core.internal.response;

import java.util.function.BooleanSupplier;

/**
 * Iterates loads and interference until they agree (Siomina and Yuan, 2012). From zero, and until
 * traffic overflows, loads only rise. Without load coupling the first round is the answer.
 */
final class FixedPoint {
  /**
   * Loads that converge need a few dozen rounds. More rounds only delay the word that they do not.
   */
  private static final int MOST_ROUNDS = 300;

  /**
   * Overflow can make loads swing, and two links swap places in the queue for ever. So from this
   * round on loads move half of the way, and the queue stands.
   */
  private static final int DAMPED_FROM = 40;

  private final Links links;
  private final Scheduler scheduler;
  private final Speeds speeds;

  FixedPoint(Links links, Scheduler scheduler, Speeds speeds) {
    this.speeds = speeds;
    this.links = links;
    this.scheduler = scheduler;
  }

  /** Goes on from the present activities until none would change by more than the tolerance. */
  Settling settle(double[] demandMbps, double tolerance, BooleanSupplier hopeless) {
    scheduler.thawQueue();
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      links.refresh();
      if (round == DAMPED_FROM && scheduler.overflowed) {
        scheduler.freezeQueue();
      }
      scheduler.carry(demandMbps);
      if (hopeless.getAsBoolean()) {
        return Settling.ABANDONED;
      }
      if (!followLoads(tolerance, scheduler.overflowed && round >= DAMPED_FROM ? 0.5 : 1)) {
        return Settling.SETTLED;
      }
    }
    return Settling.UNSETTLED;
  }

  /** Moves each activity a part of the way to what its load causes. Returns whether any moved. */
  private boolean followLoads(double tolerance, double stride) {
    if (!links.network.behaviour().loadCoupled()) {
      return false;
    }
    double[][] busy = speeds.busyByCell();
    boolean moved = false;
    for (int p = 0; p < links.parts.length; p++) {
      Links.Part part = links.parts[p];
      for (int b = part.cells().nextSetBit(0); b >= 0; b = part.cells().nextSetBit(b + 1)) {
        double caused = links.activity(p, Math.min(1, busy[p][b] / part.share()));
        double change = caused - part.rates().activity(b);
        if (Math.abs(change) > tolerance) {
          links.setActivity(p, b, caused - (1 - stride) * change);
          moved = true;
        }
      }
    }
    return moved;
  }
}
