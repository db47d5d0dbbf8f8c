package org.lowtide.config.internal.config;

import static org.lowtide.config.internal.config.Spec.Simple.DURATION;
import static org.lowtide.config.internal.config.Spec.Simple.FLAG;
import static org.lowtide.config.internal.config.Spec.Simple.TEXT;
import static org.lowtide.config.internal.config.Spec.key;
import static org.lowtide.config.internal.config.Spec.number;
import static org.lowtide.config.internal.config.Spec.oneOf;
import static org.lowtide.config.internal.config.Spec.oneOrMany;
import static org.lowtide.config.internal.config.Spec.section;
import static org.lowtide.config.internal.config.Spec.whole;

import org.lowtide.config.internal.text.Limits;

/** The keys of the built-in strategies. */
final class StrategyKeys {
  static final Spec.Key OPTIMIZER =
      section(
          "optimizer",
          "Settings of the optimising strategies.",
          key(
              "effort",
              number(0, 1e6),
              "1",
              "The searches: a factor on the counted work per period."),
          key(
              "method",
              oneOf("auto", "large"),
              "auto",
              "`large` uses the large-network methods on a small network too."),
          key(
              "follow_load",
              FLAG,
              "false",
              "With `radio.interference: load`, `search` too plans for it, in place of problem"
                  + " (6)."),
          key(
              "exact_max_sets",
              whole(1, 1e9),
              "",
              "`exact`: the most awake sets to examine per period. Default: no limit."),
          key(
              "time_limit",
              DURATION,
              "",
              "The searches: wall-clock time per period, checked between steps of the search."
                  + " Results then depend on the machine."),
          key(
              "master",
              oneOf("links", "cutting-plane"),
              "links",
              "`reweighted`, `reuse1`, capacity: the master problem. `cutting-plane` is the"
                  + " paper's, for small networks."),
          key(
              "patterns",
              new Spec.Either(oneOf("all", "preselected"), new Spec.Many(new Spec.Many(TEXT))),
              "all",
              "`reweighted`, capacity: the candidate patterns, or your own as lists of cells. The"
                  + " searches always use all."),
          key(
              "pattern_count",
              whole(1, Limits.PATTERNS),
              "",
              "The size of the `preselected` set. Default: the number of cells plus 4."),
          key("epsilon", number(1e-6, 1), "0.001", "ε of equation (7)."),
          key("max_iterations", whole(1, 1000), "20", "The most reweighting steps per period."));

  static final Spec.Key THRESHOLD =
      section(
          "threshold",
          "Settings of the `threshold` strategy.",
          key("sleep_below", number(0, 1), "0.3", "A cell with less load may sleep."),
          key("wake_above", number(0, 1), "0.8", "A cell with more load wakes a neighbour."));

  static final Spec.Key CARRIER_SHUTDOWN =
      section(
          "carrier_shutdown",
          "Settings of the `carrier-shutdown` strategy. The defaults are assumptions.",
          key(
              "sleep_below",
              number(0, 1),
              "0.2",
              "A cell may sleep once its own load is below this."),
          key("sleep_after", DURATION, "15m", "For how long that must hold."),
          key(
              "covering_below",
              number(0, 1),
              "0.4",
              "The load of the cells that cover it must be below this too."),
          key(
              "covering_after",
              DURATION,
              "",
              "For how long that must hold. Default: `sleep_after`."),
          key(
              "wake_above",
              number(0, 1),
              "0.7",
              "It wakes once the load of a cell that covers it is above this."),
          key("wake_after", DURATION, "0s", "For how long that must hold."),
          key(
              "mute_below",
              number(0, 1),
              "0.15",
              "A cell that can mute does so once its load has been below this for `sleep_after`."),
          key(
              "unmute_above",
              number(0, 1),
              "0.5",
              "It unmutes once its load has been above this for `wake_after`."),
          key(
              "cells",
              TableKeys.table(
                  false,
                  "cell",
                  "from",
                  "to",
                  "sleep_below",
                  "sleep_after_s",
                  "covering_below",
                  "wake_above",
                  "wake_after_s",
                  "mute_below",
                  "unmute_above"),
              "",
              "A table of values for single cells, such as a run's `recommendation.csv`."),
          key("from", TEXT, "00:00", "The local time from which cells may sleep."),
          key(
              "to",
              TEXT,
              "00:00",
              "The time at which they wake. The same as `from` means all day."),
          key(
              "days",
              oneOrMany(oneOf("mon", "tue", "wed", "thu", "fri", "sat", "sun")),
              "",
              "The days on which that window opens. Default: all."),
          key(
              "tiers",
              oneOrMany(TEXT),
              "",
              "The tiers whose cells take part. The others stay awake, under this strategy alone."
                  + " Default: all."));

  private StrategyKeys() {}
}
