package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.problem.CarrierCells;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * {@code sleep-only}: chooses the awake cells, and leaves all else to the network. A local search
 * on estimated rates finds a good set at any size. On a small network, every set that could beat it
 * is then tried at true rates.
 */
public final class SleepOnly implements Strategy {
  /** Up to this many cells, trying every set takes about a second at worst. */
  private static final int PROVEN_CELLS = 15;

  /**
   * Rounds of correcting the estimate by true rates. Each asks for a little more where cells are
   * full.
   */
  private static final int CORRECTIONS = 4;

  private static final double CAUTION = 0.01;

  /** Each trial is at true rates, and so takes as long as hundreds of moves. */
  private static final int MOST_TAKEN_BACK = 32;

  private final String name;
  private final Uncoordinated model;
  private final SleepSearch search;
  private final Effort effort;
  private final boolean proving;

  /**
   * Effort is counted in moves of the local search. Without {@code proving}, that search is all.
   */
  public SleepOnly(
      String name,
      Uncoordinated model,
      List<RateEstimate> estimates,
      Effort effort,
      long seed,
      boolean proving) {
    this.proving = proving;
    this.name = name;
    this.model = model;
    this.effort = effort;
    search =
        new SleepSearch(
            model,
            () -> new FullReuseRates.Estimated(model.network(), estimates),
            Seeds.stream(seed, "sleep-only"));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Plan plan(PlanRequest request) {
    Problem problem = Problem.of(request);
    SetJudge judge = new SetJudge(model, problem, request.maxLoad());
    effort.beginPeriod();
    StopReason reason = search.improve(problem, request.maxLoad(), effort);
    judge.offer(search.awake());
    correct(judge, problem.demandMbps(), request.maxLoad(), () -> judge.best().shortMbps() > 0);
    if (problem.hasMargin()) {
      correct(judge, problem.forecastMbps(), 1, () -> judge.best().unmetForecastMbps() > 0);
    }
    if (judge.best().shortMbps() > 0) {
      wakeMore(judge, problem, request.maxLoad());
    }
    if (proving && problem.cellCount() <= PROVEN_CELLS) {
      reason = tryEverySet(problem, judge);
    }
    search.adopt(judge.bestSet());
    return model.plan(judge.bestSet(), request.demandMbps()).withStopReason(reason.word());
  }

  /**
   * While true rates leave a shortfall, scales each point's demand by the estimate's error there,
   * and repairs.
   */
  private void correct(
      SetJudge judge, double[] demandMbps, double maxLoad, BooleanSupplier fallsShort) {
    for (int round = 1; round <= CORRECTIONS && fallsShort.getAsBoolean(); round++) {
      BitSet before = search.awake();
      search.repair(model.balance(before, demandMbps), demandMbps, 1 + round * CAUTION, maxLoad);
      if (!search.awake().equals(before)) {
        judge.offer(search.awake());
      }
    }
  }

  /**
   * The last resort is to wake every cell. If that helps, a few near the trouble may do as well, so
   * ever more of the nearest are tried, and then each of those is taken back on trial.
   */
  private void wakeMore(SetJudge judge, Problem problem, double maxLoad) {
    BitSet tight = judge.bestSet();
    judge.offer(problem.allowed());
    if (judge.bestSet().equals(tight)) {
      return;
    }
    int[] troubled = troubledPoints(tight, problem.demandMbps(), maxLoad);
    int[] nearest =
        Vectors.descending(
            Sets.members(Sets.minus(problem.allowed(), tight)),
            b ->
                Arrays.stream(troubled)
                    .mapToDouble(k -> Math.log1p(model.network().snr(k, b)))
                    .sum());
    for (int count = 1;
        count < nearest.length && judge.bestSet().equals(problem.allowed());
        count += 1 + count / 2) {
      judge.offer(Sets.union(tight, Sets.of(Arrays.copyOf(nearest, count))));
    }
    int[] woken = Sets.within(nearest, judge.bestSet());
    for (int i = Math.min(woken.length, MOST_TAKEN_BACK) - 1; i >= 0; i--) {
      judge.offer(Sets.minus(judge.bestSet(), Sets.of(woken[i])));
    }
  }

  /** Returns the points that are short, or whose strongest cell on a carrier is too full. */
  private int[] troubledPoints(BitSet awake, double[] demandMbps, double maxLoad) {
    RadioNetwork network = model.network();
    LoadBalance truth = model.balance(awake, demandMbps);
    double[] load = truth.loads();
    List<int[]> byCarrier = CarrierCells.of(network, awake);
    return IntStream.range(0, demandMbps.length)
        .filter(
            k ->
                truth.isShort(k)
                    || byCarrier.stream()
                        .mapToInt(cells -> network.strongest(k, cells))
                        .anyMatch(b -> b >= 0 && load[b] > maxLoad))
        .toArray();
  }

  /** Walks the sets in Gray-code order, so that each differs from the last by one cell. */
  private StopReason tryEverySet(Problem problem, SetJudge judge) {
    int[] free = Sets.minus(problem.allowed(), problem.required()).stream().toArray();
    BitSet set = Sets.copy(problem.required());
    for (int count = 0; count < 1 << free.length; count++) {
      if (count > 0) {
        set.flip(free[Integer.numberOfTrailingZeros(count)]);
      }
      if (effort.isOutOfTime()) {
        return StopReason.TIME_LIMIT;
      }
      if (problem.covers(set)) {
        judge.offer(set);
      }
    }
    return StopReason.OPTIMAL;
  }
}
