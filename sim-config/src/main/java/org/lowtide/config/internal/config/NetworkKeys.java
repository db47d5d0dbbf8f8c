package org.lowtide.config.internal.config;

import static org.lowtide.config.internal.config.Spec.Simple.DURATION;
import static org.lowtide.config.internal.config.Spec.Simple.FLAG;
import static org.lowtide.config.internal.config.Spec.Simple.TEXT;
import static org.lowtide.config.internal.config.Spec.group;
import static org.lowtide.config.internal.config.Spec.key;
import static org.lowtide.config.internal.config.Spec.number;
import static org.lowtide.config.internal.config.Spec.oneOf;
import static org.lowtide.config.internal.config.Spec.oneOrMany;
import static org.lowtide.config.internal.config.Spec.section;
import static org.lowtide.config.internal.config.Spec.whole;

import org.lowtide.config.internal.text.Limits;

/** The keys on the network and the tiers of its cells. */
final class NetworkKeys {
  static final Spec.Key NETWORK =
      section(
          "network",
          "Files, or a generated layout. With neither, the paper's network.",
          key(
              "rates",
              oneOf("modelled", "measured"),
              "modelled",
              "`measured` needs no positions: each sector is a point, and capacities come from the"
                  + " counters in `traffic.file`."),
          key(
              "cell_names",
              group(
                  key(
                      "pattern",
                      TEXT,
                      "",
                      "A regular expression for a whole name, with any of the groups `site`,"
                          + " `sector`, `carrier`, `radio` and `number`. Required."),
                  key(
                      "sectors_per_site",
                      whole(1, 100),
                      "3",
                      "A `number` counts through the sectors from 1, and then through the"
                          + " carriers.")),
              "",
              "`measured`: what a cell's name says, where no table does."),
          key(
              "capacity_memory",
              DURATION,
              "12h",
              "`measured`: a row's weight in what is learnt of its cell falls to 1/e in this"
                  + " time."),
          key(
              "cells",
              TableKeys.table(
                  true,
                  "cell",
                  "tier",
                  "lat",
                  "lon",
                  "lat_lon",
                  "x_m",
                  "y_m",
                  "max_power_w",
                  "fixed_share",
                  "sleep_power_w",
                  "tx_power_dbm",
                  "antenna_gain_dbi",
                  "height_m",
                  "azimuth_deg",
                  "tilt_deg",
                  "muting",
                  "muting_fixed_power_ratio",
                  "muting_load_power_ratio",
                  "muting_signal_db",
                  "muting_layers_ratio",
                  "muting_capacity_ratio",
                  "muting_switch_energy_j",
                  "muting_delay_s",
                  "carrier",
                  "frequency_mhz",
                  "earfcn",
                  "nr_arfcn",
                  "bandwidth_mhz",
                  "technology",
                  "radio",
                  "radio_type",
                  "sector",
                  "site",
                  "site_overhead_w"),
              "",
              "A table of cells. Its values override the tier's."),
          key(
              "points",
              TableKeys.table(true, "point", "lat", "lon", "lat_lon", "x_m", "y_m", "demand_mbps"),
              "",
              "A table of test points."),
          key(
              "rx_power",
              TableKeys.table(false, "point", "cell", "rx_power_dbm"),
              "",
              "A table of received powers over the whole band. It replaces the propagation model,"
                  + " and a missing pair is out of reach."),
          key(
              "part",
              TEXT,
              "",
              "With measured rates, takes only one part of the sites, such as `3/20`. See"
                  + " `sweep.parts`."),
          key(
              "links_per_point",
              whole(4, 1000),
              "",
              "The strongest cells on each carrier that a point hears. Default: all, or 64 beyond"
                  + " 30 million pairs."),
          key(
              "radios",
              TableKeys.table(
                  false,
                  "radio",
                  "shared_power_w",
                  "sleep_power_w",
                  "wake_delay_s",
                  "switch_energy_j"),
              "",
              "A table of the radios that cells share. The cells name theirs in a column."),
          key(
              "default_tier",
              TEXT,
              "",
              "The tier of cells that have none. Default: macro, with a warning."),
          key(
              "demand_mbps",
              number(0, 1e9),
              "",
              "Every point's own demand, where no table gives it."),
          key(
              "pixels",
              group(
                  key("size_m", number(1, 1e5), "100", "The grid's spacing."),
                  key(
                      "reach_m",
                      number(1, 1e5),
                      "300",
                      "Pixels further from every cell are left out.")),
              "",
              "Test points as a grid over the cells, in place of `points`."),
          key(
              "layout",
              group(
                  key("type", oneOf("hex"), "hex", "Three-sector sites on a hexagonal grid."),
                  key(
                      "rings",
                      whole(0, 1000),
                      "0",
                      "Rings of sites around the first. 0 is the paper's network, 2 the 3GPP 19"
                          + " sites."),
                  key("isd_m", number(100, 1e5), "500", "The distance between sites."),
                  key("picos_per_cell", whole(0, 100), "4", "Picos in each sector."),
                  key("points", whole(1, Limits.POINTS), "50", "Test points in all."),
                  key(
                      "wrap_around",
                      FLAG,
                      "false",
                      "Joins opposite edges, so that no site lies at the border."),
                  key(
                      "hotspots_per_cell",
                      whole(0, 100),
                      "0",
                      "Discs in each sector that hold its picos and a share of the points."),
                  key("hotspot_radius_m", number(1, 1e4), "50", "Their radius."),
                  key(
                      "hotspot_share",
                      number(0, 1),
                      "0.67",
                      "The share of the points that lie in them.")),
              "",
              "A generated network. Its cells are m1, m2, ... and then p4, p5, ...; its points t1,"
                  + " t2, ..."));

