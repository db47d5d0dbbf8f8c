package org.lowtide.config.internal.settings;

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
    return this != AZIMUTH_DEG && this != DEMAND_MBPS && this != RX_POWER_DBM;
  }

  private Range findRange() {
    Config keys = Config.defaults();
    return switch (this) {
      case AZIMUTH_DEG -> new Range(-Double.MAX_VALUE, Double.MAX_VALUE, false);
      case DEMAND_MBPS -> keys.at("network.demand_mbps").range();
      case RX_POWER_DBM -> keys.at("operation.coverage_dbm").range();
      default -> keys.at("tiers").child("any").at(key()).range();
    };
  }
}
