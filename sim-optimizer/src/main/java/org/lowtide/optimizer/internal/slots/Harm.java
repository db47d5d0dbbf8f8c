package org.lowtide.optimizer.internal.slots;

import org.lowtide.optimizer.internal.pricing.Interference;

/** What a cell's interference costs the points of other cells, at their prices. */
final class Harm {
  /**
   * When a flip is judged, prices respond this much less, since other slots will make up for it.
   */
  private static final double FLIP_RESPONSE = 0.5;

  private final SlotSchedule schedule;
  private final Neighbourhoods neighbourhoods;
  private final AugmentedLagrangian prices;
  private final int[] points;

  Harm(SlotSchedule schedule, Neighbourhoods neighbourhoods, AugmentedLagrangian prices) {
    this.schedule = schedule;
    this.neighbourhoods = neighbourhoods;
    this.prices = prices;
    points = new int[schedule.network().pointCount()];
  }

  /** A cell in a slot, and the two shares of its power that are compared. */
  private record Flip(Interference heard, double now, double busy, double silent) {}

  /**
   * Returns what all points lose if the cell radiates {@code busy} and not {@code silent}, or else
   * {@code enough} or more.
   */
  double of(int cell, int slot, double busy, double silent, double enough) {
    Interference heard = schedule.slot(cell, slot);
    Flip flip = new Flip(heard, heard.activity(cell), busy, silent);
    SlotUsers served = schedule.users(cell, slot);

    double harm = 0;
    for (long[] ring : neighbourhoods.hearers(cell)) {
      int found = served.disturbed(cell, ring, SlotSchedule.FELT, points);
      for (int i = 0; i < found; i++) {
        int k = points[i];
        if (served.links(k) == 1) {
          harm +=
              at(
                  flip,
                  k,
                  heard.snr(k, cell),
                  served.onlyCell(k),
                  served.onlySignal(k),
                  served.onlyShare(k));
        } else {
          harm = withEveryLink(harm, flip, cell, slot, k);
        }
        if (harm >= enough) {
          return harm;
        }
      }
    }
    return harm;
  }

  private double withEveryLink(double before, Flip flip, int cell, int slot, int point) {
    double harm = before;
    for (int other : neighbourhoods.cellsOf(point)) {
      double share =
          schedule.interfere(cell, other) ? schedule.shares(other, slot).shareOf(point) : 0;
      if (share > 0 && flip.heard.disturbs(point, other, cell, SlotSchedule.FELT)) {
        harm +=
            at(
                flip,
                point,
                flip.heard.snr(point, cell),
                other,
                flip.heard.snr(point, other),
                share);
      }
    }
    return harm;
  }

  /** Returns what a point that hears the flip at a level loses of its share of another cell. */
  private double at(Flip flip, int point, double level, int other, double signal, double share) {
    double now = flip.heard.rateAt(point, other, signal, 0, 0, 0);
    double worth = 0;
    if (flip.silent != flip.now) {
      double rate = flip.heard.rateAt(point, other, signal, level, flip.now, flip.silent);
      worth += prices.worth(point, share * (rate - now), FLIP_RESPONSE);
    }
    if (flip.busy != flip.now) {
      double rate = flip.heard.rateAt(point, other, signal, level, flip.now, flip.busy);
      worth -= prices.worth(point, share * (rate - now), FLIP_RESPONSE);
    }
    return worth;
  }
}