  static final Spec.Key TIERS =
      key(
          "tiers",
          new Spec.Named(
              group(
                  key(
                      "like",
                      oneOf("macro", "micro", "pico", "femto"),
                      "",
                      "The built-in tier that supplies the defaults. Default: the one that its name"
                          + " says, and `pico` for a small cell."),
                  key("max_power_w", number(0, 1e6), "", "P^OP: the power drawn at full load."),
                  key(
                      "fixed_share",
                      number(0, 1),
                      "",
                      "q: the part of it that is drawn when idle."),
                  key("sleep_power_w", number(0, 1e6), "", "The power drawn asleep."),
                  key(
                      "earth",
                      group(
                          key("chains", number(1, 1024), "", "N, the transceiver chains."),
                          key("max_rf_w", number(0, 1e4), "", "P_max per chain."),
                          key("idle_w", number(0, 1e5), "", "P_0 per chain."),
                          key("slope", number(0, 100), "", "Δ."),
                          key("sleep_w", number(0, 1e5), "", "P_sleep per chain.")),
                      "",
                      "For `power.model: earth`. The three keys above override its results."),
                  key(
                      "muting",
                      HardwareKeys.MUTING,
                      "",
                      "Lets its cells switch off half of their antennas. Left out, they cannot."),
                  key(
                      "modes",
                      new Spec.Named(
                          group(
                              key(
                                  "signal_db",
                                  number(-30, 0),
                                  "",
                                  "The change in transmit power. Required."),
                              key(
                                  "fixed_power_ratio",
                                  number(0, 1),
                                  "1",
                                  "What is left of the fixed power."),
                              key(
                                  "load_power_ratio",
                                  number(0, 1),
                                  "",
                                  "What is left of the power of a load. Default: TR 38.864's 0.4,"
                                      + " plus 0.6 of what is left of the signal."),
                              key(
                                  "switch_energy_j",
                                  number(0, 1e12),
                                  "0",
                                  "Spent on entering the mode, and on leaving it."),
                              key("delay", DURATION, "0s", "The time that leaving it takes."))),
                      "",
                      "Further modes by name, in which its cells stay on air at a lower transmit"
                          + " power."),
                  key("tx_power_dbm", number(-50, 90), "", "Transmit power over the whole band."),
                  key(
                      "antenna",
                      oneOf("tr36814", "tr38901"),
                      "tr36814",
                      "The pattern: TR 36.814's, or a column of TR 38.901's elements."),
                  key(
                      "antenna_elements",
                      whole(1, 64),
                      "10",
                      "`tr38901`: the elements in the column."),
                  key(
                      "antenna_gain_dbi",
                      number(-50, 50),
                      "",
                      "Peak gain. Default for `tr38901`: 8 + 10 lg of the elements."),
                  key("height_m", number(1.1, 1000), "", "The mast's height."),
                  key("tilt_deg", number(-90, 90), "", "Downtilt. Default: no vertical pattern."),
                  key(
                      "path_loss",
                      oneOf("macro", "pico", "uma", "umi"),
                      "",
                      "TR 36.814's two laws, or TR 38.901's."),
                  key("shadowing_db", number(0, 20), "", "Standard deviation. Default: the law's."),
                  key(
                      "min_distance_m",
                      number(1, 1000),
                      "",
                      "Nearer points get the path loss of this distance."),
                  key(
                      "carriers",
                      oneOrMany(TEXT),
                      "",
                      "For cells that name no carrier. With several, each row becomes a cell on"
                          + " each. Default in a generated layout: all for macros, the last for"
                          + " picos."),
                  key(
                      "site_overhead_w",
                      number(0, 1e6),
                      "",
                      "What a site with such a cell draws at all times. Of a site's cells, the"
                          + " highest value counts."),
                  key(
                      "switch_energy_j",
                      number(0, 1e12),
                      "",
                      "Spent on each waking and each going to sleep. "),
                  key(
                      "wake_delay",
                      DURATION,
                      "",
                      "A waking cell draws its fixed power and serves nobody. "),
                  key("min_awake", DURATION, "", "The least time awake."),
                  key("min_asleep", DURATION, "0s", "The least time asleep."),
                  key(
                      "max_switches_per_day",
                      whole(2, 1e9),
                      "",
                      "Default: `operation.max_switches_per_day`."),
                  key(
                      "always_awake",
                      FLAG,
                      "",
                      "Whether the tier never sleeps. Left out, `operation.keep_lowest_carrier`"
                          + " decides."),
                  key(
                      "bias_db",
                      number(-60, 60),
                      "0",
                      "Association bias, where a strategy leaves association to the network."))),
          "",
          "Hardware by tier name. The model's page lists the built-in tiers' defaults.");

  private NetworkKeys() {}
}
