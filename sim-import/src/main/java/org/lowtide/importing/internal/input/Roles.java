package org.lowtide.importing.internal.input;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Unit;

/** The columns of the input tables, and the headers by which they are known. */
public final class Roles {
  /**
   * A share that passes this is in per cent. Above one, it leaves room for rounding and overlaps.
   */
  public static final double HIGHEST_SHARE = 1.5;

  public static final Role CELL =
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
  public static final Role POINT =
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
  public static final Role TIER = Role.of("tier", "cell_tier", "cell_type", "layer");
  public static final Role LAT =
      Role.of("lat", "latitude", "lat_deg", "latitude_deg", "breitengrad", "latitud");
  public static final Role LON =
      Role.of(
          "lon", "longitude", "lng", "long", "lon_deg", "longitude_deg", "längengrad", "longitud");
  public static final Role LAT_LON = Role.of("lat_lon", "lat_lng", "lat_long", "geo_point_2d");
  public static final Role X = Role.of("x_m", "x", "easting", "easting_m", "loc_x", "pos_x");
  public static final Role Y = Role.of("y_m", "y", "northing", "northing_m", "loc_y", "pos_y");
  public static final Role DEMAND =
      Role.of(
          "demand_mbps",
          "demand_mbit_s",
          "mbps",
          "traffic_mbps",
          "rate_mbps",
          "throughput_mbps",
          "demand");
  public static final Role RX_POWER =
      Role.of(
              "rx_power_dbm",
              "rx_power",
              "rx_dbm",
              "received_power_dbm",
              "rsrp",
              "rsrp_dbm",
              "ss_rsrp")
          .measuring(Unit.Kind.LEVEL, Unit.Kind.RSRP);
  public static final Role LOAD =
      Role.of("load", "cell_load", "prb_load", "prb_usage", "prb_utilization", "prb_utilisation")
          .measuring(Unit.Kind.SHARE);
  public static final Role AVAILABLE =
      Role.of("available", "availability", "cell_avail", "cell_availability", "avail")
          .measuring(Unit.Kind.SHARE);
  public static final Role ASLEEP =
      Role.of("asleep", "sleep_time", "time_asleep", "sleep_duration", "cell_sleep_time")
          .measuring(Unit.Kind.SHARE, Unit.Kind.TIME);
  public static final Role MUTED =
      Role.of("muted", "muted_time", "time_muted", "mimo_sleep_time")
          .measuring(Unit.Kind.SHARE, Unit.Kind.TIME);
  public static final Role USER_RATE = Role.of("user_mbps", "user_throughput_mbps");
  public static final Role TRAFFIC =
      widened(
              DEMAND,
              "value",
              "traffic",
              "volume",
              "throughput",
              "downlink",
              "down",
              "dl",
              "dl_volume",
              "dl_traffic")
          .measuring(Unit.Kind.RATE, Unit.Kind.VOLUME);

  /** What a table of cells may say about each, beyond its id, tier and position. */
  static final Map<Quantity, Role> CELL_VALUES =
      new EnumMap<>(
          Map.ofEntries(
              column(Quantity.MAX_POWER_W),
              column(Quantity.FIXED_SHARE),
              column(Quantity.SLEEP_POWER_W),
              column(Quantity.TX_POWER_DBM, "tx_pwr_dbm"),
              column(Quantity.ANTENNA_GAIN_DBI, "gain_dbi"),
              column(Quantity.HEIGHT_M, "height", "antenna_height", "antenna_height_m"),
              column(Quantity.AZIMUTH_DEG, "azimuth", "bearing", "az_deg", "cell_az_deg", "azimut"),
              column(Quantity.TILT_DEG, "tilt", "downtilt"),
              column(Quantity.SITE_OVERHEAD_W)));

  static {
    Stream.of(Quantity.values())
        .filter(Quantity::isOfMuting)
        .forEach(each -> CELL_VALUES.put(each, Role.of(each.key())));
  }

  private Roles() {}

  private static Map.Entry<Quantity, Role> column(Quantity quantity, String... synonyms) {
    return Map.entry(quantity, Role.of(quantity.key(), synonyms));
  }

  public static Role widened(Role role, String... more) {
    return new Role(
        role.name(),
        Stream.concat(role.synonyms().stream(), Stream.of(more)).toList(),
        role.kinds());
  }
}
