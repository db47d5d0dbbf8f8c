package org.lowtide.importing.internal.network;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.settings.HardwareSettings;
import org.lowtide.config.internal.settings.PowerSettings;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.config.internal.settings.TierSettings;
import org.lowtide.config.internal.settings.Transition;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.propagation.Antenna;
import org.lowtide.core.internal.propagation.PathLoss;
import org.lowtide.core.internal.propagation.Transmitter;
import org.lowtide.importing.internal.input.Place;
import org.lowtide.importing.internal.network.BuiltInTier.Earth;

/**
 * One cell's hardware. Each value comes from its own row, else its carrier's keys for its tier,
 * else its tier's keys, else the power preset or a built-in tier.
 */
final class Hardware {
  private final Place place;
  private final TierSettings tier;
  private final CarrierSettings carrier;
  private final Optional<PowerPreset> preset;
  private final boolean earthModel;
  private final PowerSettings powerKeys;
  private final Function<String, InputException> errors;

  /** {@code errors} words a fault in the cell's row. */
  Hardware(
      HardwareSettings settings,
      Place place,
      CarrierSettings carrier,
      Function<String, InputException> errors) {
    this.carrier = carrier;
    preset = PowerPreset.of(settings.power());
    this.place = place;
    this.errors = errors;
    powerKeys = settings.power();
    tier = settings.tier(place.tier());
    earthModel = settings.power().preset() == PowerSettings.Preset.EARTH;
  }

  Place place() {
    return place;
  }

  TierSettings tier() {
    return tier;
  }

  CarrierSettings carrier() {
    return carrier;
  }

  double siteOverheadW() {
    return value(Quantity.SITE_OVERHEAD_W, () -> 0);
  }

  double txPowerDbm() {
    return value(Quantity.TX_POWER_DBM, () -> builtIn().emission().txPowerDbm());
  }

  private BuiltInTier builtIn() {
    BuiltInTier found = BuiltInTier.ALL.get(tier.like());
    if (found == null) {
      throw errors.apply(
          "the tier "
              + Words.quote(tier.name())
              + " has no defaults. Set "
              + tier.origin().key("like")
              + " to macro, micro, pico or femto");
    }
    return found;
  }

  private double value(Quantity key, DoubleSupplier fallback) {
    return Stream.of(
            place.values(),
            carrier.tiers().getOrDefault(tier.name().toLowerCase(Locale.ROOT), Map.of()),
            carrier.tiers().getOrDefault("", Map.of()),
            tier.values())
        .map(values -> values.get(key))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseGet(fallback::getAsDouble);
  }

  private double earth(Quantity key, ToDoubleFunction<Earth> part) {
    return value(key, () -> part.applyAsDouble(builtIn().earth()));
  }

  /**
   * Returns P_max. Scaled, it follows the transmit power, unless the cell's full power is given.
   */
  private double maxRfW() {
    boolean follows = powerKeys.scalesEarth() && !isGiven(Quantity.MAX_POWER_W);
    return earth(
        Quantity.EARTH_MAX_RF_W,
        own ->
            own.maxRfW()
                * (follows
                    ? Decibels.ratio(txPowerDbm() - own.txPowerDbm())
                        * own.chains()
                        / earth(Quantity.EARTH_CHAINS, Earth::chains)
                    : 1));
  }

  private boolean isGiven(Quantity key) {
    return !Double.isNaN(value(key, () -> Double.NaN));
  }

  private PowerModel power() {
    if (!earthModel) {
      double maxW = value(Quantity.MAX_POWER_W, () -> builtIn().maxPowerW());
      double fixedShare =
          value(
              Quantity.FIXED_SHARE,
              () ->
                  preset
                      .map(own -> own.fixedShare(maxW, this::txPowerDbm))
                      .orElseGet(() -> builtIn().fixedShare()));
      if (!(fixedShare >= 0)) {
        throw errors.apply(
            "the cell "
                + Words.quote(place.id())
                + " draws too little to feed its amplifiers. Match "
                + tier.origin().key("max_power_w")
                + " and 'tx_power_dbm'");
      }
      return PowerModel.paper(
          maxW,
          fixedShare,
          value(
              Quantity.SLEEP_POWER_W,
              () -> preset.map(own -> own.sleepW(fixedShare * maxW)).orElse(0.0)));
    }
    PowerModel earth =
        PowerModel.earth(
            earth(Quantity.EARTH_CHAINS, Earth::chains),
            maxRfW(),
            earth(Quantity.EARTH_IDLE_W, Earth::idleW),
            earth(Quantity.EARTH_SLOPE, Earth::slope),
            earth(Quantity.EARTH_SLEEP_W, Earth::sleepW));
    double fullW = earth.fullW();
    double maxW = value(Quantity.MAX_POWER_W, () -> fullW);
    double fixedShare = value(Quantity.FIXED_SHARE, () -> fullW == 0 ? 1 : earth.fixedW() / fullW);
    boolean scaled =
        powerKeys.scalesEarth() && (isGiven(Quantity.MAX_POWER_W) || isGiven(Quantity.FIXED_SHARE));
    return PowerModel.paper(
        maxW,
        fixedShare,
        value(
            Quantity.SLEEP_POWER_W,
            () -> scaled ? earth.sleepRatio() * fixedShare * maxW : earth.sleepW()));
  }

