package org.lowtide.app.internal.scenario;

import java.util.List;
import java.util.stream.Stream;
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
  static final List<Role> CELL_VALUES =
      List.of(
          Role.of("max_power_w"),
          Role.of("fixed_share"),
          Role.of("sleep_power_w"),
          Role.of("tx_power_dbm"),
          Role.of("antenna_gain_dbi", "gain_dbi"),
          Role.of("height_m", "height", "antenna_height", "antenna_height_m"),
          Role.of("azimuth_deg", "azimuth", "bearing"),
          Role.of("tilt_deg", "tilt", "downtilt"));

  private Roles() {}

  static Role widened(Role role, String... more) {
    return new Role(role.name(), Stream.concat(role.synonyms().stream(), Stream.of(more)).toList());
  }
}
