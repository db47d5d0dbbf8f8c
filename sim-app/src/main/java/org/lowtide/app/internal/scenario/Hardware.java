package org.lowtide.app.internal.scenario;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.propagation.Antenna;
import org.lowtide.core.internal.propagation.PathLoss;
import org.lowtide.core.internal.propagation.Transmitter;

/**
 * One cell's hardware. Each value comes from its own row, else its tier's keys, else a built-in
 * tier.
 */
final class Hardware {
  /** A built-in tier's radio. */
  private record Radio(double txPowerDbm, double gainDbi, PathLoss law) {}

  /** A built-in tier under the EARTH model, with powers per chain. */
  private record Earth(double chains, double maxRfW, double idleW, double slope, double sleepW) {}

  /** A built-in tier. The paper gives no power for micros and femtos, so theirs is EARTH's. */
  private record BuiltIn(double maxPowerW, double fixedShare, Radio radio, Earth earth) {}

  private static final Map<String, BuiltIn> BUILT_IN =
      Map.of(
          "macro",
              new BuiltIn(
                  439, 1, new Radio(46, 14, PathLoss.MACRO), new Earth(2, 20, 130, 4.7, 75)),
          "micro",
              new BuiltIn(
                  144.76,
                  112 / 144.76,
                  new Radio(41, 5, PathLoss.PICO),
                  new Earth(2, 6.3, 56, 2.6, 39)),
          "pico",
              new BuiltIn(
                  38, 0.5, new Radio(30, 5, PathLoss.PICO), new Earth(2, 0.13, 6.8, 4, 4.3)),
          "femto",
              new BuiltIn(
                  10.4,
                  9.6 / 10.4,
                  new Radio(20, 5, PathLoss.PICO),
                  new Earth(2, 0.05, 4.8, 8, 2.9)));

  private final Place place;
  private final String tierName;
  private final Config tier;
  private final boolean earthModel;
  private final Function<String, InputException> errors;

  /** {@code errors} words a fault in the cell's row. Tier names are compared in any case. */
  Hardware(Config config, Place place, Function<String, InputException> errors) {
    this.place = place;
    this.errors = errors;
    String given =
        place.tier().isEmpty()
            ? (config.at("network.default_tier").isSet()
                ? config.at("network.default_tier").text()
                : "macro")
            : place.tier();
    tierName =
        config.at("tiers").names().stream()
            .filter(given::equalsIgnoreCase)
            .findFirst()
            .orElse(given.toLowerCase(Locale.ROOT));
    tier = config.at("tiers").child(tierName);
    earthModel = config.at("power.model").is("earth");
  }

  private BuiltIn builtIn() {
    BuiltIn found =
        BUILT_IN.get(
            tier.at("like").isSet() ? tier.at("like").text() : tierName.toLowerCase(Locale.ROOT));
    if (found == null) {
      throw errors.apply(
          "the tier "
              + Words.quote(tierName)
              + " has no defaults. Set "
              + tier.at("like").key()
              + " to macro, micro, pico or femto");
    }
    return found;
  }

  private double value(String key, DoubleSupplier fallback) {
    Double own = place.values().get(key);
    return own != null
        ? own
        : tier.at(key).isSet() ? tier.at(key).number() : fallback.getAsDouble();
  }

  private double earth(String key, ToDoubleFunction<Earth> part) {
    return value("earth." + key, () -> part.applyAsDouble(builtIn().earth));
  }

  private PowerModel power() {
    if (!earthModel) {
      return PowerModel.paper(
          value("max_power_w", () -> builtIn().maxPowerW),
          value("fixed_share", () -> builtIn().fixedShare),
          value("sleep_power_w", () -> 0));
    }
    PowerModel earth =
        PowerModel.earth(
            earth("chains", Earth::chains),
            earth("max_rf_w", Earth::maxRfW),
            earth("idle_w", Earth::idleW),
            earth("slope", Earth::slope),
            earth("sleep_w", Earth::sleepW));
    double fullW = earth.fixedW() + earth.loadW();
    return PowerModel.paper(
        value("max_power_w", () -> fullW),
        value("fixed_share", () -> fullW == 0 ? 1 : earth.fixedW() / fullW),
        value("sleep_power_w", earth::sleepW));
  }

  Cell cell(@Nullable Position position, Set<String> pinnedIds) {
    PowerModel power = power();
    if (power.sleepW() > power.fixedW() + power.loadW()) {
      throw errors.apply(
          "the cell "
              + Words.quote(place.id())
              + " would draw more asleep than at full load. Check "
              + tier.at("sleep_power_w").key());
    }
    Switching switching =
        new Switching(
            tier.at("switch_energy_j").number(),
            tier.at("wake_delay").millis(),
            tier.at("min_awake").millis(),
            tier.at("min_asleep").millis(),
            tier.at("always_awake").flag() || pinnedIds.contains(place.id()));
    return new Cell(place.id(), tierName, position, power, switching);
  }

  Transmitter transmitter(Position position, Notes notes) {
    PathLoss law =
        tier.at("path_loss").isSet()
            ? PathLoss.valueOf(tier.at("path_loss").text().toUpperCase(Locale.ROOT))
            : builtIn().radio.law;
    double txPowerDbm = value("tx_power_dbm", () -> builtIn().radio.txPowerDbm);
    if (earthModel
        && txPowerDbm
            > 1
                + 10
                    * Math.log10(
                        1000 * earth("chains", Earth::chains) * earth("max_rf_w", Earth::maxRfW))) {
      notes.warn(
          "the tier "
              + Words.quote(tierName)
              + " transmits more than its EARTH power model pays for. Match "
              + tier.at("tx_power_dbm").key()
              + " and "
              + tier.at("earth").key());
    }
    double heightM =
        value("height_m", () -> law == PathLoss.MACRO ? 32 : law == PathLoss.UMA ? 25 : 10);
    Antenna antenna =
        new Antenna(
            value("antenna_gain_dbi", () -> builtIn().radio.gainDbi),
            heightM,
            place.values().getOrDefault("azimuth_deg", Double.NaN),
            value("tilt_deg", () -> Double.NaN));
    return new Transmitter(
        position,
        txPowerDbm,
        antenna,
        law,
        value("shadowing_db", () -> Double.NaN),
        value("min_distance_m", () -> law == PathLoss.MACRO ? 35 : 10));
  }
}
