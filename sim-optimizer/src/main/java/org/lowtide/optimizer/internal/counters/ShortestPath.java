package org.lowtide.optimizer.internal.counters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.Transitions;

/**
 * One cluster's cheapest sequence of awake sets, by label setting (Desrochers and Soumis, 1988). A
 * label is a way to reach a set. It is dropped if another is no dearer and no longer locked. A cell
 * is ordered to wake so early that it is ready when its set begins.
 */
final class ShortestPath {
  /** The order for one cell to wake or to sleep. */
  record Command(long timeMs, int cell, boolean awake) {}

  /**
   * A spell with one set, when each cell that is new in it was ordered to wake, and the spells
   * before.
   */
  private record Spell(long mask, long[] orderedMs, @Nullable Spell before) {}

  /** For each cell it holds the time from which that may switch again, and its switches today. */
  private record Label(double costJ, long[] freeMs, int[] today, Spell spell) {}

  /** A set, and the radios that its cells keep from muting. */
  private record Choice(long mask, long unmuted) {}

  /** No day has this many steps, so such a cap never binds. */
  private static final int UNCAPPED = 100_000_000;

  private final Cluster cluster;
  private final Transitions transitions;
  private final PlanCosts costs;
  private final long pinned;
  private final long longestLeadMs;
  private final boolean capped;
  private List<Label> labels = List.of();
  private long failed;

  /** By cell, when it was last out of service. */
  private final long[] repairedMs;

  ShortestPath(Cluster cluster, PlanCosts costs) {
    this.cluster = cluster;
    this.costs = costs;
    RadioNetwork network = costs.network();
    transitions = new Transitions(network);
    pinned =
        cluster.mask(Sets.of(Arrays.stream(cluster.cells).filter(transitions::isPinned).toArray()));
    longestLeadMs =
        Arrays.stream(cluster.cells)
            .mapToLong(b -> transitions.leadMs(b, network.radio(b) >= 0))
            .max()
            .orElse(0);
    capped =
        Arrays.stream(cluster.cells)
            .anyMatch(b -> transitions.mostSwitchesBeforeSleep(b) < UNCAPPED);
    repairedMs = new long[cluster.cells.length];
  }

  /** Returns each acceptable set's power, with its cells muted as is best for this slot alone. */
  private Map<Long, Double> choices(Slot slot) {
    Map<Choice, Double> choices = Map.of(new Choice(0, 0), 0.0);
    for (int sector = 0; sector < cluster.points.length; sector++) {
      Map<Choice, Double> before = choices;
      Map<Choice, Double> after = new LinkedHashMap<>();
      cluster.options(
          sector,
          slot.moments(),
          ~failed,
          pinned & ~failed,
          (mask, muted, costW) ->
              before.forEach(
                  (rest, restW) ->
                      after.merge(
                          new Choice(
                              rest.mask | mask, rest.unmuted | cluster.unmutedRadios(mask, muted)),
                          restW + costW,
                          Math::min)));
      choices = after;
    }
    Map<Long, Double> bySet = new LinkedHashMap<>();
    choices.forEach(
        (own, costW) ->
            bySet.merge(
                own.mask,
                costW + cluster.radiosW(costs, cluster.radiosOf(own.mask), own.unmuted),
                Math::min));
    return bySet;
  }

  /** Goes on by one slot. The first set is free, as in every run. */
  void extend(Slot slot) {
    failed = cluster.mask(slot.failed());
    labels = labels.stream().map(label -> carriedInto(slot, label)).toList();
    List<Label> next = new ArrayList<>();
    for (Map.Entry<Long, Double> choice : choices(slot).entrySet()) {
      double ownJ = choice.getValue() * (slot.toMs() - slot.fromMs()) / 1000;
      List<Label> ofSet = new ArrayList<>();
      if (slot.fromMs() == 0) {
        long[] zeros = new long[cluster.cells.length];
        ofSet.add(
            new Label(
                ownJ,
                zeros,
                new int[capped ? zeros.length : 0],
                new Spell(choice.getKey(), zeros, null)));
      }
      for (Label label : labels) {
        Label reached = switched(label, choice.getKey(), slot.fromMs(), ownJ);
        if (reached != null) {
          keep(ofSet, reached, slot.toMs());
        }
      }
      next.addAll(ofSet);
    }
    labels = pruned(next, slot.toMs());
    forEachBit(failed, i -> repairedMs[i] = slot.toMs());
  }

