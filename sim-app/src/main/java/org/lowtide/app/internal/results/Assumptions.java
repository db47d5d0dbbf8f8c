package org.lowtide.app.internal.results;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.settings.EventSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.Modes;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/** Says in words what a run took for granted, so that its figures are not read without it. */
final class Assumptions {
  private Assumptions() {}

  static Map<String, String> of(Scenario scenario) {
    Settings settings = scenario.settings();
    Map<String, String> text = new LinkedHashMap<>();
    text.put(
        "Scope",
        "Downlink only. Energy is that of the base stations. Unmet demand is lost, not queued.");
    text.put(
        "Signal levels",
        settings.network().describeLevels()
            + (settings.network().rxPower().isPresent() ? "" : settings.radio().describeIndoors()));
    text.putAll(
        settings.describeChannel(scenario.carriers(), scenario.network().hasIdleRadiation()));
    if (scenario.runs(BuiltIn.HINDSIGHT)) {
      text.put(
          "Hindsight",
          "Non-causal: it knows the traffic to come. It is a ceiling, and no network can run it.");
    }
    text.put("Throughput", throughput(settings));
    text.put("Promise", settings.operation().describePromise());
    Map<String, List<Cell>> tiers =
        scenario.network().cells().stream()
            .collect(Collectors.groupingBy(Cell::tier, LinkedHashMap::new, Collectors.toList()));
    tiers.forEach((tier, cells) -> text.put("Tier " + tier, tier(cells)));
    if (!scenario.network().radios().isEmpty()) {
      text.put("Radios", radios(scenario.network().radios()));
    }
    double overheadW =
        scenario.network().cells().stream().mapToDouble(cell -> cell.mount().overheadW()).sum();
    if (overheadW > 0) {
      text.put(
          "Sites", Words.format("An overhead of %.1f W in all is drawn at all times.", overheadW));
    }
    double ratio = new EnergyModel(scenario.network()).sleepToIdleRatio();
    text.put(
        "Sleep",
        settings.hardware().power().describe()
            + (Double.isNaN(ratio)
                ? ""
                : Words.format(
                    " Sleep leaves %.1f %% of idle power. That decides the saving, and published"
                        + " sources range from 2 %% to 61 %%.",
                    100 * ratio)));
    for (int mode : scenario.network().modes().lower()) {
      boolean mutes = mode == Mode.MUTED;
      text.put(
          mutes ? "Muting" : "Mode " + scenario.network().modeId(mode),
          mutes ? muting(scenario) : lowerPower(scenario.network().modes(), mode));
    }
    text.put(
        "Coverage",
        settings.describeCoverage()
            + (settings.operation().keepsLowestCarrier()
                ? " The lowest carrier of each sector stays awake."
                : ""));
    boolean ownTraffic = scenario.supplied().traffic().isPresent();
    text.put(
        "Traffic",
        ownTraffic
            ? "Supplied by the program that ran Lowtide."
            : settings.traffic().describe(scenario.network().cellCount()));
    text.put(
        "Forecast",
        (scenario.supplied().estimator().isPresent()
                ? "Supplied by the program that ran Lowtide, with its margin"
                : settings.estimator().describe())
            + settings.operation().describeReplanning());
    List<String> events =
        settings.events().stream()
            .filter(
                event ->
                    event.strikes(scenario.timeline().durationMs())
                        && (event.outage() || !ownTraffic))
            .map(EventSettings::describe)
            .toList();
    if (!events.isEmpty()) {
      text.put("Events", String.join("; ", events) + ".");
    }
    return text;
  }

  private static String throughput(Settings settings) {
    return (settings.network().measured().isPresent()
            ? "Each cell's idle capacity, times the factor that its reported user speed shows,"
                + " weighted by its traffic."
            : "The speed of downloads that share all of their point's links, weighted by offered"
                + " traffic, "
                + (settings.downloads().isPresent() ? "as simulated." : "by a formula.")
                + settings.radio().describeTerminals())
        + (settings.operation().maxLoad() < 1
            ? " Optimising strategies plan for a load of at most "
                + Words.number(settings.operation().maxLoad())
                + "."
            : "");
  }

