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
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.network.Mode;

/**
 * The power model, the tiers and kinds of radio that the config names, the tier of cells that have
 * none, and the tiers that it does not name.
 */
public record HardwareSettings(
    PowerSettings power,
    List<TierSettings> tiers,
    List<RadioGroup> radioGroups,
    Optional<String> defaultTier,
    Function<String, TierSettings> unlistedTier,
    Map<String, List<Given<Mode>>> modesByTier) {
  /** Each one more is a further move for every cell that has it. */
  private static final int MOST_MODES = 16;

  /** The share of the power of a load that does not follow the transmit power, in TR 38.864. */
  private static final double STEADY_SHARE = 0.4;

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
        name -> known.computeIfAbsent(name, own -> TierSettings.read(own, unlisted.child(own))),
        modes(tiers));
  }

  /** Modes of one name have one number in all tiers. The numbers follow the order of the config. */
  private static Map<String, List<Given<Mode>>> modes(Config tiers) {
    List<String> names =
        tiers.names().stream()
            .flatMap(tier -> tiers.child(tier).at("modes").names().stream())
            .distinct()
            .toList();
    return tiers.entries(
        tier ->
            tier.at("modes").names().stream()
                .map(
                    name ->
                        tier.at("modes")
                            .child(name)
                            .given(keys -> mode(name, names.indexOf(name), keys)))
                .toList());
  }

  private static Mode mode(String name, int place, Config keys) {
    if (List.of("asleep", "awake", "muted").contains(name.toLowerCase(Locale.ROOT))) {
      throw keys.error("that is the name of a built-in mode. Choose another");
    }
    if (name.isBlank()) {
      throw keys.error("a mode needs a name");
    }
    if (place >= MOST_MODES) {
      throw keys.error("the tiers may name at most " + MOST_MODES + " modes");
    }
    if (!keys.at("signal_db").isSet()) {
      throw keys.error("a mode needs 'signal_db', the change in transmit power, such as -3");
    }
    double signal = Decibels.ratio(keys.at("signal_db").number());
    return new Mode(
        Mode.MUTED + 1 + place,
        name,
        keys.at("fixed_power_ratio").number(),
        keys.at("load_power_ratio").numberOr(STEADY_SHARE + (1 - STEADY_SHARE) * signal),
        signal,
        1,
        1,
        keys.at("switch_energy_j").number(),
        keys.at("delay").millis(),
        false);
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
