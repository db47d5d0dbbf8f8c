package org.lowtide.app.internal.results;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/**
 * A number that a run reports for each strategy. It is declared here alone: the summary, sweeps,
 * the library, the metrics and the report take it from this list. NaN means that it does not apply.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum Figure {
  ENERGY_KWH((all, own) -> own.run.energyKwh()),
  OFFERED_GBIT((all, own) -> own.run.offeredMbit / 1000),
  SERVED_GBIT((all, own) -> own.run.servedMbit() / 1000),
  UNMET_GBIT((all, own) -> own.run.unmetMbit / 1000),
  UNMET_RATIO(StepFigure.UNMET_RATIO),
  SAVING_VS_REUSE1_RATIO((all, own) -> all.saving(own, BuiltIn.REUSE1.id())),
  SAVING_VS_ALWAYS_ON_RATIO((all, own) -> all.saving(own, BuiltIn.ALWAYS_ON.id())),
  BIT_PER_JOULE((all, own) -> own.run.servedMbit() * 1e6 / own.run.energyJ()),
  SWITCHES(StepFigure.SWITCHES),
  MEAN_POWER_W((all, own) -> own.run.energyJ() / own.run.seconds),
  MEAN_AWAKE_CELLS((all, own) -> Vectors.sum(own.run.cellAwakeSeconds) / own.run.seconds),
  FIXED_ENERGY_KWH((all, own) -> own.run.fixedJ / Tally.JOULES_PER_KWH),
  LOAD_ENERGY_KWH((all, own) -> own.run.loadJ / Tally.JOULES_PER_KWH),
  SLEEP_ENERGY_KWH((all, own) -> own.run.sleepJ / Tally.JOULES_PER_KWH),
  SWITCHING_ENERGY_KWH((all, own) -> own.run.switchingJ / Tally.JOULES_PER_KWH),
  ENERGY_COST((all, own) -> own.total(Account.MONEY)),
  CO2_KG((all, own) -> own.total(Account.CO2_KG)),
  FORECAST_ERROR_RATIO((all, own) -> own.forecastErrorRatio()),
  FORECAST_BIAS_RATIO(
      (all, own) ->
          Tally.share(
              Vectors.sum(own.run.pointForecastMbit) - own.run.offeredMbit, own.run.offeredMbit)),
  WORST_PERIOD_UNMET_RATIO((all, own) -> own.worstPeriodUnmetRatio()),
  RADIO_DORMANT_RATIO(
      (all, own) ->
          1
              - Vectors.sum(own.run.radioAwakeSeconds)
                  / (own.run.seconds * own.run.radioAwakeSeconds.length)),
  MEAN_THROUGHPUT_MBPS(StepFigure.MEAN_THROUGHPUT_MBPS),
  P5_THROUGHPUT_MBPS(StepFigure.P5_THROUGHPUT_MBPS),
  COVERED_AREA_RATIO(
      (all, own) -> own.run.seconds > 0 ? StepFigure.COVERED_AREA_RATIO.over(own.run) : Double.NaN),
  LEAST_COVERED_AREA_RATIO((all, own) -> own.leastCoveredRatio),
  SAVING_VS_AS_OPERATED_RATIO((all, own) -> all.saving(own, BuiltIn.AS_OPERATED.id())),
  SHARE_OF_HINDSIGHT_RATIO((all, own) -> all.shareOfCeiling(own)),
  NON_CAUSAL((all, own) -> own.nonCausal ? 1 : 0),
  UNSETTLED_STEPS((all, own) -> own.unsettledSteps),
  PROMISE_KEPT_RATIO(StepFigure.PROMISE_KEPT_RATIO),
  SAVING_VS_AS_OPERATED_LOW_RATIO(BuiltIn.AS_OPERATED, Saving::lowRatio),
  SAVING_VS_AS_OPERATED_HIGH_RATIO(BuiltIn.AS_OPERATED, Saving::highRatio),
  SAVING_VS_AS_OPERATED_FITTED_RATIO(BuiltIn.AS_OPERATED, Saving::fittedRatio),
  SAVING_VS_ALWAYS_ON_LOW_RATIO(BuiltIn.ALWAYS_ON, Saving::lowRatio),
  SAVING_VS_ALWAYS_ON_HIGH_RATIO(BuiltIn.ALWAYS_ON, Saving::highRatio),
  SAVING_VS_ALWAYS_ON_FITTED_RATIO(BuiltIn.ALWAYS_ON, Saving::fittedRatio),
  MEAN_MUTED_CELLS(
      (all, own) ->
          all.canMute()
              ? Vectors.sum(own.run.cellModeSeconds[Mode.MUTED]) / own.run.seconds
              : Double.NaN),
  SAVED_BY_SLEEP_KWH((all, own) -> own.run.savedByModeJ[Mode.ASLEEP] / Tally.JOULES_PER_KWH),
  SAVED_BY_MUTING_KWH(
      (all, own) ->
          all.canMute() ? own.run.savedByModeJ[Mode.MUTED] / Tally.JOULES_PER_KWH : Double.NaN),
  ENERGY_ERROR_KWH((all, own) -> own.error(i -> own.replicas.energyJ[i] / Tally.JOULES_PER_KWH)),
  SAVING_VS_REUSE1_ERROR_RATIO((all, own) -> all.savingError(own, BuiltIn.REUSE1.id())),
  SAVING_VS_ALWAYS_ON_ERROR_RATIO((all, own) -> all.savingError(own, BuiltIn.ALWAYS_ON.id())),
  UNMET_ERROR_RATIO((all, own) -> own.errorOverOffered(own.replicas.unmetMbit)),
  MEAN_THROUGHPUT_ERROR_MBPS((all, own) -> own.errorOverOffered(own.replicas.speedMbit)),
  PROMISE_KEPT_ERROR_RATIO((all, own) -> own.errorOverOffered(own.replicas.brokenMbit)),
  FORMULA_ENERGY_KWH((all, own) -> own.byFormula(StepFigure.ENERGY_KWH)),
  FORMULA_SAVING_VS_REUSE1_RATIO((all, own) -> all.formulaSaving(own, BuiltIn.REUSE1.id())),
  FORMULA_SAVING_VS_ALWAYS_ON_RATIO((all, own) -> all.formulaSaving(own, BuiltIn.ALWAYS_ON.id())),
  FORMULA_UNMET_RATIO((all, own) -> own.byFormula(StepFigure.UNMET_RATIO)),
  FORMULA_MEAN_THROUGHPUT_MBPS((all, own) -> own.byFormula(StepFigure.MEAN_THROUGHPUT_MBPS)),
  FORMULA_P5_THROUGHPUT_MBPS((all, own) -> own.byFormula(StepFigure.P5_THROUGHPUT_MBPS)),
  FORMULA_PROMISE_KEPT_RATIO((all, own) -> own.byFormula(StepFigure.PROMISE_KEPT_RATIO)),
  MEAN_LOWERED_CELLS(
      (all, own) ->
          overNamedModes(
              own, mode -> Vectors.sum(own.run.cellModeSeconds[mode]) / own.run.seconds)),
  SAVED_BY_LOWERING_KWH(
      (all, own) -> overNamedModes(own, mode -> own.run.savedByModeJ[mode] / Tally.JOULES_PER_KWH));

  private final BiFunction<Totals, StrategyTotals, Number> reading;

  Figure(BiFunction<Totals, StrategyTotals, Number> reading) {
    this.reading = reading;
  }

  /** Takes something of the range of a saving. */
  Figure(BuiltIn baseline, ToDoubleFunction<Saving> part) {
    this((all, own) -> part.applyAsDouble(all.range(own, baseline.id(), Account.ENERGY_KWH)));
  }

  /** Takes a step figure over the whole run. */
  Figure(StepFigure figure) {
    this((all, own) -> figure.over(own.run));
  }

  /** Returns a sum over the modes that the config names; NaN if it names none. */
  private static double overNamedModes(StrategyTotals strategy, IntToDoubleFunction value) {
    return IntStream.range(Mode.MUTED + 1, strategy.run.savedByModeJ.length)
        .mapToDouble(value)
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  /** Returns a strategy's figures so far, by their names in the summary. */
  public static Map<String, Number> all(Totals totals, StrategyTotals strategy) {
    Map<String, Number> figures = new LinkedHashMap<>();
    for (Figure figure : values()) {
      figures.put(figure.key(), figure.reading.apply(totals, strategy));
    }
    return figures;
  }

  /** Returns its name in the summary. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the figure that gives this one's sampling error, where downloads are simulated. */
  public Optional<Figure> error() {
    return named(name().replaceFirst("_[A-Z]+$", "_ERROR$0")).filter(own -> own != this);
  }

  /** Returns the one that gives it by the formula there. */
  public Optional<Figure> byFormula() {
    return named("FORMULA_" + name());
  }

  private static Optional<Figure> named(String name) {
    return Stream.of(values()).filter(own -> own.name().equals(name)).findFirst();
  }

  /** Returns this figure for a strategy, over the steps so far. */
  public double of(Totals totals, StrategyTotals strategy) {
    return reading.apply(totals, strategy).doubleValue();
  }
}