  private static String tier(List<Cell> cells) {
    Switching rules = cells.get(0).switching();
    List<PowerModel> powers = cells.stream().map(Cell::power).toList();
    long pinned = cells.stream().filter(cell -> cell.switching().pinned()).count();
    String switching =
        cells.stream().mapToDouble(cell -> cell.switching().energyJ()).sum()
                    + rules.wakeDelayMs()
                    + rules.minAwakeMs()
                    + rules.minAsleepMs()
                == 0
            ? "Switching is free and instant."
            : "A switch takes "
                + range(cells, cell -> cell.switching().energyJ())
                + " J and waking "
                + Words.duration(rules.wakeDelayMs())
                + "; at least "
                + Words.duration(rules.minAwakeMs())
                + " awake and "
                + Words.duration(rules.minAsleepMs())
                + " asleep.";
    return Words.count(cells.size(), "cell")
        + ": "
        + watts(powers, PowerModel::fixedW)
        + " idle, "
        + watts(powers, PowerModel::fullW)
        + " at full load, "
        + watts(powers, PowerModel::sleepW)
        + " asleep. "
        + switching
        + dailyCap(rules)
        + (pinned > 0 ? " " + pinned + " may never sleep." : "");
  }

  private static String muting(Scenario scenario) {
    RadioNetwork network = scenario.network();
    List<Integer> cells = network.modes().able(Mode.MUTED).stream().boxed().toList();
    List<Mode> all = cells.stream().map(b -> network.modes().of(b, Mode.MUTED)).toList();
    long fitted =
        cells.stream()
            .filter(
                b ->
                    scenario
                        .calibration()
                        .filter(own -> own.mutedRatio(network.radio(b)).isPresent())
                        .isPresent())
            .count();
    String service =
        scenario.settings().network().measured().isPresent()
            ? range(cells, network.modes()::mutedCapacityRatio)
                + " of the capacity, which is assumed unless the counters show muting. Its loss of"
                + " coverage is not modelled."
            : range(all, Mode::layersRatio)
                + " of a link's layers, at "
                + range(all, own -> Decibels.of(own.signalRatio()))
                + " dB.";
    return Words.count(cells.size(), "cell")
        + " can mute. That leaves "
        + range(all, Mode::fixedRatio)
        + " of the fixed power ("
        + (fitted > 0 ? "fitted to the meter for " + fitted + ", and else assumed" : "assumed")
        + "; published sources range from 0.56 to 1), "
        + range(all, Mode::loadRatio)
        + " of the power of a load, and "
        + service
        + " A change takes "
        + range(all, Mode::energyJ)
        + " J, and unmuting "
        + range(all, own -> own.delayMs() / 1000.0)
        + " s.";
  }

  private static String lowerPower(Modes modes, int mode) {
    List<Mode> all = modes.able(mode).stream().mapToObj(b -> modes.of(b, mode)).toList();
    return Words.count(all.size(), "cell")
        + " can transmit at "
        + range(all, own -> Decibels.of(own.signalRatio()))
        + " dB. That is assumed to leave "
        + range(all, Mode::fixedRatio)
        + " of the fixed power, a shared radio's too while all of its awake cells do so, and "
        + range(all, Mode::loadRatio)
        + " of the power of a load. A change takes "
        + range(all, Mode::energyJ)
        + " J, and leaving the mode "
        + range(all, own -> own.delayMs() / 1000.0)
        + " s.";
  }

  private static String dailyCap(Switching rules) {
    return rules.dailySwitches() == Integer.MAX_VALUE
        ? ""
        : " Each cell's switches are capped at " + rules.dailySwitches() + " a day.";
  }

  private static String radios(List<Radio> radios) {
    List<PowerModel> powers = radios.stream().map(Radio::power).toList();
    return Words.count(radios.size(), "shared radio")
        + ": "
        + watts(powers, PowerModel::fixedW)
        + " while any of their cells is awake, "
        + watts(powers, PowerModel::sleepW)
        + " dormant. A switch takes "
        + range(radios, radio -> radio.switching().energyJ())
        + " J and waking "
        + range(radios, radio -> radio.switching().wakeDelayMs() / 1000.0)
        + " s.";
  }

  private static String watts(List<PowerModel> powers, ToDoubleFunction<PowerModel> part) {
    return range(powers, part) + " W";
  }

  private static <T> String range(List<T> items, ToDoubleFunction<T> value) {
    DoubleSummaryStatistics range =
        items.stream()
            .mapToDouble(value)
            .map(each -> Math.rint(each * 1000) / 1000)
            .summaryStatistics();
    return Words.number(range.getMin())
        + (range.getMax() > range.getMin() ? " to " + Words.number(range.getMax()) : "");
  }
}
