package org.lowtide.core.internal.downloads;

import java.util.List;
import java.util.function.IntSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.lowtide.core.internal.EventQueue;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * One copy of a network through which files run, step after step. They arrive as a Poisson process,
 * and those in progress go on into the next state and the next step. A file that has run for a
 * whole step is given up.
 */
final class Lane {
  /** A wiring that holds until a share of the step has passed. */
  record Spell(Wiring wiring, double until) {}

  /** An empty network is filled a slice at a time, while that adds downloads, up to so often. */
  private static final int MOST_WARM_UPS = 2 * Sampling.SLICES;

  /** A finer table finds an arrival's point sooner. */
  private static final double GUIDES_PER_POINT = 16;

  private final RadioNetwork network;
  private final long seed;
  private final int number;
  private final long stepTicks;
  private List<InProgress.Unfinished> unfinished = List.of();
  private boolean warm;

  Lane(RadioNetwork network, long seed, int number, double files) {
    this.network = network;
    this.seed = seed;
    this.number = number;
    stepTicks = (long) (files * InProgress.GAP);
  }

  /** Runs one step, and calls {@code sliceDone} after each of its slices. */
  Counts run(int step, double[] demandMbps, List<Spell> spells, Runnable sliceDone) {
    if (Vectors.sum(demandMbps) == 0) {
      unfinished = List.of();
      warm = false;
      return new Counts(network, spells.size());
    }
    UniformRandomProvider random = Seeds.stream(seed, "warm-up " + number, step);
    for (int i = 0; !warm && i < MOST_WARM_UPS; i++) {
      int before = unfinished.size();
      List<Spell> slice = List.of(new Spell(spells.get(0).wiring, 1.0 / Sampling.SLICES));
      new Pass(demandMbps, random).run(slice, () -> {});
      warm = unfinished.size() <= before;
    }
    warm = true;
    return new Pass(demandMbps, Seeds.stream(seed, "downloads " + number, step))
        .run(spells, sliceDone);
  }

  /** The events from one start of the clock. */
  private final class Pass {
    final EventQueue<InProgress.Kind> queue = new EventQueue<>();
    final ContinuousSampler gaps;
    final IntSupplier points;
    final double totalMbps;
    long nextArrival;

    Pass(double[] demandMbps, UniformRandomProvider random) {
      int[] order = network.pointOrder().all();
      double[] weights = Vectors.of(order.length, i -> demandMbps[order[i]]);
      totalMbps = Vectors.sum(weights);
      gaps = ZigguratSampler.Exponential.of(random, InProgress.GAP);
      var places = GuideTableDiscreteSampler.of(random, weights, GUIDES_PER_POINT);
      points = () -> order[places.sample()];
      nextArrival = (long) gaps.sample();
    }

    Counts run(List<Spell> spells, Runnable sliceDone) {
      Counts counts = new Counts(network, spells.size());
      int slice = 0;
      for (int i = 0; i < spells.size(); i++) {
        InProgress downloads =
            new InProgress(spells.get(i).wiring, queue, totalMbps, rows(counts, i, slice));
        unfinished.forEach(downloads::start);
        downloads.reschedule();
        long end = tick(spells.get(i).until);
        for (; slice + 1 < Sampling.SLICES && endOf(slice) < end; slice++) {
          runUntil(endOf(slice), downloads);
          downloads.countInto(rows(counts, i, slice + 1));
          sliceDone.run();
        }
        runUntil(end, downloads);
        unfinished = downloads.stop();
      }
      sliceDone.run();
      unfinished =
          unfinished.stream()
              .map(
                  file ->
                      new InProgress.Unfinished(
                          file.point(), file.left(), file.deadline() - queue.now()))
              .toList();
      return counts;
    }

    private void runUntil(long end, InProgress downloads) {
      while (nextArrival < end) {
        queue.runUntil(nextArrival);
        downloads.start(new InProgress.Unfinished(points.getAsInt(), 1, nextArrival + stepTicks));
        downloads.reschedule();
        nextArrival += (long) gaps.sample();
      }
      queue.runUntil(end);
    }
  }

  private long tick(double shareOfStep) {
    return (long) (shareOfStep * stepTicks);
  }

  private long endOf(int slice) {
    return tick((slice + 1.0) / Sampling.SLICES);
  }

  private static InProgress.Rows rows(Counts counts, int spell, int slice) {
    return new InProgress.Rows(
        counts.delivered[slice],
        counts.lost[slice],
        counts.running[slice],
        counts.busy[spell][slice],
        counts.sent[spell]);
  }
}
