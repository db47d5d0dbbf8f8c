package org.lowtide.config.internal.settings;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;

/**
 * All that a config says, read once. Files that it names have not been opened yet. The warnings are
 * its open questions, and its keys that have no effect.
 */
public record Settings(
    Path source,
    String assumptions,
    boolean departsFromAssumptions,
    boolean refusesDoubts,
    long seed,
    long trafficSeed,
    Given<List<Given<String>>> strategies,
    RadioSettings radio,
    NetworkSettings network,
    HardwareSettings hardware,
    ClockSettings clock,
    Optional<Given<Integer>> downloads,
    TrafficSettings traffic,
    EstimatorSettings estimator,
    OperationSettings operation,
    List<EventSettings> events,
    PlanningSettings planning,
    ReportSettings report,
    List<String> warnings) {
  public static Settings read(Config config) {
    ClockSettings clock = new ClockSettings(config);
    boolean measured = config.at("network.rates").is("measured");
    if ((measured || config.at("power.meter").isSet()) && !config.at("traffic.file").isSet()) {
      throw config
          .at(measured ? "network.rates" : "power.meter")
          .error("needs each cell's counters in traffic.file");
    }
    if (config.at("network.part").isSet()) {
      refuseTotals(config);
    }
    OperationSettings operation =
        OperationSettings.read(config.at("operation"), config.at("service"), clock);
    if (measured && operation.coverage().isPresent()) {
      throw operation
          .coverage()
          .get()
          .origin()
          .error("needs a radio map. With measured rates, each sector keeps one cell awake");
    }
    Config downloads = config.at("simulation.downloads");
    if (measured && downloads.isSet()) {
      throw downloads.error(
          "needs a radio map. With measured rates, loads and speeds come from the counters");
    }
    return new Settings(
        config.source(),
        config.at("assumptions").text(),
        config.departsFromAssumptions(),
        config.at("doubts").is("refuse"),
        config.at("seed").whole(),
        config.at(config.at("traffic.seed").isSet() ? "traffic.seed" : "seed").whole(),
        config
            .at("strategies")
            .given(
                keys ->
                    SweepSettings.strategies(config).equals(keys.texts())
                        ? keys.givenTexts()
                        : SweepSettings.strategies(config).stream()
                            .map(name -> new Given<>(name, keys.origin()))
                            .toList()),
        RadioSettings.read(config),
        NetworkSettings.read(config.at("network")),
        HardwareSettings.read(config),
        clock,
        Optional.of(downloads)
            .filter(Config::isSet)
            .map(key -> key.given(own -> (int) own.whole())),
        TrafficSettings.read(config.at("traffic")),
        EstimatorSettings.read(config.at("estimator"), clock),
        operation,
        config.at("events").items().stream()
            .map(event -> EventSettings.read(event, clock))
            .toList(),
        PlanningSettings.read(config),
        ReportSettings.read(config),
        Stream.concat(
                config.at("questions").items().stream()
                    .map(
                        own ->
                            own.origin().place()
                                + ": open question: "
                                + own.text().replaceAll("\\p{Cc}", " ")),
                IdleKeys.warnings(config).stream())
            .toList());
  }

  /** Describes the link and the interference by topic. Measured rates assume neither. */
  public Map<String, String> describeChannel(List<CarrierSettings> inUse, boolean idleRadiation) {
    Map<String, String> topics = new LinkedHashMap<>();
    if (network.measured().isEmpty()) {
      topics.put("Link rate", radio.describeLink(inUse));
      topics.put("Interference", radio.describeInterference(idleRadiation));
    }
    return topics;
  }

  public String describeCoverage() {
    return network.measured().isPresent()
        ? "Every sector keeps one of its cells awake."
        : operation.describeCoverage();
  }

  /** Returns whether the traffic's table must give each cell's load. */
  public boolean usesCounters() {
    return network.measured().isPresent() || hardware.power().meter().isPresent();
  }

  /** What is given or drawn for the whole network would be repeated in each part of it. */
  private static void refuseTotals(Config config) {
    Stream.of(
            Stream.of("traffic.peak_total_mbps", "traffic.peak_mbps_per_cell")
                .map(config::at)
                .filter(Config::isSet),
            Stream.of(config.at("traffic.fluctuation"))
                .filter(key -> key.isSet() && key.number() > 0),
            config.at("events").items().stream().filter(event -> event.at("type").is("crowd")))
        .flatMap(keys -> keys)
        .findFirst()
        .ifPresent(
            key -> {
              throw key.error("is for the whole network, so it cannot be run in parts");
            });
  }
}
