package org.lowtide.app.internal.input;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.lowtide.app.internal.settings.Quantity;
import org.lowtide.app.internal.tables.Role;

/** The columns of the input tables, and the headers by which they are known. */
final class Roles {
  static final Role CELL =
      Role.of(
          "cell",
          "cell_id",
          "cell_name",
          "sector",
          "sector_id",
          "eci",
          "site_id",
          "site",
          "code_site",
          "site_code",
          "site_name",
          "bs_id",
          "bs",
          "aggregated_bs_id",
          "station",
          "station_id",
          "enodeb");
  static final Role POINT =
      Role.of(
          "point",
          "point_id",
          "test_point",
          "point_name",
          "user",
          "user_id",
          "ue",
          "ue_id",
          "pixel",
          "pixel_id",
          "square",
          "square_id");
  static final Role TIER = Role.of("tier", "cell_tier", "cell_type", "layer");
  static final Role LAT =
      Role.of("lat", "latitude", "lat_deg", "latitude_deg", "breitengrad", "latitud");
  static final Role LON =
      Role.of(
          "lon", "longitude", "lng", "long", "lon_deg", "longitude_deg", "längengrad", "longitud");
  static final Role LAT_LON = Role.of("lat_lon", "lat_lng", "lat_long", "geo_point_2d");
  static final Role X = Role.of("x_m", "x", "easting", "easting_m");
  static final Role Y = Role.of("y_m", "y", "northing", "northing_m");
  static final Role DEMAND =
      Role.of(
          "demand_mbps",
          "demand_mbit_s",
          "mbps",
          "traffic_mbps",
          "rate_mbps",
          "throughput_mbps",
          "demand");
  static final Role RX_POWER = Role.of("rx_power_dbm", "rx_power", "rx_dbm", "received_power_dbm");
  static final Role TIME =
      Role.of(
          "time", "timestamp", "datetime", "start_time", "time_utc", "period_start", "ts", "zeit");
  static final Role DATE = Role.of("date", "day", "datum");
  static final Role TRAFFIC =
      widened(DEMAND, "value", "traffic", "volume", "throughput", "downlink", "down", "dl");

  /** What a table of cells may say about each, beyond its id, tier and position. */
  static final Map<Quantity, Role> CELL_VALUES =
      new EnumMap<>(
          Map.ofEntries(
              column(Quantity.MAX_POWER_W),
              column(Quantity.FIXED_SHARE),
              column(Quantity.SLEEP_POWER_W),
              column(Quantity.TX_POWER_DBM),
              column(Quantity.ANTENNA_GAIN_DBI, "gain_dbi"),
              column(Quantity.HEIGHT_M, "height", "antenna_height", "antenna_height_m"),
              column(Quantity.AZIMUTH_DEG, "azimuth", "bearing"),
              column(Quantity.TILT_DEG, "tilt", "downtilt"),
              column(Quantity.SITE_OVERHEAD_W)));

  private Roles() {}

  private static Map.Entry<Quantity, Role> column(Quantity quantity, String... synonyms) {
    return Map.entry(quantity, Role.of(quantity.key(), synonyms));
  }

  static Role widened(Role role, String... more) {
    return new Role(role.name(), Stream.concat(role.synonyms().stream(), Stream.of(more)).toList());
  }
}
