package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Planner;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * {@code sleep-only}: chooses the awake cells and the muted ones, and leaves all else to the
 * network. A local search on estimated rates finds a good set at any size. On a small network,
 * every set that could beat it is then tried at true rates.
 */
public final class SleepOnly implements Planner {

  /** Rounds of correcting the estimate by true rates. Each costs one true response. */
  private static final int CORRECTIONS = 4;

  /**
   * Each round plans for this much more demand, which mends sooner and may wake a cell too many.
   */
  private static final double CAUTION = 0.01;

  /** The most woken cells that are taken back on trial. Each trial costs hundreds of moves. */
  private static final int MOST_TAKEN_BACK = 32;

  private final String name;
  private final RadioNetwork network;
  private final SleepSearch search;
  private final Effort effort;
  private final boolean proving;
  private final Optional<MuteSearch> muting;

  /** How far it goes beyond the local search over sleep. */
  public enum Depth {
    /** No further. */
    LOCAL,
    /** It tries every set of a small network. */
    PROVEN,
    /** That, and it mutes the cells that can. */
    MUTING
  }

  /** Effort is counted in moves of the local search. */
  public SleepOnly(
      String name,
      RadioNetwork network,
      List<RateEstimate> estimates,
      Effort effort,
      long seed,
      Depth depth) {
    proving = depth != Depth.LOCAL;
    muting =
        Optional.of(depth)
            .filter(own -> own == Depth.MUTING && !network.modes().free(Mode.MUTED).isEmpty())
            .map(any -> new MuteSearch(network, estimates));
    this.name = name;
    this.network = network;
    this.effort = effort;
    search = new SleepSearch(network, estimates, Seeds.stream(seed, "sleep-only"));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Plan plan(Request request, long startNanos) {
    Problem problem = Problem.of(request);
    Service service = request.service();
    SetJudge judge = new SetJudge(problem, service);
    effort.beginPeriod(startNanos);
    StopReason reason = search.improve(problem, service, effort);
    judge.offer(search.awake());
    correct(judge, problem.demandMbps(), service, () -> judge.best().shortMbps() > 0);
    if (problem.hasMargin()) {
      correct(
          judge,
          problem.forecastMbps(),
          Service.CARRIED,
          () -> judge.best().unmetForecastMbps() > 0);
    }
    if (judge.best().shortMbps() > 0) {
      wakeMore(judge, problem, service);
    }
    if (proving && problem.cellCount() <= MethodChoice.SLEEP_ONLY_PROVEN_CELLS) {
      reason = tryEverySet(problem, judge, judge::offer);
    }
    search.adopt(judge.bestSet());
    if (muting.isPresent() && effort.isOutOfTime()) {
      reason = StopReason.TIME_LIMIT;
    } else if (muting.isPresent()) {
      muting.get().improve(problem, service, judge);
      boolean provable = reason == StopReason.OPTIMAL && MethodChoice.triesEveryMuting(network);
      reason =
          provable ? tryEveryMuting(problem, service, judge) : reason.and(StopReason.CONVERGED);
    }
    return Plans.ofStates(judge.bestStates()).withStopReason(reason.word());
  }

  /**
   * While true rates leave a shortfall, scales each point's demand by the estimate's error there,
   * and repairs.
   */
  private void correct(
      SetJudge judge, double[] demandMbps, Service service, BooleanSupplier fallsShort) {
    for (int round = 1; round <= CORRECTIONS && fallsShort.getAsBoolean(); round++) {
      BitSet before = search.awake();
      search.repair(
          Truth.of(UncoordinatedResponse.to(network, before, demandMbps)),
          demandMbps,
          1 + round * CAUTION,
          service);
      if (!search.awake().equals(before)) {
        judge.offer(search.awake());
      }
    }
  }

  /**
   * The last resort is to wake every cell. If that helps, a few near the trouble may do as well, so
   * ever more of the nearest are tried, and then each of those is taken back on trial.
   */
  private void wakeMore(SetJudge judge, Problem problem, Service service) {
    BitSet tight = judge.bestSet();
    judge.offer(problem.allowed());
    if (judge.bestSet().equals(tight)) {
      return;
    }
    int[] troubled =
        service.strained(UncoordinatedResponse.to(network, tight, problem.demandMbps()));
    int[] nearest =
        Vectors.descending(
            Sets.members(Sets.minus(problem.allowed(), tight)),
            b -> Arrays.stream(troubled).mapToDouble(k -> Math.log1p(network.snr(k, b))).sum());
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

  private StopReason tryEveryMuting(Problem problem, Service service, SetJudge judge) {
    return tryEverySet(
        problem,
        judge,
        set -> {
          int[] able = Sets.members(Sets.common(set, network.modes().free(Mode.MUTED)));
          BitSet muted = new BitSet();
          for (int count = 1; count < 1 << able.length; count++) {
            muted.flip(able[Integer.numberOfTrailingZeros(count)]);
            CellStates cells = CellStates.of(set).withMuted(muted);
            if (service.covering(cells).equals(cells)) {
              judge.offer(cells);
            }
          }
        });
  }

  /** Walks the sets in Gray-code order, so that each differs from the last by one cell. */
  private StopReason tryEverySet(Problem problem, SetJudge judge, Consumer<BitSet> visitor) {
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
        visitor.accept(set);
      }
    }
    return judge.isCertain() ? StopReason.OPTIMAL : StopReason.CONVERGED;
  }
}
