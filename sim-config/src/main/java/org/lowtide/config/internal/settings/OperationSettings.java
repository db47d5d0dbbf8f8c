package org.lowtide.config.internal.settings;

import java.util.List;
import java.util.Optional;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.service.Promise;

/**
 * The rules that bind every strategy.
 *
 * @param alwaysAwake the ids of the cells that never sleep
 * @param keepsLowestCarrier whether each sector's lowest carrier never sleeps
 * @param coverage when a cell covers a place, if every point must keep one that does
 * @param maxLoad the limit on a cell's load in planning
 * @param promise the speed that users are promised
 * @param dailySwitches the most switches of a cell in a day, unless its tier says otherwise
 * @param switchPaybackMs the time over which planning spreads a switch's energy
 * @param replanUnmetRatio the unmet share of a step that triggers a new plan
 */
public record OperationSettings(
    List<Given<String>> alwaysAwake,
    boolean keepsLowestCarrier,
    Optional<CoverageSettings> coverage,
    double maxLoad,
    Optional<Promise> promise,
    int dailySwitches,
    long switchPaybackMs,
    Optional<Double> replanUnmetRatio) {

  static OperationSettings read(Config keys, Config service, ClockSettings clock) {
    long paybackMs = keys.at("switch_payback").millisOr(clock.periodMs());
    if (paybackMs == 0) {
      throw keys.at("switch_payback").error("must be longer than zero");
    }

    return new OperationSettings(
        keys.at("always_awake").givenTexts(),
        keys.at("keep_lowest_carrier").flag(),
        CoverageSettings.read(keys, !keys.root().at("network.rates").is("measured")),
        keys.at("max_load").number(),
        promise(service, keys.at("max_load")),
        keys.at("max_switches_per_day").ifSet(Config::count).orElse(Integer.MAX_VALUE),
        paybackMs,
        keys.at("replan_unmet_ratio").ifSet(Config::number));
  }

  /** The assumed promise holds unless the config limits the loss of service in a way of its own. */
  private static Optional<Promise> promise(Config keys, Config maxLoad) {
    Config speed = keys.at("min_user_mbps");
    Optional<Double> mbps =
        keys.isSet()
            ? Optional.of(speed.ifSet(Config::number).orElse(Double.POSITIVE_INFINITY))
            : speed.ifAny(Config::number).filter(any -> !maxLoad.isSet());
    return mbps.map(least -> new Promise(least, keys.at("keep_ratio").number()));
  }

  public String describePromise() {
    return promise
        .map(OperationSettings::describe)
        .orElse("None: traffic must be carried, at whatever speed.");
  }

  private static String describe(Promise promise) {
    String share =
        Words.number(100 * promise.keepRatio()) + " % of its speed with every cell awake";
    return Double.isFinite(promise.minUserMbps())
        ? "Each point is promised "
            + Words.number(promise.minUserMbps())
            + " Mbit/s, or "
            + share
            + " where that is less."
        : "Each point is promised " + share + ".";
  }

  String describeCoverage() {
    return coverage
        .map(CoverageSettings::describe)
        .orElse("No rule: a point without demand may have no awake cell in reach.");
  }

  /** Returns the end of a sentence on the forecast. */
  public String describeReplanning() {
    return replanUnmetRatio
        .map(ratio -> "; a new plan when a step's unmet share passes " + Words.number(ratio) + ".")
        .orElse(".");
  }
}
