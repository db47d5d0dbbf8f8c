package org.lowtide.optimizer.internal.slots;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;

/**
 * One cell's best use of the slots, given all the others. It transmits in a slot if its points gain
 * more than its interference costs the others' points, all at their prices. This is interference
 * pricing (Huang, Berry and Honig, 2006), with the power either on or off. Under load coupling the
 * same price falls on each unit of load.
 */
final class BestResponse {

  /**
   * Judging a flip is the costly part, so a cell takes this many visits to judge all of its slots.
   */
  private static final int FLIP_VISITS = 3;

  /** In a visit, only this many slots look at every point that the cell may serve. */
  private static final int OPEN_SLOTS = 3;

  /** The rise in activity by which its harm is measured. A smaller one is lost in the estimate. */
  private static final double PROBE = 0.05;

  /** Waking a thread pays from this many units times points. */
  private static final long POINTS_PER_HELPER = 50_000;

  private final SlotSchedule schedule;
  private final Neighbourhoods neighbourhoods;
  private final AugmentedLagrangian prices;
  private final WaterFilling filling;
  private final Harm harm;
  private final Workers workers;

  /** Those that judge the wakings of other threads, each with room of its own to work in. */
  private final List<BestResponse> helpers;

  BestResponse(
      SlotSchedule schedule,
      Neighbourhoods neighbourhoods,
      AugmentedLagrangian prices,
      Workers workers) {
    this.schedule = schedule;
    this.neighbourhoods = neighbourhoods;
    this.prices = prices;
    this.workers = workers;
    filling = new WaterFilling(prices, schedule.network().pointCount());
    harm = new Harm(schedule, neighbourhoods, prices);
    helpers =
        Stream.generate(() -> new BestResponse(schedule, neighbourhoods, prices, new Workers(1)))
            .limit(workers.threads() - 1L)
            .toList();
  }

  /**
   * Returns {@link #wakingGain} for each of some units. That changes nothing, so the threads share
   * them out.
   */
  double[] wakingGains(List<int[]> units, double[] loadCost, double[] wantedW) {
    double[] gains = new double[units.size()];
    AtomicInteger next = new AtomicInteger();
    workers.share(
        1 + (int) ((long) gains.length * schedule.network().pointCount() / POINTS_PER_HELPER),
        thread -> {
          BestResponse own = thread == 0 ? this : helpers.get(thread - 1);
          for (int i = next.getAndIncrement(); i < gains.length; i = next.getAndIncrement()) {
            gains[i] = own.wakingGain(units.get(i), loadCost, wantedW[i]);
          }
        });
    return gains;
  }

  /** Lets an awake cell decide again, slot by slot, whether to transmit and whom to serve. */
  void revise(int cell, double loadCost, int firstSlot) {
    int slots = schedule.slotCount();
    int[] own = neighbourhoods.pointsOf(cell);
    for (int i = 0; i < slots; i++) {
      int slot = (firstSlot + i) % slots;
      boolean judged = schedule.framing().cellsChoose() && i <= slots / FLIP_VISITS;
      boolean on = schedule.slot(cell, slot).isOn(cell);
      if (i == OPEN_SLOTS && schedule.framing().cellsChoose()) {
        // The slots so far have seen every candidate, so the rest are shared among those that won
        // any.
        own = schedule.servedPoints(cell);
      }
      if (judged || on) {
        schedule.assign(cell, slot, SlotShares.NONE);
        SlotShares shares = bestShares(cell, slot, own, loadCost);
        schedule.use(cell, slot, !judged || gain(cell, slot, shares, loadCost) > 0, shares);
      }
    }
  }

  /**
   * Returns roughly what sleeping cells would gain by waking, before their fixed cost; or zero once
   * that cannot exceed {@code wantedW}. Their harm is the costly part, so it is taken off slot by
   * slot.
   */
  double wakingGain(int[] cells, double[] loadCost, double wantedW) {
    int slots = schedule.slotCount();
    SlotShares[] selfish = new SlotShares[cells.length * slots];
    double[] gains = new double[selfish.length];
    for (int i = 0; i < gains.length; i++) {
      int cell = cells[i / slots];
      boolean may =
          schedule.framing().cellsChoose() || schedule.framing().members().get(i % slots).get(cell);
      selfish[i] = may ? selfishShares(cell, i % slots, loadCost[cell]) : SlotShares.NONE;
      gains[i] = Math.max(0, worth(selfish[i], loadCost[cell]));
    }
    for (int i : Vectors.best(Vectors.indices(gains.length), gains.length, own -> gains[own])) {
      if (overAllSlots(gains) <= wantedW) {
        return 0;
      }
      int cell = cells[i / slots];
      SlotShares shares =
          schedule.framing().loadCoupled()
              ? bestShares(cell, i % slots, neighbourhoods.pointsOf(cell), loadCost[cell])
              : selfish[i];
      gains[i] = gain(cell, i % slots, shares, loadCost[cell]);
    }
    return overAllSlots(gains);
  }

  /**
   * The slots compete for the same points, so the truth lies between the best gain and their sum.
   */
  private static double overAllSlots(double[] gains) {
    double most = 0;
    double total = 0;
    for (double gain : gains) {
      most = Math.max(most, gain);
      total += gain;
    }
    return Math.sqrt(most * total);
  }

  private SlotShares bestShares(int cell, int slot, int[] points, double loadCost) {
    double bestW = filling.offer(schedule.slot(cell, slot), cell, points, loadCost);
    boolean harms = bestW > 0 && schedule.framing().loadCoupled();
    return filling.fill(harms ? interferencePrice(cell, slot, bestW) : 0, room(slot));
  }

  private double room(int slot) {
    return schedule.framing().maxLoad() * schedule.framing().shares()[slot];
  }

  private SlotShares selfishShares(int cell, int slot, double loadCost) {
    filling.offer(schedule.slot(cell, slot), cell, neighbourhoods.pointsOf(cell), loadCost);
    return filling.fill(0, room(slot));
  }

  /**
   * Returns what one more unit of the cell's load in a slot costs the others' points, or else
   * {@code enough} or more.
   */
  private double interferencePrice(int cell, int slot, double enough) {
    double now = schedule.slot(cell, slot).activity(cell);
    double perLoad = schedule.activityPerLoad(cell, slot) / PROBE;
    return perLoad * harm.of(cell, slot, now + PROBE, now, enough / perLoad);
  }

  /** Returns what shares are worth to their points, beyond the cost of their load. */
  private double worth(SlotShares shares, double loadCost) {
    double worth = -loadCost * shares.load();
    for (int i = 0; i < shares.points().length; i++) {
      worth += prices.worth(shares.points()[i], shares.shares()[i] * shares.ratesMbps()[i], 1);
    }
    return worth;
  }

  /** Returns the worth of transmitting with these shares over keeping silent, or else zero. */
  private double gain(int cell, int slot, SlotShares shares, double loadCost) {
    if (shares.points().length == 0) {
      return 0;
    }
    double gain = worth(shares, loadCost);
    double busy = schedule.activity(cell, slot, true, shares);
    double silent = schedule.isAwake(cell) ? schedule.activity(cell, slot, false, shares) : 0;
    return Math.max(0, gain - harm.of(cell, slot, busy, silent, gain));
  }
}
