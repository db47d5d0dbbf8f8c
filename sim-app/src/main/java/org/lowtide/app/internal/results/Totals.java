package org.lowtide.app.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Network;
import org.lowtide.core.Observer;
import org.lowtide.core.PlanResult;
import org.lowtide.core.StepResult;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.importing.internal.calibration.Doubt;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/** Sums a run as it goes, for every strategy. */
public final class Totals implements Observer {
  /** Hears of each period as it ends. */
  @FunctionalInterface
  interface PeriodListener {
    void onPeriod(String strategy, long startMs, Tally period);
  }

  private final Map<String, StrategyTotals> strategies = new LinkedHashMap<>();

  /** Fewer switches than this are no flapping, however short the run. */
  private static final int LEAST_FLAPS = 4;

  /** A mean speed that too few files lift by less than this share gets no warning. */
  private static final double NOTABLE_BIAS = 0.02;

  private final Timeline timeline;
  private final Notes notes;
  private final Network network;
  private final List<Doubt> doubts;
  private final Optional<Agreement> agreement;
  private final String compared;
  private final boolean canMute;
  private int finished;
  private PeriodListener listener = (strategy, startMs, period) -> {};

  public Totals(Scenario scenario) {
    timeline = scenario.timeline();
    notes = scenario.notes();
    network = scenario.network();
    canMute = !scenario.network().modes().able(Mode.MUTED).isEmpty();
    doubts =
        scenario.settings().usesCounters()
            ? Doubt.all(scenario.network(), scenario.calibration(), b -> wasSeenMuted(scenario, b))
            : List.of();
    agreement =
        scenario
            .counters()
            .filter(counters -> scenario.settings().usesCounters())
            .map(counters -> new Agreement(scenario, counters));
    compared =
        scenario.runs(BuiltIn.AS_OPERATED)
            ? BuiltIn.AS_OPERATED.id()
            : scenario.strategies().get(0);
    scenario
        .strategies()
        .forEach(name -> strategies.put(name, new StrategyTotals(name, scenario, doubts)));
  }

  private static boolean wasSeenMuted(Scenario scenario, int cell) {
    return scenario
        .counters()
        .filter(own -> own.states.mutingRecursMs(cell) <= scenario.timeline().epochMs(0))
        .isPresent();
  }

  /** Returns whether any cell can mute. */
  public boolean canMute() {
    return canMute;
  }

  Network network() {
    return network;
  }

  /** Returns the powers that give savings their range; none without counters. */
  List<Doubt> doubts() {
    return doubts;
  }

  /**
   * Returns a strategy's saving with its range; none without such a baseline, or without counters.
   */
  Saving range(StrategyTotals strategy, String baseline, Account account) {
    StrategyTotals base = strategies.get(baseline);
    return base == null || doubts.isEmpty()
        ? Saving.NONE
        : Saving.of(strategy.bill(account), base.bill(account), doubts, network);
  }

  /** Returns what was measured beside what was simulated, where there are counters. */
  public Optional<JsonNode> agreement() {
    return agreement.map(Agreement::describe);
  }

  /**
   * Returns how well the hours were predicted in which cells really slept, where rates are
   * measured.
   */
  public Optional<JsonNode> backtest() {
    return agreement.flatMap(Agreement::backtest);
  }

  /** Returns a strategy's saving against always-on, as a share of hindsight's. */
  double shareOfCeiling(StrategyTotals strategy) {
    StrategyTotals best = strategies.get(BuiltIn.HINDSIGHT.id());
    return best == null
        ? Double.NaN
        : saving(strategy, BuiltIn.ALWAYS_ON.id()) / saving(best, BuiltIn.ALWAYS_ON.id());
  }

  void listen(PeriodListener periodListener) {
    listener = periodListener;
  }

  public List<StrategyTotals> all() {
    return List.copyOf(strategies.values());
  }

  public StrategyTotals of(String strategy) {
    return Objects.requireNonNull(strategies.get(strategy));
  }

  /**
   * Returns the share of a baseline's energy that a strategy saves; NaN if there is no such
   * baseline.
   */
  double saving(StrategyTotals strategy, String baseline) {
    return saving(strategy, baseline, own -> own.run.energyJ());
  }

  double saving(StrategyTotals strategy, String baseline, ToDoubleFunction<StrategyTotals> energy) {
    StrategyTotals base = strategies.get(baseline);
    return base == null || energy.applyAsDouble(base) == 0
        ? Double.NaN
        : 1 - energy.applyAsDouble(strategy) / energy.applyAsDouble(base);
  }

  double formulaSaving(StrategyTotals strategy, String baseline) {
    return saving(strategy, baseline, own -> own.byFormula(StepFigure.ENERGY_KWH));
  }

  double savingError(StrategyTotals strategy, String baseline) {
    return strategy.error(i -> saving(strategy, baseline, own -> own.replicas.energyJ[i]));
  }

  @Override
  public void onPlan(PlanResult result) {
    of(result.strategy()).add(result);
  }

  @Override
  public void onStep(StepResult step) {
    StrategyTotals totals = of(step.strategy());
    totals.add(step);
    if (!step.settled() && totals.unsettledSteps == 1) {
      notes.warn(
          "under "
              + step.strategy()
              + ", loads and interference found no fixed point at "
              + Words.time(timeline.at(step.timeMs()))
              + ", so that step's figures are rough. unsettled_steps counts such steps");
    }
    if (step.strategy().equals(compared)) {
      agreement.ifPresent(own -> own.add(step));
    }
    long endMs = step.timeMs() + timeline.stepMs();
    if (endMs == timeline.durationMs()) {
      warnOfFlapping(totals);
      warnOfFewFiles(totals);
      finished++;
      if (finished == strategies.size()) {
        Overload.warnings(Standing.of(this)).forEach(notes::warn);
        ServiceGap.warning(Standing.of(this)).ifPresent(notes::warn);
        agreement.flatMap(Agreement::warning).ifPresent(notes::doubt);
      }
    }
    if (endMs % timeline.periodMs() == 0 || endMs == timeline.durationMs()) {
      long startMs = step.timeMs() - step.timeMs() % timeline.periodMs();
      listener.onPeriod(step.strategy(), startMs, totals.closePeriod(startMs));
    }
  }

  private void warnOfFewFiles(StrategyTotals strategy) {
    if (strategy.speedBiasRatio() > NOTABLE_BIAS) {
      notes.warn(
          Words.format(
              "under %s, the cells are too busy for so few files, which flatter the mean speed by"
                  + " %.0f %% or more. Raise simulation.downloads",
              strategy.name, 100 * strategy.speedBiasRatio()));
    }
  }

  private void warnOfFlapping(StrategyTotals strategy) {
    long most = Arrays.stream(strategy.run.cellSwitches).max().orElse(0);
    if (most >= LEAST_FLAPS && most > timeline.steps() / 2) {
      notes.warn(
          "under "
              + strategy.name
              + ", a cell switched "
              + most
              + " times in "
              + Words.count(timeline.steps(), "step")
              + ", so its saving rests on flapping. Set thresholds further apart, least times or a"
              + " switching energy");
    }
  }
}
