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

import java.util.List;

/** The keys on carriers, shared radios and the power model. */
final class HardwareKeys {
  /** How a tier's or a carrier's cells mute. */
  static final Spec.Section MUTING =
      new Spec.Section(
          List.of(
              key("enabled", FLAG, "true", "`muting: true` takes all of the defaults."),
              key(
                  "fixed_power_ratio",
                  number(0, 1),
                  "",
                  "What is left of the fixed power. Default: the preset's."),
              key(
                  "load_power_ratio",
                  number(0, 1),
                  "",
                  "What is left of the power of a load. Default: 0.5."),
              key(
                  "signal_db",
                  number(-30, 0),
                  "",
                  "The change in signal, interference and coverage. Default: -3."),
              key(
                  "layers_ratio",
                  number(0.1, 1),
                  "",
                  "What is left of a link with several layers. Default: 0.5."),
              key(
                  "capacity_ratio",
                  number(0.1, 1),
                  "",
                  "What is left of a measured capacity, until counters show it. Default: 0.5."),
              key(
                  "switch_energy_j",
                  number(0, 1e12),
                  "",
                  "Spent on each muting and unmuting. Default: 0."),
              key("delay", DURATION, "", "The time that unmuting takes. Default: 0.")),
          true,
          "enabled");

  static final Spec.Key CARRIERS =
      key(
          "carriers",
          new Spec.Named(
              group(
                  key(
                      "frequency_mhz",
                      number(100, 100_000),
                      "",
                      "The downlink's centre. Default: what the table of cells says, else"
                          + " `radio.carrier_ghz`."),
                  key(
                      "technology",
                      oneOf("lte", "nr"),
                      "",
                      "Chooses the assumed link and idle radiation. Default: from the table's"
                          + " column, else the channel number, else the name, else NR above 20"
                          + " MHz."),
                  key(
                      "bandwidth_mhz",
                      number(0.01, 10_000),
                      "",
                      "Default: what the table of cells says, else the one under `radio`, as for"
                          + " the next three."),
                  key("noise_dbm_per_hz", number(-200, -100), "", "Thermal noise."),
                  key("noise_figure_db", number(0, 50), "", "The receiver's noise figure."),
                  key("penetration_loss_db", number(0, 100), "", "A loss on every computed link."),
                  key(
                      "path_loss",
                      oneOf("macro", "pico", "uma", "umi"),
                      "",
                      "The law of all its cells. Default: their tier's."),
                  key("link", RadioKeys.LINK, "", "Default: the one under `radio`."),
                  key("idle_radiation", number(0, 1), "", "Default: the one under `radio`."),
                  key(
                      "downlink_share",
                      number(0.01, 1),
                      "1",
                      "For TDD, the share of the time that the downlink has."),
                  key(
                      "always_awake",
                      FLAG,
                      "",
                      "Whether its cells never sleep. Left out, `operation.keep_lowest_carrier`"
                          + " decides."),
                  key("muting", MUTING, "", "As under `tiers`, for its cells."),
                  key(
                      "tiers",
                      new Spec.Named(
                          group(
                              key(
                                  "max_power_w",
                                  number(0, 1e6),
                                  "",
                                  "As under `tiers`, as are the next four."),
                              key("fixed_share", number(0, 1), "", "q."),
                              key("sleep_power_w", number(0, 1e6), "", "The power drawn asleep."),
                              key(
                                  "tx_power_dbm",
                                  number(-50, 90),
                                  "",
                                  "Transmit power over the carrier."),
                              key("antenna_gain_dbi", number(-50, 50), "", "Peak gain."))),
                      "",
                      "What differs for a tier's cells on this carrier."))),
          "",
          "Carriers by name. Left out, they are those of the table of cells, or else one, as"
              + " `radio` describes it.");

  static final Spec.Key RADIO_GROUPS =
      key(
          "radio_groups",
          new Spec.Named(
              group(
                  key(
                      "carriers",
                      oneOrMany(TEXT),
                      "",
                      "The carriers whose cells share the radio. Default: all."),
                  key(
                      "tiers",
                      oneOrMany(TEXT),
                      "",
                      "The tiers that have it. Default: those like macro."),
                  key(
                      "shared_power_w",
                      number(0, 1e6),
                      "",
                      "Drawn while any of its cells is awake. Required."),
                  key(
                      "sleep_power_w",
                      number(0, 1e6),
                      "",
                      "Drawn dormant. Default: the power model's share of the above."),
                  key("wake_delay", DURATION, "", "Default: `power.radio_wake_delay`."),
                  key(
                      "switch_energy_j",
                      number(0, 1e12),
                      "",
                      "Default: `power.radio_switch_energy_j`."))),
          "",
          "Kinds of radio. Each sector gets one of each kind, for the cells that no table gives a"
              + " radio.");

  static final Spec.Key POWER =
      section(
          "power",
          "The power model.",
          key(
              "model",
              oneOf("paper", "earth", "tr38864-1", "tr38864-2", "piovesan"),
              "",
              "Equation (5); the EARTH model; or, scaled to each cell's `max_power_w`, TR 38.864's"
                  + " two categories and Piovesan's model."),
          key(
              "scale_earth",
              FLAG,
              "",
              "Under `earth`, the sleep power of a cell or a radio follows its own idle power, and"
                  + " the power of a load follows `tx_power_dbm`, where they are not given."),
          key(
              "meter",
              TableKeys.table(
                  false, "time", "date", "hour", "minute", "radio", "cell", "site", "energy_wh"),
              "",
              "A table of metered energy by radio, cell or site, with times as in `traffic`. Powers"
                  + " are fitted to the rows before the simulated window. `paper` then gives way to"
                  + " `earth`."),
          key(
              "meter_readings",
              oneOf("auto", "interval", "cumulative"),
              "auto",
              "Whether a reading is that of its own row, or of a register that only rises. `auto`"
                  + " tells by the values."),
          key(
              "cells",
              TableKeys.table(
                  false,
                  "cell",
                  "max_power_w",
                  "fixed_share",
                  "sleep_power_w",
                  "overhead_w",
                  "muting_fixed_power_ratio",
                  "muting_load_power_ratio"),
              "",
              "A table of cells' powers, as `calibrate` writes it. It overrides all others."),
          key(
              "sleep_depth",
              oneOf("deep", "light"),
              "deep",
              "For the last three: deep sleep or dormancy, or else light sleep or carrier"
                  + " shutdown."),
          key(
              "reference_set",
              whole(1, 3),
              "1",
              "TR 38.864's configuration: 100 MHz TDD, 20 MHz FDD, or millimetre wave."),
          key(
              "radio_wake_delay",
              DURATION,
              "",
              "The time that a shared radio takes to leave dormancy.  A power model's own value"
                  + " comes before the assumed one."),
          key(
              "radio_switch_energy_j",
              number(0, 1e12),
              "",
              "Spent on each entering and leaving of dormancy.  A power model's own value comes"
                  + " before the assumed one."));

  private HardwareKeys() {}
}
