package org.lowtide.app.internal.results;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.lowtide.app.internal.scenario.Prices;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.text.Json;
import org.lowtide.core.Network;
import org.lowtide.core.PlanResult;
import org.lowtide.core.StepResult;
import org.lowtide.core.internal.engine.Sampled;
import org.lowtide.importing.internal.calibration.Doubt;

/** All that is kept of one strategy while a run goes on. Its size does not grow with the run. */
public final class StrategyTotals {
  public final String name;

  /** Whether it decides with knowledge of the traffic to come. */
  public final boolean nonCausal;

  public final Tally run;

  /** Where downloads are simulated: the formula's sums, and those that give the sampling error. */
  private final Tally formula;

  final Jackknife replicas = new Jackknife();
  private final Network network;
  private final DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
  private final Map<String, Integer> stopReasons = new TreeMap<>();
  private final Prices prices;
  private final Map<Account, Bill> bills = new EnumMap<>(Account.class);
  private int steps;
  private Tally period;
  private Throughputs lastThroughputs = new Throughputs();
  double leastCoveredRatio = 1;
  int unsettledSteps;
  private double forecastErrorMbit;
  private double forecastErrorBaseMbit;
  private double worstPeriodUnmetRatio;
  private long worstPeriodMs;
  private int plans;
  private int replans;
  private int infeasiblePlans;
  private double planningSeconds;
  private double lastGap = Double.NaN;

  StrategyTotals(String name, Scenario scenario, List<Doubt> doubts) {
    this.name = name;
    prices = scenario.prices();
    Stream.of(Account.values()).forEach(account -> bills.put(account, new Bill(doubts)));
    network = scenario.network();
    nonCausal = Foresight.isNonCausal(scenario, name);
    run = new Tally(network);
    formula = new Tally(network);
    period = new Tally(network);
  }

  /** Returns the share of a plan's cost that a better plan might save, or NaN if unknown. */
  public static double gap(PlanResult result) {
    OptionalDouble bound = result.plan().lowerBoundW();
    return bound.isEmpty()
        ? Double.NaN
        : Tally.share(result.costW() - bound.getAsDouble(), result.costW());
  }

  void add(PlanResult result) {
    plans++;
    replans += result.trigger().equals("period") ? 0 : 1;
    infeasiblePlans += result.feasible() ? 0 : 1;
    planningSeconds += result.planningSeconds();
    stopReasons.merge(result.plan().stopReason(), 1, Integer::sum);
    lastGap = gap(result);
    if (!Double.isNaN(lastGap)) {
      gaps.accept(lastGap);
    }
  }

  void add(StepResult step) {
    lastThroughputs = Throughputs.of(step, network.pointCount());
    run.add(step, lastThroughputs);
    period.add(step, lastThroughputs);
    ((Sampled) step)
        .beside()
        .ifPresent(
            own -> {
              formula.add(own.formula(), Throughputs.of(own.formula(), network.pointCount()));
              replicas.add(own.replicas(), step.seconds());
            });
    unsettledSteps += step.settled() ? 0 : 1;
    bills.forEach((account, bill) -> bill.add(step, account.perKwh(prices, steps)));
    steps++;
    leastCoveredRatio = Math.min(leastCoveredRatio, step.coveredAreaRatio());
  }

  /** Returns a figure by the formula, where downloads are simulated; else NaN. */
  double byFormula(StepFigure figure) {
    return formula.seconds > 0 ? figure.over(formula).doubleValue() : Double.NaN;
  }

  /** Returns a figure's sampling error, given its value without each slice; NaN by the formula. */
  double error(IntToDoubleFunction without) {
    return formula.seconds > 0 ? Jackknife.error(without) : Double.NaN;
  }

  double errorOverOffered(double[] sums) {
    return error(i -> sums[i] / run.offeredMbit);
  }

  /**
   * Returns the share by which too few files have lifted the mean speed, about; NaN by the formula.
   */
  double speedBiasRatio() {
    double mbps = run.throughputs.meanMbps();
    return formula.seconds > 0
        ? Jackknife.bias(mbps, i -> replicas.speedMbit[i] / run.offeredMbit) / mbps
        : Double.NaN;
  }

  Bill bill(Account account) {
    return Objects.requireNonNull(bills.get(account));
  }

  /** Returns the total so far; NaN in an account without prices. */
  double total(Account account) {
    return Double.isNaN(account.perKwh(prices, 0)) ? Double.NaN : bill(account).total;
  }

  /** Returns the user throughputs of the latest step. */
  public Throughputs lastThroughputs() {
    return lastThroughputs;
  }

  /** Returns the sums of the period that began at the given time, and starts the next. */
  Tally closePeriod(long startMs) {
    Tally closed = period;
    period = new Tally(network);
    forecastErrorMbit += closed.forecastErrorMbit();
    forecastErrorBaseMbit += closed.offeredMbit;
    if (closed.unmetRatio() > worstPeriodUnmetRatio) {
      worstPeriodUnmetRatio = closed.unmetRatio();
      worstPeriodMs = startMs;
    }
    return closed;
  }

  /** Returns the forecasts' absolute error over the demand, across points and finished periods. */
  public double forecastErrorRatio() {
    return Tally.share(forecastErrorMbit, forecastErrorBaseMbit);
  }

  public double worstPeriodUnmetRatio() {
    return worstPeriodUnmetRatio;
  }

  long worstPeriodMs() {
    return worstPeriodMs;
  }

  public int infeasiblePlans() {
    return infeasiblePlans;
  }

  public double planningSeconds() {
    return planningSeconds;
  }

  public double lastGap() {
    return lastGap;
  }

  ObjectNode planning() {
    boolean bounded = gaps.getCount() > 0;
    return Json.object()
        .put("plans", plans)
        .put("replans", replans)
        .put("infeasible_plans", infeasiblePlans)
        .put("mean_gap_ratio", bounded ? gaps.getAverage() : null)
        .put("max_gap_ratio", bounded ? gaps.getMax() : null)
        .putPOJO("stop_reasons", stopReasons);
  }
}
