package org.lowtide.optimizer.internal.city;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.Network;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.ComputedPattern;
import org.lowtide.optimizer.internal.pricing.Field;
import org.lowtide.optimizer.internal.pricing.RateEstimate;

/**
 * A working plan that can be improved one cell at a time, and rolled back. The band is cut into
 * equal slots, each of them a pattern. A cell joins or leaves a slot when that pays at the market's
 * prices, counting the interference that it causes. With a single slot, every awake cell transmits
 * in it.
 */
final class Schedule {
  /** A link is left as it is when a flip changes its interference by less than this. */
  static final double FELT = 0.015;

  /**
   * When a flip is judged, prices respond this much less, since other slots will make up for it.
   */
  private static final double FLIP_RESPONSE = 0.5;

  private static final int FLIP_VISITS = 3;

  final Market market;
  final BitSet awake = new BitSet();

  private final Neighbourhoods neighbourhoods;
  private final Field[] slots;
  private final Grant[][] grants;
  private final double[] load;
  private final Grant.Filler filler;
  private double[] loadCost;

  /** What undoes each change since the mark, oldest first. */
  private final List<Runnable> journal = new ArrayList<>();

  private boolean marked;

  Schedule(Network network, RateEstimate estimate, Neighbourhoods neighbourhoods, int slotCount) {
    this.neighbourhoods = neighbourhoods;
    market = new Market(network.pointCount());
    slots = Stream.generate(() -> new Field(estimate)).limit(slotCount).toArray(Field[]::new);
    grants = new Grant[slotCount][network.cellCount()];
    Arrays.stream(grants).forEach(row -> Arrays.fill(row, Grant.NONE));
    load = new double[network.cellCount()];
    loadCost = new double[network.cellCount()];
    filler = new Grant.Filler(network.pointCount());
  }

  void setLoadCosts(double[] costs) {
    loadCost = costs;
  }

  double load(int cell) {
    return load[cell];
  }

  double loadCostW(double[] costs) {
    return Vectors.dot(load, costs);
  }

  void markServedPoints(int cell, BitSet points) {
    for (Grant[] slot : grants) {
      for (int k : slot[cell].points()) {
        points.set(k);
      }
    }
  }

  /** Remembers the present state, until {@link #keep} or {@link #rollBack}. */
  void mark() {
    marked = true;
    Market.Saved saved = market.save();
    BitSet wasAwake = (BitSet) awake.clone();
    journal.add(
        () -> {
          market.restore(saved);
          awake.clear();
          awake.or(wasAwake);
        });
  }

  void keep() {
    marked = false;
    journal.clear();
  }

  void rollBack() {
    marked = false;
    for (int i = journal.size() - 1; i >= 0; i--) {
      journal.get(i).run();
    }
    journal.clear();
  }

  void setAwake(int cell, boolean wanted) {
    awake.set(cell, wanted);
    for (int slot = 0; slot < slots.length; slot++) {
      if (slots[slot].isOn(cell) ? !wanted : wanted && slots.length == 1) {
        assign(slot, cell, Grant.NONE);
        flip(slot, cell);
      }
    }
  }

  /** Lets an awake cell decide again, slot by slot, whether to transmit and whom to serve. */
  void revise(int cell, int firstSlot) {
    for (int i = 0; i < slots.length; i++) {
      int slot = (firstSlot + i) % slots.length;
      // Judging a flip is the costly part, so each visit does it for some of the slots only.
      boolean judged = i <= slots.length / FLIP_VISITS;
      if (!judged && !slots[slot].isOn(cell)) {
        continue;
      }
      assign(slot, cell, Grant.NONE);
      Grant grant = bestGrant(slot, cell);
      boolean wanted = slots.length == 1 || !judged || gain(slot, cell, grant) > 0;
      if (wanted != slots[slot].isOn(cell)) {
        flip(slot, cell);
      }
      assign(slot, cell, wanted ? grant : Grant.NONE);
    }
  }

  /** Returns roughly what a sleeping cell would gain by waking, before its fixed cost. */
  double promise(int cell) {
    double most = 0;
    double total = 0;
    for (int slot = 0; slot < slots.length; slot++) {
      Grant grant = bestGrant(slot, cell);
      double gain = gain(slot, cell, grant);
      most = Math.max(most, gain);
      total += gain;
    }
    // The slots compete for the same points, so their gains do not simply add up.
    return Math.sqrt(most * total);
  }

