package org.lowtide.config.internal.settings;

import java.util.Optional;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Words;

/**
 * Where powers come from, unless they are given.
 *
 * @param preset the source
 * @param scalesEarth whether EARTH's powers follow a cell's or a radio's own values
 * @param deepSleep whether sleep is the source's deepest state, or its lighter one
 * @param referenceSet TR 38.864's configuration, from 1 to 3
 * @param radioTransition what a shared radio's dormancy takes, unless its own values say
 * @param assumedRadioTransition the same, where neither a key nor the preset gives it
 * @param meter the metered energy to fit to
 * @param readings what the meter's numbers are
 * @param cells a table of cells' powers
 */
public record PowerSettings(
    Preset preset,
    boolean scalesEarth,
    boolean deepSleep,
    int referenceSet,
    Transition radioTransition,
    Transition assumedRadioTransition,
    Optional<TableSettings> meter,
    Readings readings,
    Optional<TableSettings> cells) {
  /** The sources. */
  public enum Preset {
    PAPER,
    EARTH,
    TR38864_1,
    TR38864_2,
    PIOVESAN
  }

  /** Whether a reading is that of its own row, or of a register that only rises. */
  public enum Readings {
    AUTO,
    INTERVAL,
    CUMULATIVE
  }

  static Preset preset(Config keys) {
    return keys.at("meter").isSet() && keys.at("model").is("paper")
        ? Preset.EARTH
        : keys.at("model").choice(Preset.class);
  }

  static PowerSettings read(Config keys) {
    return new PowerSettings(
        preset(keys),
        keys.at("scale_earth").flag(),
        keys.at("sleep_depth").is("deep"),
        keys.at("reference_set").count(),
        Transition.read(keys.at("radio_switch_energy_j"), keys.at("radio_wake_delay")),
        Transition.assumed(keys.at("radio_switch_energy_j"), keys.at("radio_wake_delay")),
        keys.at("meter").ifSet(TableSettings::values),
        keys.at("meter_readings").choice(Readings.class),
        keys.at("cells").ifSet(TableSettings::values));
  }

  public String describe() {
    String depth = deepSleep ? " in deep sleep" : " in light sleep";
    return (meter.isPresent()
            ? "Fitted to the meter as far as it shows, and else the preset "
            : "The preset ")
        + Words.keyword(preset)
        + (preset == Preset.PAPER || preset == Preset.EARTH ? "" : depth)
        + ", where no power is given.";
  }
}
