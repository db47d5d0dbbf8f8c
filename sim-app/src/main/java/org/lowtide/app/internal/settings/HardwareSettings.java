package org.lowtide.app.internal.settings;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lowtide.app.internal.config.Config;

/** The power model, the tiers that the config names, and the tier of cells that have none. */
public record HardwareSettings(
    Preset preset, List<TierSettings> tiers, Optional<String> defaultTier) {
  /** Where a cell's powers come from, unless they are given. */
  public enum Preset {
    PAPER,
    EARTH
  }

  static HardwareSettings read(Config config) {
    Config tiers = config.at("tiers");
    return new HardwareSettings(
        config.at("power.model").choice(Preset.class),
        tiers.names().stream().map(name -> TierSettings.read(name, tiers.child(name))).toList(),
        config.at("network.default_tier").ifSet(Config::text));
  }

  /** Returns a tier by its name in any case; the default one for no name. */
  public TierSettings tier(String name) {
    String wanted = name.isEmpty() ? defaultTier.orElse("macro") : name;
    String plain = wanted.toLowerCase(Locale.ROOT);
    return tiers.stream()
        .filter(tier -> tier.name().equalsIgnoreCase(wanted))
        .findFirst()
        .orElseGet(() -> TierSettings.read(plain, Config.defaults().at("tiers").child(plain)));
  }
}
