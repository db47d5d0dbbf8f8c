package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.problem.Units;

/**
 * Local search over the awake sets of an uncoordinated network, on estimated rates. It adds, drops
 * and swaps cells and whole radios, and goes on from one period's set to the next.
 */
final class SleepSearch {
  /**
   * A cell's interference follows its load in steps of this share of its power, which moves a rate
   * by little.
   */
  private static final double TOLERANCE = 2e-3;

  /**
   * A move must gain this share of the dearest unit's cost, which is more than that tolerance can
   * feign.
   */
  private static final double LEAST_GAIN = 2e-4;

  /**
   * A Mbit/s that is short costs this many times the dearest unit, so service always comes first.
   */
  private static final double PENALTY = 1000;

  /** The sleeping neighbours that are tried in place of a unit that cannot simply be dropped. */
  private static final int SWAPS = 4;

  /** The most neighbours that are woken one after another to make up for a drop. */
  private static final int HELPERS = 4;

  /** A trial is given up once its loss exceeds this share of what the change in load is worth. */
  private static final double ECHO = 0.6;

  private final RadioNetwork network;
  private final Units units;
  private final UniformRandomProvider random;
  private LoadBalance current;
  private LoadBalance trial;
  private Problem problem;
  private double maxLoad = 1;
  private double scaleW = 1;
  private double costW;
  private boolean started;

  SleepSearch(Uncoordinated model, Supplier<FullReuseRates> rates, UniformRandomProvider random) {

    this.random = random;
    network = model.network();
    units = new Units(network);
    problem = Problem.idle(network);
    current = model.open(rates.get(), problem.demandMbps());
    trial = model.open(rates.get(), problem.demandMbps());
  }

  BitSet awake() {
    return current.awake();
  }

  /** Goes on from another set. */
  void adopt(BitSet awake) {
    current.switchTo(awake);
  }

  /** Searches until no move gains, or the effort is spent. */
  StopReason improve(Problem posed, double limit, Effort effort) {
    problem = posed;
    scaleW =
        Math.max(
            1,
            IntStream.range(0, network.cellCount())
                .mapToDouble(
                    b -> Math.abs(posed.costs().marginalW(b, new BitSet())) + posed.loadCostW()[b])
                .max()
                .orElseThrow());
    pose(posed.completed(started ? awake() : posed.allowed()), posed.demandMbps(), limit);
    started = true;
    serve();
    for (boolean swapping = false; ; ) {
      boolean gained = false;
      BitSet awake = awake();
      for (int unit :
          Vectors.descending(units.within(awake), u -> dropScore(units.cells(u, awake)))) {
        if (effort.reached().isPresent()) {
          return effort.reached().orElseThrow();
        }
        gained |= drop(units.cells(unit, awake()), swapping, effort);
      }
      for (int unit : ArraySampler.shuffle(random, units.within(sleepers()))) {
        if (effort.reached().isPresent()) {
          return effort.reached().orElseThrow();
        }
        effort.spend(1);
        gained |= tryWaking(units.cells(unit, sleepers()));
      }
      // Swaps cost several moves each, so they wait until plain moves have run out.
      if (!gained && swapping) {
        return StopReason.CONVERGED;
      }
      swapping |= !gained;
    }
  }

  /**
   * Mends shortfalls that true rates show, after scaling each point's demand by the estimate's
   * error.
   */
  void repair(LoadBalance truth, double[] demandMbps, double caution, double limit) {
    pose(awake(), demandMbps, limit);
    pose(
        awake(),
        Vectors.of(
            demandMbps.length,
            k ->
                caution
                    * demandMbps[k]
                    * (truth.sharedMbps(k) > 0
                        ? Math.max(0.5, Math.min(2, current.sharedMbps(k) / truth.sharedMbps(k)))
                        : 1)),
        limit);
    serve();
  }

  private void pose(BitSet awake, double[] demandMbps, double limit) {
    maxLoad = limit;
    current.setDemand(demandMbps);
    current.restart(awake);
    current.settle(TOLERANCE, () -> false);
    costW = cost(current);
  }

  private BitSet sleepers() {
    return Sets.minus(problem.allowed(), awake());
  }

  private double shortMbps(LoadBalance balance) {
    return SetJudge.shortMbps(balance, network, maxLoad);
  }

  private double cost(LoadBalance balance) {
    return problem.costs().totalW(balance.attachments().awake(), balance.loads())
        + PENALTY * scaleW * shortMbps(balance);
  }

  /** Dear units that carry little go first. */
  private double dropScore(int[] cells) {
    return (0.8 + 0.4 * random.nextDouble())
        * problem.costs().marginalW(cells, current.attachments().awake())
        / (0.05 + Arrays.stream(cells).mapToDouble(b -> current.loads()[b]).sum());
  }