  private static void forEachBit(long mask, IntConsumer action) {
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      action.accept(Long.numberOfTrailingZeros(rest));
    }
  }

  /** A failure is no switch, and ends a lock. A new day has all of its switches. */
  private Label carriedInto(Slot slot, Label label) {
    long[] freeMs = failed == 0 ? label.freeMs : label.freeMs.clone();
    forEachBit(failed, i -> freeMs[i] = 0);
    return new Label(
        label.costJ,
        freeMs,
        slot.newDay() ? new int[label.today.length] : label.today,
        label.spell);
  }

  /**
   * Returns the label after going to a set and spending its energy; nothing if a lock or the cap
   * forbids that.
   */
  private @Nullable Label switched(Label label, long mask, long nowMs, double ownJ) {
    if (label.spell.mask == mask) {
      return new Label(label.costJ + ownJ, label.freeMs, label.today, label.spell);
    }
    long from = label.spell.mask & ~failed;
    long[] orderedMs = orderTimes(from, mask, nowMs);
    long[] freeMs = label.freeMs.clone();
    int[] today = label.today.clone();
    for (long rest = from ^ mask; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      boolean wakes = (mask >> i & 1) != 0;
      boolean spent = capped && today[i]++ > transitions.mostSwitchesBeforeSleep(cluster.cells[i]);
      if (orderedMs[i] < freeMs[i] || (spent && !wakes)) {
        return null;
      }
      freeMs[i] = orderedMs[i] + transitions.lockMs(cluster.cells[i], wakes);
    }
    double costJ = label.costJ + switchJ(from, mask, orderedMs, nowMs) + ownJ;
    return new Label(costJ, freeMs, today, new Spell(mask, orderedMs, label.spell));
  }

  /**
   * Returns when each cell that changes gets its order. None wakes before the start, or before its
   * repair.
   */
  private long[] orderTimes(long from, long to, long nowMs) {
    long[] orderedMs = new long[cluster.cells.length];
    Arrays.fill(orderedMs, nowMs);
    long dormant = ~cluster.radiosOf(from);
    forEachBit(
        to & ~from,
        i -> {
          long leadMs =
              transitions.leadMs(cluster.cells[i], (cluster.radiosOf(1L << i) & dormant) != 0);
          orderedMs[i] = Math.max(repairedMs[i], nowMs - leadMs);
        });
    return orderedMs;
  }

  /**
   * Returns the energy of the switches, and what hardware draws beyond its sleep power while it
   * wakes.
   */
  private double switchJ(long from, long to, long[] orderedMs, long nowMs) {
    double joules = 0;
    for (long rest = from ^ to; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      int cell = cluster.cells[i];
      joules += transitions.cellEnergyJ(cell) + costs.cellW()[cell] * (nowMs - orderedMs[i]) / 1000;
    }
    for (long rest = cluster.radiosOf(from) ^ cluster.radiosOf(to); rest != 0; rest &= rest - 1) {
      long firstMs = nowMs;
      for (int i = 0; longestLeadMs > 0 && i < orderedMs.length; i++) {
        if (cluster.radiosOf(1L << i) == Long.lowestOneBit(rest)) {
          firstMs = Math.min(firstMs, orderedMs[i]);
        }
      }
      int radio = cluster.radios[Long.numberOfTrailingZeros(rest)];
      joules += transitions.radioEnergyJ(radio) + costs.radioW()[radio] * (nowMs - firstMs) / 1000;
    }
    return joules;
  }

  /**
   * A set that the cheapest one can switch to for less is of no use, if the switch binds nothing
   * later.
   */
  private List<Label> pruned(List<Label> all, long nowMs) {
    boolean free =
        !capped
            && longestLeadMs == 0
            && failed == 0
            && Arrays.stream(cluster.cells)
                .allMatch(b -> transitions.lockMs(b, true) + transitions.lockMs(b, false) == 0);
    if (free) {
      Label best = cheapest(all);
      long from = best.spell.mask;
      all.removeIf(
          label ->
              label.spell.mask != from
                  && best.costJ
                          + switchJ(
                              from,
                              label.spell.mask,
                              orderTimes(from, label.spell.mask, nowMs),
                              nowMs)
                      <= label.costJ);
    }
    return all;
  }

  private void keep(List<Label> ofOneSet, Label label, long nextMs) {
    for (Label other : ofOneSet) {
      if (dominates(other, label, nextMs)) {
        return;
      }
    }
    ofOneSet.removeIf(other -> dominates(label, other, nextMs));
    ofOneSet.add(label);
  }

  private boolean dominates(Label one, Label other, long nextMs) {
    for (int i = 0; i < one.freeMs.length && one.costJ <= other.costJ; i++) {
      if (one.freeMs[i] > Math.max(nextMs - longestLeadMs, other.freeMs[i])) {
        return false;
      }
    }
    return one.costJ <= other.costJ
        && IntStream.range(0, one.today.length).allMatch(i -> one.today[i] <= other.today[i]);
  }

  private static Label cheapest(List<Label> all) {
    return Collections.min(all, Comparator.comparingDouble(Label::costJ));
  }

  /**
   * Returns the commands of the cheapest sequence, in their order for each cell. All cells begin
   * asleep.
   */
  List<Command> commands() {
    List<Command> commands = new ArrayList<>();
    for (Spell spell = cheapest(labels).spell; spell != null; spell = spell.before) {
      Spell own = spell;
      forEachBit(
          own.mask ^ (own.before == null ? 0 : own.before.mask),
          i ->
              commands.add(
                  new Command(own.orderedMs[i], cluster.cells[i], (own.mask >> i & 1) != 0)));
    }
    Collections.reverse(commands);
    return commands;
  }
}
