package org.lowtide.optimizer.internal.strategy;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lowtide.core.Strategy;
import org.lowtide.optimizer.internal.rules.AlwaysOn;

/**
 * The table of built-in strategies. A new one is a row here, and a row in {@code
 * docs/strategies.md}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum BuiltIn {
  SEARCH(
      "search",
      "Cells, association and any split of the band over patterns",
      Input.FORECAST,
      Strategies::search,
      Needs::radioMap),
  EXACT(
      "exact",
      "The same, to the proven optimum",
      Input.FORECAST,
      Strategies::exact,
      Needs::radioMap,
      Needs::tablesOfRates,
      Needs::provenWithoutMuting),
  REWEIGHTED(
      "reweighted",
      "The same, by the paper's reweighted method",
      Input.FORECAST,
      Strategies::reweighted,
      Needs::radioMap,
      Needs::noPromise,
      Needs::noMuting),
  REUSE1(
      "reuse1",
      "The paper's baseline: one pattern, as if every cell interfered",
      Input.FORECAST,
      Strategies::reuse1,
      Needs::radioMap,
      Needs::noPromise),
  BLANK_SUBFRAMES(
      "blank-subframes",
      "Cells, association and a share of each carrier in which macros are silent",
      Input.FORECAST,
      Strategies::blankSubframes,
      Needs::radioMap,
      Needs::mixedCarrier),
  ADAPTIVE(
      "reuse1-adaptive",
      "Cells, and who serves whom",
      Input.FORECAST,
      Strategies::adaptive,
      Needs::radioMap),
  SLEEP_ONLY(
      "sleep-only",
      "The best set of awake cells and radios",
      Input.FORECAST,
      Strategies::sleepOnly,
      Needs::smallSectors,
      Needs::pinnedCoverage),
  CARRIER_SHUTDOWN(
      "carrier-shutdown",
      "Capacity cells sleep and wake by TS 28.541's thresholds",
      Input.PAST,
      Strategies::carrierShutdown,
      Needs::capacityCells),
  THRESHOLD(
      "threshold",
      "Any cell sleeps and wakes on its expected load",
      Input.FORECAST,
      Strategies::threshold,
      Needs::everyLink),
  ALWAYS_ON("always-on", "No cell sleeps", Input.PAST, (all, name) -> new AlwaysOn(name)),
  AS_OPERATED(
      "as-operated",
      "What the counters say was awake",
      Input.RECORD,
      Strategies::asOperated,
      Needs::counters),
  HINDSIGHT(
      "hindsight",
      "The least energy of the whole window, for the traffic that came",
      Input.FUTURE,
      Strategies::hindsight,
      Needs::measuredRates,
      Needs::smallClusters,
      Needs::quickWaking,
      Needs::freeMuting,
      Needs::pinnedCoverage),
  RECOMMENDED(
      "recommended-shutdown",
      "The thresholds' rule, with settings learnt from earlier days",
      Input.PAST,
      Strategies::recommended,
      Needs::everyLink,
      Needs::history,
      Needs::capacityCells);

  /** What a strategy's decisions rest on. */
  public enum Input {
    /** What has been measured so far. */
    PAST,
    /** That, and the estimator's forecast. */
    FORECAST,
    /** The record of what was done during the window. */
    RECORD,
    /** The traffic that is still to come. */
    FUTURE
  }

  private final String id;
  private final String description;
  private final Input input;
  private final BiFunction<Strategies, String, Strategy> maker;
  private final List<Function<Needs, Optional<Needs.Lack>>> needs;

  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  BuiltIn(
      String id,
      String description,
      Input input,
      BiFunction<Strategies, String, Strategy> maker,
      Function<Needs, Optional<Needs.Lack>>... needs) {
    this.id = id;
    this.description = description;
    this.input = input;
    this.maker = maker;
    this.needs = List.of(needs);
  }

  public static Optional<BuiltIn> named(String name) {
    return Stream.of(values()).filter(row -> row.id.equals(name)).findFirst();
  }

  /** Returns the name that selects it in a config. */
  public String id() {
    return id;
  }

  /** Returns what it decides, in one line. */
  public String description() {
    return description;
  }

  public Input input() {
    return input;
  }

  /** Returns whether it can plan a single period, with no window around it. */
  public boolean plansOnePeriod() {
    return input == Input.PAST || input == Input.FORECAST;
  }

  /** Returns a new instance, which the caller closes. */
  public Strategy create(Strategies strategies) {
    return maker.apply(strategies, id);
  }

  /** Returns the first thing that it needs and a study lacks. */
  public Optional<Needs.Lack> lack(Strategies strategies) {
    Needs study = new Needs(strategies, id);
    return needs.stream().flatMap(need -> need.apply(study).stream()).findFirst();
  }
}
