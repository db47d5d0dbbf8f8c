package org.lowtide.app.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.settings.OperationSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.Modes;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.Transitions;

/** Says in one line which assumptions a saving rests on, with the values that were in force. */
public final class Basis {
  /** Its name in a summary, and in the record of a sweep's job. */
  public static final String KEY = "assumptions_line";

  /** What results rest on that were stored without the line. Their config was of version 1. */
  private static final String UNSTATED = "Assumptions: paper, with any keys that the config sets.";

  private Basis() {}

  /** Returns the line that a stored document holds. */
  public static String in(JsonNode document) {
    return document.path(KEY).asText(UNSTATED);
  }

  /** Returns the line of a whole run, which also says if downloads were simulated. */
  public static String ofRun(Scenario scenario) {
    return of(scenario)
        + scenario
            .settings()
            .downloads()
            .map(
                own ->
                    Words.format(" Figures are from %,d simulated downloads a step.", own.value()))
            .orElse("");
  }

  public static String of(Scenario scenario) {
    Settings settings = scenario.settings();
    return "Assumptions: "
        + settings.assumptions()
        + (settings.departsFromAssumptions() ? ", with keys of its own" : "")
        + " ("
        + String.join(
            "; ",
            rates(scenario),
            sleep(scenario.network()) + lowerModes(scenario.network().modes()),
            switching(scenario.network()),
            coverage(scenario),
            service(settings.operation()))
        + ").";
  }

  private static String lowerModes(Modes modes) {
    return Arrays.stream(modes.lower())
        .mapToObj(
            mode ->
                Words.format(
                    ", %s at least %.0f %%",
                    modes.name(mode),
                    100
                        * modes.able(mode).stream()
                            .mapToDouble(b -> modes.of(b, mode).fixedRatio())
                            .min()
                            .orElseThrow()))
        .collect(Collectors.joining());
  }

  private static String rates(Scenario scenario) {
    if (scenario.settings().network().measured().isPresent()) {
      return "rates from counters";
    }
    return scenario.carriers().stream()
            .map(own -> own.link().name())
            .distinct()
            .collect(Collectors.joining(" and ", "link ", "; "))
        + (scenario.settings().radio().loadCoupled()
            ? "interference by load"
            : "full interference");
  }

  private static String sleep(RadioNetwork network) {
    double ratio = new EnergyModel(network).sleepToIdleRatio();
    return ratio > 0
        ? Words.format("sleep leaves %.0f %% of idle power", 100 * ratio)
        : "sleep draws nothing";
  }

  private static String switching(RadioNetwork network) {
    Transitions changes = new Transitions(network);
    boolean costs =
        IntStream.range(0, network.cellCount())
                .anyMatch(b -> changes.cellEnergyJ(b) > 0 || changes.wakeDelayMs(b) > 0)
            || IntStream.range(0, network.radioCount())
                .anyMatch(r -> changes.radioEnergyJ(r) > 0 || changes.radioWakeDelayMs(r) > 0);
    return costs ? "switching has a cost" : "free switching";
  }

  private static String coverage(Scenario scenario) {
    Settings settings = scenario.settings();
    String rule =
        settings
            .operation()
            .coverage()
            .map(own -> own.wholeArea() ? "the area stays covered" : "the points stay covered")
            .orElse(
                settings.network().measured().isPresent()
                    ? "each sector keeps a cell"
                    : "no rule on coverage");
    long pinned =
        scenario.network().cells().stream().filter(cell -> cell.switching().pinned()).count();
    return pinned == 0 ? rule : rule + ", " + Words.count(pinned, "cell") + " always awake";
  }

  private static String service(OperationSettings rules) {
    return rules
        .promise()
        .map(
            own ->
                (Double.isFinite(own.minUserMbps())
                        ? Words.number(own.minUserMbps()) + " Mbit/s or "
                        : "")
                    + Words.number(100 * own.keepRatio())
                    + " % of the speed promised")
        .orElse(
            rules.maxLoad() < 1
                ? "load at most " + Words.number(rules.maxLoad())
                : "no promise of speed");
  }
}
