package org.lowtide.config.internal.config;

import static org.lowtide.config.internal.config.Spec.Simple.ANY;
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
import org.lowtide.config.internal.text.Limits;

/** The config's top level, and the keys on running, planning and reporting. */
final class Keys {
  private static final Spec SEED = whole(-9e15, 9e15);

  private static final Spec.Key SIMULATION =
      section(
          "simulation",
          "The simulated window and its clock.",
          key(
              "start",
              TEXT,
              "",
              "ISO date and time. Default: the traffic file's first time, or its last `duration`"
                  + " with measured rates or a meter, else 2026-01-05T00:00, a Monday."),
          key(
              "time_zone",
              TEXT,
              "",
              "Such as Europe/Rome. Daily profiles and results follow it. Default: the offset in"
                  + " `start`, else the traffic file's zone, else UTC."),
          key("duration", DURATION, "24h", "A whole number of steps."),
          key("period", DURATION, "15m", "T, the time between plans. A whole number of steps."),
          key("step", DURATION, "1m", "The time for which demand is constant."),
          key(
              "downloads",
              whole(100, 1e8),
              "",
              "Simulates about this many downloads in each step, one by one, for its loads, energy,"
                  + " speeds and promise. Default: a formula gives those."));

  private static final Spec.Key ESTIMATOR =
      section(
          "estimator",
          "How the coming period's demand is estimated.",
          key(
              "type",
              oneOf("smoothing", "last-period", "seasonal", "oracle"),
              "smoothing",
              "`oracle` knows the coming period's mean. The others see only the past."),
          key(
              "margin",
              number(0.01, 100),
              "",
              "Strategies plan for the forecast times this. Default: 1.2, and 1 for `oracle`."),
          key(
              "margin_quantile",
              number(0, 1),
              "",
              "Sets the margin to this quantile of past ratios of demand to forecast, weighted by"
                  + " forecast. `margin` holds until there are any."),
          key(
              "smoothing_time",
              DURATION,
              "5m",
              "For `smoothing` and `seasonal`: a step's weight falls to 1/e in this time."),
          key(
              "warmup",
              DURATION,
              "",
              "History that the estimator sees before the start, as far as it exists. Default: 24h,"
                  + " and 7d for `seasonal`."));

  private static final Spec.Key OPERATION =
      section(
          "operation",
          "Rules that bind every strategy. Rules by tier are under `tiers`.",
          key("always_awake", oneOrMany(TEXT), "", "Cells that never sleep."),
          key(
              "keep_lowest_carrier",
              FLAG,
              "",
              "The lowest carrier of each macro sector never sleeps, unless its carrier or tier"
                  + " says `always_awake: false`."),
          key(
              "coverage_dbm",
              number(-300, 60),
              "",
              "Every point keeps an awake cell that it receives at this power, over the whole"
                  + " band."),
          key(
              "coverage_uplink_loss_db",
              number(0, 250),
              "",
              "Every point keeps an awake cell within this coupling loss, which the uplink's budget"
                  + " sets: about 130 dB for 500 kbit/s. The default holds only without"
                  + " `coverage_dbm`."),
          key(
              "coverage_area",
              FLAG,
              "",
              "The coverage rule holds over the whole area, not only at the test points."),
          key(
              "max_load",
              number(0.01, 1),
              "",
              "Optimising strategies plan no cell past this load, while any plan can keep to it."
                  + " Less buys throughput with energy."),
          key(
              "max_switches_per_day",
              whole(2, 1e9),
              "",
              "The most times that a cell may wake or go to sleep in a local day. It sleeps only"
                  + " while it has a switch left to wake with."),
          key(
              "switch_payback",
              DURATION,
              "",
              "Planning spreads a switch's energy over this time. Default: the period."),
          key(
              "replan_unmet_ratio",
              number(0, 1),
              "",
              "A step with a larger share of its demand unmet triggers a new plan."));

  private static final Spec.Key SERVICE =
      key(
          "service",
          group(
              key(
                  "min_user_mbps",
                  number(0, 1e6),
                  "",
                  "A point's floor is this speed, or `keep_ratio` of its speed with every cell"
                      + " awake if that is less. In a section without it, only the ratio counts."),
              key("keep_ratio", number(0, 1), "", "That share.")),
          "",
          "The promise of user speed. Left out, that of the assumptions holds, unless"
              + " `operation.max_load` is set.");

