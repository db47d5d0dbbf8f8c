package org.lowtide.app.internal.settings;

import java.util.List;
import java.util.Optional;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.config.Given;
import org.lowtide.app.internal.text.Words;

/**
 * The rules that bind every strategy.
 *
 * @param alwaysAwake the ids of the cells that never sleep
 * @param coverageDbm the level at which every point keeps an awake cell
 * @param switchPaybackMs the time over which planning spreads a switch's energy
 * @param replanUnmetRatio the unmet share of a step that triggers a new plan
 */
public record OperationSettings(
    List<Given<String>> alwaysAwake,
    Optional<Given<Double>> coverageDbm,
    long switchPaybackMs,
    Optional<Double> replanUnmetRatio) {
  static OperationSettings read(Config keys, ClockSettings clock) {
    long paybackMs = keys.at("switch_payback").millisOr(clock.periodMs());
    if (paybackMs == 0) {
      throw keys.at("switch_payback").error("must be longer than zero");
    }
    return new OperationSettings(
        keys.at("always_awake").givenTexts(),
        keys.at("coverage_dbm").givenNumber(),
        paybackMs,
        keys.at("replan_unmet_ratio").ifSet(Config::number));
  }

  public String describeCoverage() {
    return coverageDbm
        .map(
            level ->
                "Every point keeps an awake cell at "
                    + Words.number(level.value())
                    + " dBm or better.")
        .orElse("No rule: a point without demand may have no awake cell in reach.");
  }

  /** Returns the end of a sentence on the forecast. */
  public String describeReplanning() {
    return replanUnmetRatio
        .map(ratio -> "; a new plan when a step's unmet share passes " + Words.number(ratio) + ".")
        .orElse(".");
  }
}
