package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.Score;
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

  /**
   * A move at equal cost must gain this share of speed, which is more than the estimates can feign.
   */
  private static final double LEAST_SPEED_GAIN = 0.01;

  /** The order of drops is shuffled by up to this share, so that later passes try other orders. */
  private static final double JITTER = 0.2;

  /** Added to a load, or to a cost as a share of the dearest, before dividing by it. */
  private static final double SOFTENING = 0.05;

  private final RadioNetwork network;
  private final Units units;
  private final UniformRandomProvider random;
  private UncoordinatedResponse current;
  private UncoordinatedResponse trial;
  private Problem problem;
  private Service service = Service.CARRIED;
  private double scaleW = 1;
  private double costW;

  /** What the present set and the trial cost while they carry nothing. */
  private double idleW;

  private double trialIdleW;

  /** What the present set and the trial lack. Working that out is much of a move's time. */
  private double shortMbps;

  private double trialShortMbps;

  /** The units that have been woken in vain beside the present set. */
  private final BitSet inVain = new BitSet();

  private boolean started;

  SleepSearch(RadioNetwork network, List<RateEstimate> estimates, UniformRandomProvider random) {

    this.random = random;
    this.network = network;
    units = new Units(network);
    problem = Problem.idle(network);
    current = EstimatedRates.response(network, estimates);
    trial = EstimatedRates.response(network, estimates);
  }

  BitSet awake() {
    return current.awake();
  }

  /** Goes on from another set. */
  void adopt(BitSet awake) {
    current.switchTo(awake);
    started = true;
  }

  /** Takes on a period's costs and rules. */
  void pose(Problem posed) {
    problem = posed;
    scaleW =
        Math.max(
            1,
            IntStream.range(0, network.cellCount())
                .mapToDouble(
                    b -> Math.abs(posed.costs().marginalW(b, new BitSet())) + posed.loadCostW()[b])
                .max()
                .orElseThrow());
  }

  /** Searches until no move gains, or the effort is spent. */
  StopReason improve(Problem posed, Service promised, Effort effort) {
    return improve(posed, promised, effort, false);
  }

  /**
   * The same. A search with the effort for only a pass or two must swap at once, or it would never
   * drop a dear cell.
   */
  StopReason improve(Problem posed, Service promised, Effort effort, boolean swapsAtOnce) {
    pose(posed);
    pose(posed.completed(started ? awake() : posed.allowed()), posed.demandMbps(), promised);
    started = true;
    serve();
    for (boolean swapping = swapsAtOnce; ; ) {
      boolean gained = false;
      BitSet awake = awake();
      double[] load = current.scheduledLoads();
      for (int unit :
          Vectors.descending(
              units.within(awake), u -> dropScore(units.cells(u, awake), awake, load))) {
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
        if (!inVain.get(unit)) {
          inVain.set(unit);
          int[] cells = units.cells(unit, sleepers());
          gained |= (shortMbps > 0 || relief().mayPay(current, cells)) && tryWaking(cells);
        }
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
  void repair(Truth truth, double[] demandMbps, double caution, Service promised) {
    pose(awake(), demandMbps, promised);
    pose(
        awake(),
        Vectors.of(demandMbps.length, k -> caution * demandMbps[k] * truth.optimism(current, k)),
        promised);
    if (promised.floors().isPromised()) {
      double[] floors =
          Vectors.of(
              demandMbps.length, k -> truth.correctedFloorMbps(current, k, promised.floors()));
      pose(
          awake(),
          Vectors.of(demandMbps.length, current::demandMbps),
          promised.with(Floors.of(() -> floors)));
    }
    serve();
  }

  private void pose(BitSet awake, double[] demandMbps, Service promised) {
    service = promised;
    current.switchTo(awake);
    current.carry(demandMbps, TOLERANCE);
    shortMbps = service.shortMbps(current);
    idleW = problem.costs().idleW(current.awake());
    costW = cost(current, idleW, shortMbps);
    inVain.clear();
  }

  private Relief relief() {
    return new Relief(units, problem.costs(), SOFTENING * scaleW);
  }

  private BitSet sleepers() {
    return Sets.minus(problem.allowed(), awake());
  }

  private double cost(UncoordinatedResponse response, double ownIdleW, double lackMbps) {
    return ownIdleW
        + problem.costs().ofLoadsW(CellStates.of(new BitSet()), response.loads())
        + PENALTY * scaleW * lackMbps;
  }

  /** Dear units that carry little go first. */
  private double dropScore(int[] cells, BitSet awake, double[] load) {
    double jitter = 1 - JITTER + 2 * JITTER * random.nextDouble();
    double carried = Arrays.stream(cells).mapToDouble(b -> load[b]).sum();
    return jitter * problem.costs().marginalW(cells, awake) / (SOFTENING + carried);
  }

  /** Wakes helpers while they lessen a shortfall. No limit on effort stops this. */
  private void serve() {
    for (boolean gained = true; gained && shortMbps > 0; ) {
      gained = false;
      for (int unit :
          relief().helpers(current, service.strained(current), sleepers(), Integer.MAX_VALUE)) {
        gained |= shortMbps > 0 && tryWaking(units.cells(unit, sleepers()));
      }
    }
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
            .filter(k -> Arrays.stream(cells).anyMatch(b -> current.isAttached(k, b)))
            .toArray();
    int[] candidates = relief().helpers(trial, orphans, others, SWAPS);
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
    for (int i = 0; i < HELPERS && trialShortMbps > shortMbps; i++) {
      BitSet sleepers = Sets.minus(others, set);
      int[] next = relief().helpers(trial, service.strained(trial), sleepers, 1);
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
    trialIdleW = problem.costs().idleW(awake);
    double idleChangeW = trialIdleW - idleW;
    // Later rounds only echo the first one's change in load, and more faintly.
    trial.settle(
        TOLERANCE,
        () -> {
          trialShortMbps = service.shortMbps(trial);
          double changeW = cost(trial, trialIdleW, trialShortMbps) - costW;
          return changeW > ECHO * Math.abs(changeW - idleChangeW);
        });
    return cost(trial, trialIdleW, trialShortMbps);
  }

  private boolean accept(double trialW) {
    // Where a shortfall cannot be mended, the tolerance blurs its size, and must not decide.
    double changeMbps = trialShortMbps - shortMbps;
    double blurW = Math.abs(changeMbps) < TOLERANCE * shortMbps ? PENALTY * scaleW * changeMbps : 0;
    boolean cheaper = trialW - blurW < costW - LEAST_GAIN * scaleW;
    if (!cheaper && !(Score.sameCost(trialW, costW) && isFaster())) {
      return false;
    }
    UncoordinatedResponse old = current;
    current = trial;
    trial = old;
    costW = trialW;
    idleW = trialIdleW;
    inVain.clear();
    shortMbps = trialShortMbps;
    return true;
  }

  private boolean isFaster() {
    return trial.weightedSpeed() > (1 + LEAST_SPEED_GAIN) * current.weightedSpeed();
  }
}
