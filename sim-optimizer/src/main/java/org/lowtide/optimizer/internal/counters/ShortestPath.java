package org.lowtide.optimizer.internal.counters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One cluster's cheapest sequence of awake sets, by label setting (Desrochers and Soumis, 1988). A
 * label is a way to reach a set. It is dropped if another is no dearer and no longer locked.
 */
final class ShortestPath {
  /**
   * What a switch costs when it is spread over a step, how many steps it locks a cell for, and
   * after how many switches in a day a cell may still sleep.
   */
  record Switches(
      double[] cellUpW,
      double[] cellDownW,
      double[] radioUpW,
      double[] radioDownW,
      int[] awakeSteps,
      int[] asleepSteps,
      int[] mostBeforeSleep) {}

  /** A spell with one set, and those before it. */
  private record Spell(long mask, int fromStep, @Nullable Spell before) {}

  /**
   * For each cell it holds the first step in which that may switch again, and its switches today.
   */
  private record Label(double costW, int[] freeFrom, int[] today, Spell spell) {}

  private record Choice(long mask, double costW) {}

  /** A day has fewer steps than this, so such a cap never binds. */
  private static final int UNCAPPED = 100_000_000;

  private final Cluster cluster;
  private final Switches switches;
  private final long required;
  private final boolean locking;
  private final boolean capped;
  private List<Label> labels = List.of();

  ShortestPath(Cluster cluster, Switches switches, BitSet pinned) {
    this.cluster = cluster;
    this.switches = switches;
    required = cluster.mask(pinned);
    locking =
        Arrays.stream(cluster.cells)
            .anyMatch(b -> switches.awakeSteps[b] > 1 || switches.asleepSteps[b] > 1);
    capped = Arrays.stream(cluster.cells).anyMatch(b -> switches.mostBeforeSleep[b] < UNCAPPED);
  }

  private List<Choice> choices(Cluster.Moment moment) {
    List<Choice> choices = List.of(new Choice(0, 0));
    for (int sector = 0; sector < cluster.points.length; sector++) {
      List<Choice> before = choices;
      List<Choice> after = new ArrayList<>();
      cluster.options(
          sector,
          moment,
          -1,
          required,
          (mask, costW) ->
              before.forEach(rest -> after.add(new Choice(rest.mask | mask, rest.costW + costW))));
      choices = after;
    }
    return choices;
  }

  private double switchW(long from, long to) {
    if (from == to) {
      return 0;
    }
    long before = cluster.radiosOf(from);
    long after = cluster.radiosOf(to);
    return Cluster.sum(switches.cellUpW, cluster.cells, to & ~from)
        + Cluster.sum(switches.cellDownW, cluster.cells, from & ~to)
        + Cluster.sum(switches.radioUpW, cluster.radios, after & ~before)
        + Cluster.sum(switches.radioDownW, cluster.radios, before & ~after);
  }

  /** Goes on by one step. The first set is free, as in every run. */
  void extend(int step, Cluster.Moment moment, boolean newDay) {
    if (newDay) {
      labels.replaceAll(
          own -> new Label(own.costW, own.freeFrom, new int[own.today.length], own.spell));
    }
    List<Label> next = new ArrayList<>();
    for (Choice choice : choices(moment)) {
      double ownW =
          choice.costW
              + Cluster.sum(moment.costs().radioW(), cluster.radios, cluster.radiosOf(choice.mask));
      int first = next.size();
      if (step == 0) {
        next.add(
            new Label(
                ownW,
                new int[locking ? cluster.cells.length : 0],
                new int[capped ? cluster.cells.length : 0],
                new Spell(choice.mask, 0, null)));
      }
      for (Label label : labels) {
        int[] freeFrom = locks(label, choice.mask, step);
        int[] today = counted(label, choice.mask);
        if (freeFrom != null && today != null) {
          keep(
              next.subList(first, next.size()),
              new Label(
                  label.costW + switchW(label.spell.mask, choice.mask) + ownW,
                  freeFrom,
                  today,
                  label.spell.mask == choice.mask
                      ? label.spell
                      : new Spell(choice.mask, step, label.spell)),
              step);
        }
      }
    }
    labels = next;
    prune();
  }

  /** Without locks, a set that the cheapest one can switch to for less is of no use. */
  private void prune() {
    if (!locking && !capped) {
      Label best = cheapest();
      labels.removeIf(
          label ->
              label.spell.mask != best.spell.mask
                  && best.costW + switchW(best.spell.mask, label.spell.mask) <= label.costW);
    }
  }

  /** Returns the locks after going to a set; nothing if a lock forbids that. */
  private int @Nullable [] locks(Label label, long mask, int step) {
    long changed = locking ? label.spell.mask ^ mask : 0;
    for (long rest = changed; rest != 0; rest &= rest - 1) {
      if (label.freeFrom[Long.numberOfTrailingZeros(rest)] > step) {
        return null;
      }
    }
    int[] freeFrom = changed == 0 ? label.freeFrom : label.freeFrom.clone();
    for (long rest = changed; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      freeFrom[i] =
          step
              + ((mask >> i & 1) != 0 ? switches.awakeSteps : switches.asleepSteps)
                  [cluster.cells[i]];
    }
    return freeFrom;
  }

  /** Returns the day's switches after going to a set; nothing if the cap forbids that. */
  private int @Nullable [] counted(Label label, long mask) {
    long changed = capped ? label.spell.mask ^ mask : 0;
    int[] today = changed == 0 ? label.today : label.today.clone();
    for (long rest = changed; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      boolean sleeps = (mask >> i & 1) == 0;
      if (sleeps && today[i] > switches.mostBeforeSleep[cluster.cells[i]]) {
        return null;
      }
      today[i]++;
    }
    return today;
  }

  private static void keep(List<Label> ofOneSet, Label label, int step) {
    for (Label other : ofOneSet) {
      if (dominates(other, label, step)) {
        return;
      }
    }
    ofOneSet.removeIf(other -> dominates(label, other, step));
    ofOneSet.add(label);
  }

  private static boolean dominates(Label one, Label other, int step) {
    for (int i = 0; i < one.freeFrom.length && one.costW <= other.costW; i++) {
      if (one.freeFrom[i] > Math.max(step + 1, other.freeFrom[i])) {
        return false;
      }
    }
    return one.costW <= other.costW
        && IntStream.range(0, one.today.length).allMatch(i -> one.today[i] <= other.today[i]);
  }

  private Label cheapest() {
    return Collections.min(labels, Comparator.comparingDouble(Label::costW));
  }

  /** Adds the cluster's awake cells to each step's set. */
  void addTo(List<BitSet> byStep) {
    int end = byStep.size();
    for (Spell spell = cheapest().spell; spell != null; spell = spell.before) {
      for (int step = spell.fromStep; step < end; step++) {
        cluster.addTo(byStep.get(step), spell.mask);
      }
      end = spell.fromStep;
    }
  }
}