  Cell cell(@Nullable Position position, Cell.Mount mount, boolean pinned, int dailySwitches) {
    PowerModel power = power();
    if (power.sleepW() > power.fullW()) {
      throw errors.apply(
          "the cell "
              + Words.quote(place.id())
              + " would draw more asleep than at full load. Check "
              + tier.origin().key("sleep_power_w"));
    }
    Switching switching =
        tier.transition()
            .or(preset.map(own -> own.transition(power.fixedW())).orElse(Transition.UNSTATED))
            // A shared radio takes the time and the energy in place of its cells.
            .or(mount.radio() < 0 ? tier.assumedTransition() : Transition.UNSTATED)
            .switching(
                tier.minAwakeMs(),
                tier.minAsleepMs(),
                pinned || tier.pinned().orElse(false) || carrier.pinned().orElse(false))
            .cappedAt(tier.dailySwitches().orElse(dailySwitches));
    return new Cell(
        place.id(),
        tier.name(),
        position,
        power,
        switching,
        mount,
        muting(power).stream().toList());
  }

  /** Returns what a shared radio draws dormant, where nothing gives that. */
  static double dormantW(PowerSettings power, double sharedW) {
    Earth macro = Objects.requireNonNull(BuiltInTier.ALL.get("macro")).earth();
    boolean scaled = power.scalesEarth() && power.preset() == PowerSettings.Preset.EARTH;
    return PowerPreset.of(power)
        .map(own -> own.sleepW(sharedW))
        .orElse(scaled ? sharedW * macro.sleepW() / macro.idleW() : 0);
  }

  /** Returns whether the config says that the cell must not mute, and is not just silent. */
  boolean barsMuting() {
    return !mayMute(true);
  }

  /** A cell can mute if its row says how, or else if its carrier or its tier can. */
  private boolean mayMute(boolean unstated) {
    boolean described = place.values().keySet().stream().anyMatch(Quantity::isOfMuting);
    return place
            .values()
            .getOrDefault(
                Quantity.MUTING, described ? 1 : value(Quantity.MUTING, () -> unstated ? 1 : 0))
        != 0;
  }

  private Optional<Mode> muting(PowerModel power) {
    if (!mayMute(false)) {
      return Optional.empty();
    }
    Mode usual = PowerPreset.muting(powerKeys, power);
    return Optional.of(
        Mode.muted(
            value(Quantity.MUTING_FIXED_POWER_RATIO, usual::fixedRatio),
            value(Quantity.MUTING_LOAD_POWER_RATIO, usual::loadRatio),
            Decibels.ratio(
                value(Quantity.MUTING_SIGNAL_DB, () -> Decibels.of(usual.signalRatio()))),
            value(Quantity.MUTING_LAYERS_RATIO, usual::layersRatio),
            value(Quantity.MUTING_CAPACITY_RATIO, usual::capacityRatio),
            value(Quantity.MUTING_SWITCH_ENERGY_J, () -> 0),
            Math.round(1000 * value(Quantity.MUTING_DELAY_S, () -> 0))));
  }

  /** Returns the antenna's height that a law's source assumes. */
  private static double usualHeightM(PathLoss law) {
    return switch (law) {
      case MACRO -> 32;
      case UMA -> 25;
      default -> 10;
    };
  }

  Transmitter transmitter(Position position, Notes notes) {
    PathLoss law =
        carrier.pathLoss().or(tier::pathLoss).orElseGet(() -> builtIn().emission().law());
    double txPowerDbm = txPowerDbm();
    boolean matched = !earthModel || (powerKeys.scalesEarth() && !isGiven(Quantity.EARTH_MAX_RF_W));
    double surplusDb =
        matched
            ? 0
            : txPowerDbm
                - Decibels.of(1000 * earth(Quantity.EARTH_CHAINS, Earth::chains) * maxRfW());
    if (Math.abs(surplusDb) > 1 && (surplusDb > 0 || !isGiven(Quantity.MAX_POWER_W))) {
      notes.warn(
          "the tier "
              + Words.quote(tier.name())
              + " transmits "
              + (surplusDb > 0 ? "more" : "less")
              + " than its EARTH power model pays for, which does not follow the transmit power."
              + " Match "
              + tier.origin().key("tx_power_dbm")
              + " and "
              + tier.origin().key("earth"));
    }
    double heightM = value(Quantity.HEIGHT_M, () -> usualHeightM(law));
    Antenna antenna =
        new Antenna(
            value(
                Quantity.ANTENNA_GAIN_DBI,
                () ->
                    tier.antennaElements() > 0
                        ? Antenna.ELEMENT_DBI + Decibels.of(tier.antennaElements())
                        : builtIn().emission().gainDbi()),
            heightM,
            value(Quantity.AZIMUTH_DEG, () -> Double.NaN),
            value(Quantity.TILT_DEG, () -> Double.NaN),
            tier.antennaElements());
    return new Transmitter(
        position,
        txPowerDbm,
        antenna,
        law,
        value(Quantity.SHADOWING_DB, () -> Double.NaN),
        value(Quantity.MIN_DISTANCE_M, () -> law == PathLoss.MACRO ? 35 : 10),
        carrier.band());
  }
}
