package org.lowtide.config.internal.settings;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Range;

/** A number that a tier's keys, a table's column or both can give for a cell or a point. */
public enum Quantity {
  MAX_POWER_W,
  FIXED_SHARE,
  SLEEP_POWER_W,
  TX_POWER_DBM,
  ANTENNA_GAIN_DBI,
  HEIGHT_M,
  AZIMUTH_DEG,
  TILT_DEG,
  SHADOWING_DB,
  MIN_DISTANCE_M,
  SITE_OVERHEAD_W,
  EARTH_CHAINS,
  EARTH_MAX_RF_W,
  EARTH_IDLE_W,
  EARTH_SLOPE,
  EARTH_SLEEP_W,
  MUTING,
  MUTING_FIXED_POWER_RATIO,
  MUTING_LOAD_POWER_RATIO,
  MUTING_SIGNAL_DB,
  MUTING_LAYERS_RATIO,
  MUTING_CAPACITY_RATIO,
  MUTING_SWITCH_ENERGY_J,
  MUTING_DELAY_S,
  DEMAND_MBPS,
  RX_POWER_DBM;

  private static final Map<Quantity, Range> RANGES =
      Stream.of(values()).collect(Collectors.toUnmodifiableMap(each -> each, Quantity::findRange));

  /** Returns its name as a column, and as a key of a tier. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace("earth_", "earth.");
  }

  /** Returns the values that it may take, wherever it is given. */
  public Range range() {
    return Objects.requireNonNull(RANGES.get(this));
  }

  boolean isTierKey() {
    return this != AZIMUTH_DEG && this != DEMAND_MBPS && this != RX_POWER_DBM && !isOfMuting();
  }

  /**
   * Returns whether it is 1 for a cell that can mute and 0 for one that cannot, or says how a cell
   * mutes.
   */
  public boolean isOfMuting() {
    return name().startsWith("MUTING");
  }

  private Config in(Config muting) {
    return muting.at(key().substring("muting_".length()));
  }

  /** Reads what a section {@code muting} gives. */
  static Map<Quantity, Double> ofMuting(Config section) {
    Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
    if (section.isSet()) {
      values.put(MUTING, section.at("enabled").flag() ? 1.0 : 0);
      section
          .at("delay")
          .ifSet(Config::millis)
          .ifPresent(ms -> values.put(MUTING_DELAY_S, ms / 1000.0));
      Stream.of(values())
          .filter(each -> each.isOfMuting() && each != MUTING && each != MUTING_DELAY_S)
          .forEach(
              each ->
                  each.in(section)
                      .ifSet(Config::number)
                      .ifPresent(value -> values.put(each, value)));
    }
    return values;
  }

  private Range findRange() {
    Config keys = Config.defaults();
    return switch (this) {
      case AZIMUTH_DEG -> new Range(-Double.MAX_VALUE, Double.MAX_VALUE, false);
      case DEMAND_MBPS -> keys.at("network.demand_mbps").range();
      case RX_POWER_DBM -> keys.at("operation.coverage_dbm").range();
      case MUTING -> new Range(0, 1, true);
      case MUTING_DELAY_S -> new Range(0, 1e9, false);
      default ->
          (isOfMuting()
                  ? in(keys.at("tiers").child("any").at("muting"))
                  : keys.at("tiers").child("any").at(key()))
              .range();
    };
  }
}
