package org.lowtide.optimizer.internal.counters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One cluster's cheapest sequence of awake sets, by label setting (Desrochers and Soumis, 1988). A
 * label is a way to reach a set. It is dropped if another is no dearer and no longer locked.
 */
final class ShortestPath {
  /** What a switch costs when it is spread over a step, and how many steps it locks a cell for. */
  record Switches(
      double[] cellUpW,
      double[] cellDownW,
      double[] radioUpW,
      double[] radioDownW,
      int[] awakeSteps,
      int[] asleepSteps) {}

  /** A spell with one set, and those before it. */
  private record Spell(long mask, int fromStep, @Nullable Spell before) {}

  /** {@code freeFrom} holds, for each cell, the first step in which it may switch again. */
  private record Label(double costW, int[] freeFrom, Spell spell) {}

  private record Choice(long mask, double costW) {}

  private final Cluster cluster;
  private final Switches switches;
  private final long required;
  private final boolean locking;
  private List<Label> labels = List.of();

  ShortestPath(Cluster cluster, Switches switches, BitSet pinned) {
    this.cluster = cluster;
    this.switches = switches;
    required = cluster.mask(pinned);
    locking =
        Arrays.stream(cluster.cells)
            .anyMatch(b -> switches.awakeSteps[b] > 1 || switches.asleepSteps[b] > 1);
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
  void extend(int step, Cluster.Moment moment) {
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
                new Spell(choice.mask, 0, null)));
      }
      for (Label label : labels) {
        int[] freeFrom = locks(label, choice.mask, step);
        if (freeFrom != null) {
          keep(
              next.subList(first, next.size()),
              new Label(
                  label.costW + switchW(label.spell.mask, choice.mask) + ownW,
                  freeFrom,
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
    if (!locking) {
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
    return one.costW <= other.costW;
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