  private Grant bestGrant(int slot, int cell) {
    return filler.fill(
        market,
        slots[slot],
        cell,
        neighbourhoods.pointsOf(cell),
        loadCost[cell],
        1.0 / slots.length);
  }

  /** Returns the worth of transmitting with this grant over keeping silent, or else zero. */
  private double gain(int slot, int cell, Grant grant) {
    if (grant.points().length == 0) {
      return 0;
    }
    double gain = -loadCost[cell] * grant.load();
    for (int i = 0; i < grant.points().length; i++) {
      gain += market.worth(grant.points()[i], grant.shares()[i] * grant.ratesMbps()[i], 1);
    }
    // The neighbours come first: they suffer most, and often settle the matter.
    BitSet rest = slots[slot].onAmong(neighbourhoods.withinEarshot(cell));
    int[] neighbours = neighbourhoods.of(cell);
    for (int i = 0; i < neighbours.length && gain > 0; i++) {
      if (rest.get(neighbours[i])) {
        rest.clear(neighbours[i]);
        gain -= harm(slot, cell, neighbours[i]);
      }
    }
    for (int other = rest.nextSetBit(0);
        other >= 0 && gain > 0;
        other = rest.nextSetBit(other + 1)) {
      gain -= harm(slot, cell, other);
    }
    return Math.max(0, gain);
  }

  /** Returns what another cell's points lose in this slot if the cell transmits. */
  private double harm(int slot, int cell, int other) {
    Field field = slots[slot];
    Grant theirs = grants[slot][other];
    double worth = 0;
    for (int i = 0; i < theirs.points().length; i++) {
      int k = theirs.points()[i];
      if (field.disturbs(k, other, cell, FELT)) {
        double change = field.rateAfterFlip(k, other, cell) - field.rateMbps(k, other);
        worth += market.worth(k, theirs.shares()[i] * change, FLIP_RESPONSE);
      }
    }
    return field.isOn(cell) ? worth : -worth;
  }

  private void flip(int slot, int cell) {
    Field field = slots[slot];
    field.flip(cell);
    if (marked) {
      journal.add(() -> field.flip(cell));
    }
    BitSet near = field.onAmong(neighbourhoods.withinEarshot(cell));
    for (int other = near.nextSetBit(0); other >= 0; other = near.nextSetBit(other + 1)) {
      for (int k : grants[slot][other].points()) {
        if (field.disturbs(k, other, cell, FELT)) {
          rerate(slot, other);
          break;
        }
      }
    }
  }

  private void rerate(int slot, int cell) {
    Grant old = grants[slot][cell];
    assign(
        slot,
        cell,
        new Grant(
            old.points(),
            old.shares(),
            Vectors.of(old.points().length, i -> slots[slot].rateMbps(old.points()[i], cell))));
  }

  private void assign(int slot, int cell, Grant grant) {
    Grant old = grants[slot][cell];
    if (old.points().length + grant.points().length == 0) {
      return;
    }
    for (int i = 0; i < old.points().length; i++) {
      market.rateMbps[old.points()[i]] -= old.shares()[i] * old.ratesMbps()[i];
    }
    for (int i = 0; i < grant.points().length; i++) {
      market.rateMbps[grant.points()[i]] += grant.shares()[i] * grant.ratesMbps()[i];
    }
    load[cell] += grant.load() - old.load();
    grants[slot][cell] = grant;
    if (marked) {
      journal.add(() -> assign(slot, cell, old));
    }
  }

  /** Brings every rate up to date with the far flips that it has not felt. */
  void refresh() {
    for (int slot = 0; slot < slots.length; slot++) {
      slots[slot].refresh();
      for (int cell : slots[slot].cells()) {
        rerate(slot, cell);
      }
    }
  }

  /** Returns the slots as patterns with true rates, and their links, as the start of an LP. */
  Allocation allocation(RadioNetwork network) {
    List<Allocation.Part> parts = new ArrayList<>();
    for (int slot = 0; slot < slots.length; slot++) {
      List<Plan.Link> links = new ArrayList<>();
      for (int cell : slots[slot].cells()) {
        Grant grant = grants[slot][cell];
        IntStream.range(0, grant.points().length)
            .forEach(i -> links.add(new Plan.Link(cell, grant.points()[i], grant.shares()[i])));
      }
      parts.add(new Allocation.Part(new ComputedPattern(network, slots[slot].cells()), links));
    }
    return new Allocation(parts);
  }
}
