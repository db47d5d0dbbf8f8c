package org.lowtide.config.internal.settings;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Origin;

/**
 * The power model, the tiers and kinds of radio that the config names, the tier of cells that have
 * none, and the tiers that it does not name.
 */
public record HardwareSettings(
    PowerSettings power,
    List<TierSettings> tiers,
    List<RadioGroup> radioGroups,
    Optional<String> defaultTier,
    Function<String, TierSettings> unlistedTier) {
  /**
   * A kind of radio that each sector has for its cells of these carriers and tiers. Empty lists
   * mean the defaults.
   */
  public record RadioGroup(
      String name,
      Origin origin,
      List<Given<String>> carriers,
      List<String> tiers,
      RadioSpec spec) {
    static RadioGroup read(String name, Config keys) {
      return new RadioGroup(
          name,
          keys.origin(),
          keys.at("carriers").givenTexts(),
          keys.at("tiers").texts(),
          new RadioSpec(
              keys.at("shared_power_w").number(),
              keys.at("sleep_power_w").ifSet(Config::number),
              Transition.read(keys.at("switch_energy_j"), keys.at("wake_delay"))));
    }
  }

  static HardwareSettings read(Config config) {
    Config tiers = config.at("tiers");
    Config unlisted = config.bare().at("tiers");
    Map<String, TierSettings> known = new ConcurrentHashMap<>();
    return new HardwareSettings(
        PowerSettings.read(config.at("power")),
        tiers.names().stream().map(name -> TierSettings.read(name, tiers.child(name))).toList(),
        config.at("radio_groups").names().stream()
            .map(name -> RadioGroup.read(name, config.at("radio_groups").child(name)))
            .toList(),
        config.at("network.default_tier").ifSet(Config::text),
        name -> known.computeIfAbsent(name, own -> TierSettings.read(own, unlisted.child(own))));
  }

  /** Returns a tier by its name in any case; the default one for no name. */
  public TierSettings tier(String name) {
    String wanted = name.isEmpty() ? defaultTier.orElse("macro") : name;
    String plain = wanted.toLowerCase(Locale.ROOT);
    return tiers.stream()
        .filter(tier -> tier.name().equalsIgnoreCase(wanted))
        .findFirst()
        .orElseGet(() -> unlistedTier.apply(plain));
  }
}