  /** Wakes helpers while they lessen a shortfall. No limit on effort stops this. */
  private void serve() {
    for (boolean gained = true; gained && shortMbps(current) > 0; ) {
      gained = false;
      for (int unit : helpers(current, strained(current), sleepers(), Integer.MAX_VALUE)) {
        gained |= shortMbps(current) > 0 && tryWaking(units.cells(unit, sleepers()));
      }
    }
  }

  /** Returns the points that are short, or on a cell past the limit. */
  private int[] strained(LoadBalance balance) {
    return IntStream.range(0, network.pointCount())
        .filter(
            k ->
                balance.isShort(k)
                    || IntStream.range(0, network.carrierCount())
                        .map(c -> balance.attachments().cell(c, k))
                        .anyMatch(b -> b >= 0 && balance.offeredLoad(b) > maxLoad))
        .toArray();
  }

  /** Returns the sleeping units that would offer these points most for their cost, best first. */
  private int[] helpers(LoadBalance balance, int[] points, BitSet sleepers, int count) {
    double[] relief = new double[network.cellCount()];
    for (int k : points) {
      double need = Math.min(1, balance.need(k));
      for (int b = sleepers.nextSetBit(0); b >= 0 && need > 0; b = sleepers.nextSetBit(b + 1)) {
        if (balance.attachments().attracts(b, k)) {
          double mbps =
              network.channel(network.carrier(b)).link().mbpsPerNat()
                  * Math.log1p(balance.attachments().sinr(k, b));
          relief[b] += need * mbps / (mbps + balance.sharedMbps(k));
        }
      }
    }
    BitSet awake = balance.attachments().awake();
    int[] near = units.of(sleepers.stream().filter(b -> relief[b] > 0).toArray(), sleepers);
    return Vectors.best(
        near,
        count,
        unit -> {
          int[] cells = units.cells(unit, sleepers);
          return Arrays.stream(cells).mapToDouble(b -> relief[b]).sum()
              / (0.05 * scaleW + Math.max(0, problem.costs().marginalW(cells, awake)));
        });
  }

  private boolean tryWaking(int[] cells) {
    return cells.length > 0 && accept(evaluate(Sets.union(awake(), Sets.of(cells))));
  }

  private boolean drop(int[] cells, boolean swapping, Effort effort) {
    if (cells.length == 0 || Sets.any(cells, problem.required())) {
      return false;
    }
    BitSet without = problem.completed(Sets.minus(awake(), Sets.of(cells)), cells);
    if (Sets.any(cells, without)) {
      return false;
    }
    effort.spend(1);
    if (accept(evaluate(without))) {
      return true;
    }
    if (!swapping) {
      return false;
    }
    BitSet others = Sets.minus(sleepers(), without);
    int[] orphans =
        IntStream.range(0, network.pointCount())
            .filter(
                k ->
                    Arrays.stream(cells)
                        .anyMatch(b -> current.attachments().cell(network.carrier(b), k) == b))
            .toArray();
    int[] candidates = helpers(trial, orphans, others, SWAPS);
    for (int unit : candidates) {
      effort.spend(1);
      if (accept(evaluate(Sets.union(without, Sets.of(units.cells(unit, others)))))) {
        return true;
      }
    }
    return candidates.length > 0 && replaceBySeveral(without, others, effort);
  }

  /**
   * Wakes helpers one after another, for as long as the whole may still cost less than the present
   * set.
   */
  private boolean replaceBySeveral(BitSet without, BitSet others, Effort effort) {
    BitSet set = without;
    evaluate(set);
    for (int i = 0; i < HELPERS && shortMbps(trial) > shortMbps(current); i++) {
      BitSet sleepers = Sets.minus(others, set);
      int[] next = helpers(trial, strained(trial), sleepers, 1);
      set = next.length == 0 ? set : Sets.union(set, Sets.of(units.cells(next[0], sleepers)));
      if (next.length == 0 || problem.costs().idleW(set) >= costW) {
        return false;
      }
      effort.spend(1);
      if (accept(evaluate(set))) {
        return true;
      }
    }
    return false;
  }

  private double evaluate(BitSet awake) {
    trial.copyFrom(current);
    trial.switchTo(awake);
    double idleChangeW =
        problem.costs().idleW(awake) - problem.costs().idleW(current.attachments().awake());
    // Later rounds only echo the first one's change in load, and more faintly.
    trial.settle(
        TOLERANCE,
        () -> {
          double changeW = cost(trial) - costW;
          return changeW > ECHO * Math.abs(changeW - idleChangeW);
        });
    return cost(trial);
  }

  private boolean accept(double trialW) {
    // Where a shortfall cannot be mended, the tolerance blurs its size, and must not decide.
    double changeMbps = shortMbps(trial) - shortMbps(current);
    double blurW =
        Math.abs(changeMbps) < TOLERANCE * shortMbps(current) ? PENALTY * scaleW * changeMbps : 0;
    if (trialW - blurW >= costW - LEAST_GAIN * scaleW) {
      return false;
    }
    LoadBalance old = current;
    current = trial;
    trial = old;
    costW = trialW;
    return true;
  }
}
