package org.lowtide.app.internal.results;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Switching;

/** Says in words what a run took for granted, so that its figures are not read without it. */
final class Assumptions {
  private Assumptions() {}

  static Map<String, String> of(Scenario scenario) {
    Config config = scenario.config();
    Config radio = config.at("radio");
    Map<String, String> text = new LinkedHashMap<>();
    text.put(
        "Scope",
        "Downlink only. Energy is that of the base stations. Unmet demand is lost, not queued.");
    text.put(
        "Signal levels",
        config.at("network.rx_power").isSet()
            ? "From a table of received powers."
            : "From a path-loss model with random shadowing, drawn from the seed.");
    text.put(
        "Link rate",
        radio.at("bandwidth_mhz").text()
            + " MHz, "
            + (radio.at("link").is("shannon")
                ? "Shannon's rate with no cap"
                : "attenuated by "
                    + radio.at("attenuation").text()
                    + " and capped at "
                    + radio.at("max_bits_per_hz").text()
                    + " bit/s/Hz")
            + (radio.at("fading").is("none")
                ? ", no fading."
                : ", averaged over Rayleigh fading."));
    text.put(
        "Interference",
        radio.at("interference").is("load")
            ? "In replay, it follows each neighbour's load."
            : "A cell interferes at full power throughout its patterns, whatever its load.");
    Map<String, List<Cell>> tiers =
        scenario.network().cells().stream()
            .collect(Collectors.groupingBy(Cell::tier, LinkedHashMap::new, Collectors.toList()));
    tiers.forEach((tier, cells) -> text.put("Tier " + tier, tier(cells)));
    Config coverage = config.at("operation.coverage_dbm");
    text.put(
        "Coverage",
        coverage.isSet()
            ? "Every point keeps an awake cell at " + coverage.text() + " dBm or better."
            : "No rule: a point without demand may have no awake cell in reach.");
    Config fluctuation = config.at("traffic.fluctuation");
    text.put(
        "Traffic",
        (config.at("traffic.file").isSet() ? "Measured" : "Generated from daily profiles")
            + (fluctuation.number() > 0
                ? ", with a random fluctuation of " + fluctuation.text()
                : "")
            + (config.at("traffic.peak_total_mbps").isSet()
                ? ", scaled to a peak of "
                    + config.at("traffic.peak_total_mbps").text()
                    + " Mbit/s."
                : "."));
    Config replan = config.at("operation.replan_unmet_ratio");
    text.put(
        "Forecast",
        scenario.describeEstimator()
            + (replan.isSet()
                ? "; a new plan when a step's unmet share passes " + replan.text() + "."
                : "."));
    if (!config.at("events").items().isEmpty()) {
      text.put(
          "Events",
          config.at("events").items().stream()
              .map(
                  event ->
                      event.at("type").text()
                          + " after "
                          + event.at("at").text()
                          + " for "
                          + event.at("duration").text())
              .collect(Collectors.joining("; ", "", ".")));
    }
    return text;
  }

  private static String tier(List<Cell> cells) {
    Switching rules = cells.get(0).switching();
    long pinned = cells.stream().filter(cell -> cell.switching().pinned()).count();
    String switching =
        rules.energyJ() + rules.wakeDelayMs() + rules.minAwakeMs() + rules.minAsleepMs() == 0
            ? "Switching is free and instant."
            : "A switch takes "
                + Words.number(rules.energyJ())
                + " J and waking "
                + Words.duration(rules.wakeDelayMs())
                + "; at least "
                + Words.duration(rules.minAwakeMs())
                + " awake and "
                + Words.duration(rules.minAsleepMs())
                + " asleep.";
    return Words.count(cells.size(), "cell")
        + ": "
        + watts(cells, PowerModel::fixedW)
        + " idle, "
        + watts(cells, power -> power.fixedW() + power.loadW())
        + " at full load, "
        + watts(cells, PowerModel::sleepW)
        + " asleep. "
        + switching
        + (pinned > 0 ? " " + pinned + " may never sleep." : "");
  }

  private static String watts(List<Cell> cells, ToDoubleFunction<PowerModel> part) {
    DoubleSummaryStatistics range =
        cells.stream().map(Cell::power).mapToDouble(part).summaryStatistics();
    return Words.number(range.getMin())
        + (range.getMax() > range.getMin() ? " to " + Words.number(range.getMax()) : "")
        + " W";
  }
}