  private static final Spec.Key EVENTS =
      key(
          "events",
          new Spec.Many(
              group(
                  key(
                      "type",
                      oneOf("outage", "crowd"),
                      "",
                      "A cell failure or a flash crowd. Required."),
                  key("at", DURATION, "", "Time after the start. Required."),
                  key("duration", DURATION, "", "How long it lasts. Required."),
                  key("cells", oneOrMany(TEXT), "", "`outage`: the cells that fail."),
                  key("points", oneOrMany(TEXT), "", "`crowd`: its points. Default: all."),
                  key(
                      "radius_m",
                      number(0, 1e6),
                      "0",
                      "`crowd`: also the points within this distance of those."),
                  key("factor", number(0, 1e6), "1", "`crowd`: multiplies their demand."),
                  key(
                      "extra_mbps",
                      number(0, 1e9),
                      "0",
                      "`crowd`: further demand, shared evenly among them."))),
          "",
          "Events that no strategy knows in advance.");

  private static final Spec.Key REPORT =
      section(
          "report",
          "Extra figures in the summary and the report.",
          key("tariff_per_kwh", number(0, 1e9), "", "The price of energy."),
          key(
              "tariff_file",
              TableKeys.table(false, "time", "date", "hour", "minute", "tariff_per_kwh"),
              "",
              "A table of prices by time of day or by date, in place of one price."),
          key("currency", TEXT, "", "Shown beside the cost."),
          key("co2_g_per_kwh", number(0, 1e6), "", "The carbon intensity of energy."),
          key(
              "co2_file",
              TableKeys.table(false, "time", "date", "hour", "minute", "co2_g_per_kwh"),
              "",
              "The same for the carbon intensity."),
          key(
              "time_format",
              TEXT,
              "auto",
              "How those two tables write dates, as `traffic.time_format`."));

  private static final Spec.Key METRICS =
      section(
          "metrics",
          "The Prometheus export.",
          key(
              "max_cells",
              whole(0, Limits.CELLS),
              "50",
              "Only this many cells, the first in the network, get series of their own."));

  private static final Spec.Key SWEEP =
      section(
          "sweep",
          "Read by `sweep` only.",
          key(
              "mode",
              oneOf("run", "solve", "capacity"),
              "run",
              "What each job does: a whole simulation, one period, or problem (18)."),
          key(
              "seeds",
              new Spec.Either(whole(1, Limits.SWEEP_JOBS), new Spec.Many(SEED)),
              "10",
              "A number of seeds, counting up from `seed`, or a list."),
          key(
              "parts",
              whole(1, Limits.SWEEP_JOBS),
              "",
              "With measured rates, runs the sites in so many parts, each a job, and joins their"
                  + " figures."),
          key(
              "vary",
              new Spec.Named(new Spec.Many(ANY)),
              "",
              "Dotted keys, each with a list of values. Every combination runs."));

  static final Spec.Section ROOT =
      new Spec.Section(
          List.of(
              key(
                  "version",
                  whole(1, 1e9),
                  String.valueOf(Migration.LATEST),
                  "The version of the config format. Version 1 means `assumptions: paper`."),
              key(
                  Assumed.KEY,
                  oneOf(Assumed.FIELD, Assumed.PAPER),
                  Assumed.FIELD,
                  "Supplies the defaults of other keys: those of a real network, or the paper's."),
              key(
                  "doubts",
                  oneOf("refuse", "warn"),
                  "",
                  "What becomes of input from which Lowtide can tell that the figures may be"
                      + " wrong."),
              key(
                  "questions",
                  oneOrMany(TEXT),
                  "",
                  "What `init` could not decide. Each is a warning, until you settle it and delete"
                      + " it."),
              key("seed", SEED, "1", "Fixes every random draw."),
              key(
                  "strategies",
                  oneOrMany(TEXT),
                  "",
                  "The strategies to compare. With measured rates, the default stands for"
                      + " sleep-only, as-operated and always-on."),
              RadioKeys.RADIO,
              HardwareKeys.CARRIERS,
              NetworkKeys.NETWORK,
              HardwareKeys.RADIO_GROUPS,
              HardwareKeys.POWER,
              NetworkKeys.TIERS,
              SIMULATION,
              TrafficKeys.TRAFFIC,
              ESTIMATOR,
              OPERATION,
              SERVICE,
              EVENTS,
              StrategyKeys.OPTIMIZER,
              StrategyKeys.THRESHOLD,
              StrategyKeys.CARRIER_SHUTDOWN,
              REPORT,
              METRICS,
              SWEEP),
          false,
          "");

  private Keys() {}
}
