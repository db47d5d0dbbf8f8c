package org.lowtide.config.internal.settings;

import java.util.List;
import java.util.function.Predicate;
import org.lowtide.config.internal.config.Config;

/**
 * Finds the keys that a config sets, and that the models which it chooses ignore. A key at its
 * default is never one.
 */
final class IdleKeys {
  /** Some keys, as an expression for their dotted paths, and when and why they do nothing. */
  private record Rule(String keys, Predicate<Config> idle, String reason) {}

  private static final String TIER = "(tiers|carriers\\..+\\.tiers)\\..+\\.";
  private static final String CARRIER = "(radio|carriers\\..+)\\.";

  private static final String MUTING = "(tiers|carriers)\\..+\\.muting\\.";

  private static final String PROPAGATION =
      "radio\\.(carrier_ghz|terminal_height_m|shadowing_.*|indoor.*)|"
          + CARRIER
          + "(penetration_loss_db|path_loss)|"
          + TIER
          + "(antenna.*|height_m|tilt_deg|path_loss|shadowing_db|min_distance_m)";

  private static final List<Rule> RULES =
      List.of(
          new Rule(
              PROPAGATION
                  + "|"
                  + CARRIER
                  + "(noise_.*|link.*|idle_radiation|downlink_share)|radio\\.(fading|attenuation|min_sinr_db|max_bits_per_hz|interference|load_exponent|terminal_carriers)|"
                  + TIER
                  + "bias_db",
              config -> config.at("network.rates").is("measured"),
              "rates are measured"),
          new Rule(
              MUTING + "(signal_db|layers_ratio)",
              config -> config.at("network.rates").is("measured"),
              "rates are measured. See capacity_ratio"),
          new Rule(
              "network\\.capacity_memory",
              config -> !config.at("network.rates").is("measured"),
              "rates are not measured"),
          new Rule(
              "network\\.links_per_point",
              config ->
                  config.at("network.rates").is("measured")
                      || config.at("network.rx_power").isSet(),
              "no link is computed"),
          new Rule(
              PROPAGATION,
              config -> config.at("network.rx_power").isSet(),
              "network.rx_power gives the levels"),
          new Rule(
              "radio\\.carrier_ghz",
              config ->
                  config.at("carriers").names().isEmpty()
                      && !usesTr38901(config)
                      && !config.at("radio.indoor").isSet()
                      && !config.at("network.cells.columns.carrier").isSet(),
              "the path losses macro and pico are those of 2 GHz. Name a carrier with its"
                  + " frequency_mhz, or choose uma or umi"),
          new Rule(
              CARRIER + "penetration_loss_db",
              config -> config.at("radio.indoor").isSet(),
              "radio.indoor gives the walls' loss"),
          new Rule(
              "radio\\.(attenuation|min_sinr_db|max_bits_per_hz)",
              config ->
                  !config.at("radio.link.type").is("capped")
                      && !any(config, "carriers", own -> own.at("link.type").is("capped")),
              "no link is 'capped'"),
          new Rule(
              "tiers\\..+\\.antenna_elements",
              config -> !any(config, "tiers", own -> own.at("antenna").is("tr38901")),
              "no antenna is tr38901"),
          new Rule(
              "tiers\\..+\\.earth\\..*", config -> !usesEarth(config), "power.model is not earth"),
          new Rule(
              "power\\.sleep_depth",
              config ->
                  config.at("power.model").is("paper") || config.at("power.model").is("earth"),
              "this power.model has one kind of sleep"),
          new Rule(
              "power\\.reference_set",
              config -> !config.at("power.model").text().startsWith("tr38864"),
              "power.model is not TR 38.864's"),
          new Rule(
              "power\\.meter_readings",
              config -> !config.at("power.meter").isSet(),
              "there is no power.meter"),
          new Rule(
              "traffic\\.(per|unit|interval|stamp|time_format|repeated_hour|duplicates|missing|gaps|outside|unavailable_rows|empty_rows)",
              config -> !config.at("traffic.file").isSet(),
              "there is no traffic.file"),
          new Rule(
              "traffic\\.(hotspots|hotspot_radius_m)",
              config -> !config.at("traffic.mix").isSet(),
              "there is no traffic.mix"),
          new Rule(
              "traffic\\.profiles.*",
              config -> config.at("traffic.file").isSet(),
              "the traffic comes from a file"),
          new Rule(
              "traffic\\.fluctuation_time",
              config -> config.at("traffic.fluctuation").number() == 0,
              "traffic.fluctuation is 0"),
          new Rule(
              "traffic\\.peak_mbps_per_cell",
              config -> config.at("traffic.peak_total_mbps").isSet(),
              "traffic.peak_total_mbps is set"),
          new Rule(
              "estimator\\.smoothing_time",
              config ->
                  config.at("estimator.type").is("oracle")
                      || config.at("estimator.type").is("last-period"),
              "this estimator does not smooth"),
          new Rule("power\\.scale_earth", config -> !usesEarth(config), "power.model is not earth"),
          new Rule(
              "radio\\.load_exponent",
              config -> !config.at("radio.interference").is("load"),
              "radio.interference is not 'load'"),
          new Rule(
              "network\\.layout\\.hotspot_(radius_m|share)",
              config -> config.at("network.layout.hotspots_per_cell").count() == 0,
              "hotspots_per_cell is 0"),
          new Rule(
              "optimizer\\.follow_load",
              config -> !config.at("radio.interference").is("load"),
              "radio.interference is not 'load'"),
          new Rule(
              "optimizer\\.pattern_count",
              config -> !config.at("optimizer.patterns").is("preselected"),
              "optimizer.patterns is not 'preselected'"),
          new Rule(
              "report\\.currency",
              config ->
                  !config.at("report.tariff_per_kwh").isSet()
                      && !config.at("report.tariff_file").isSet(),
              "there is no tariff"));

  private IdleKeys() {}

  private static boolean any(Config config, String section, Predicate<Config> test) {
    return config.at(section).names().stream().map(config.at(section)::child).anyMatch(test);
  }

  private static boolean usesTr38901(Config config) {
    return any(
        config, "tiers", own -> own.at("path_loss").is("uma") || own.at("path_loss").is("umi"));
  }

  private static boolean usesEarth(Config config) {
    return PowerSettings.preset(config.at("power")) == PowerSettings.Preset.EARTH;
  }

  /** Returns a warning for each such key. */
  static List<String> warnings(Config config) {
    List<Rule> holding = RULES.stream().filter(rule -> rule.idle.test(config)).toList();
    return config.changed().stream()
        .flatMap(
            key ->
                holding.stream()
                    .filter(rule -> key.key().matches(rule.keys))
                    .limit(1)
                    .map(rule -> key.origin().warning("it has no effect, since " + rule.reason)))
        .toList();
  }
}
