// The first screen of a run from counters: the saving against today, its cost to users, and its evidence.
"use strict";

function showAmounts(summary) {
  const { saving } = summary;
  const tile = (title, range, shown) => range && element("div", { class: "tile" }, element("span", {}, title),
    element("b", {}, shown(range.value)), element("span", {}, `${shown(range.low)} to ${shown(range.high)}`));
  const amount = (unit) => (value) => `${shownAs(value, { maximumSignificantDigits: 3 })}\u00a0${unit}`.trim();
  $("tiles").append(...[
    tile(saving.baseline === "as-operated" ? "Saving against today" : "Saving against " + saving.baseline, saving.ratio, (ratio) => percent(ratio, 1)),
    tile(`Energy saved in ${brief(summary.duration_s / 3600)} h`, saving.energy_kwh, amount("kWh")),
    tile("Money saved", saving.money, amount(summary.currency || "")),
    tile("CO₂ saved", saving.co2_kg, amount("kg")),
  ].filter(Boolean));
}

function showLosses(summary) {
  const [before, after] = [summary.saving.baseline, summary.saving.strategy].map((name) => summary.strategies[name]);
  const rows = [["Mean speed (Mbit/s)", "mean_throughput_mbps", fixed, 1], ["Slowest 5 % (Mbit/s)", "p5_throughput_mbps", fixed, 1],
    ["Unmet traffic", "unmet_ratio", percent, 3], ["Promise kept", "promise_kept_ratio", percent, 2], ["Switches", "switches", fixed, 0],
  ].filter(([, key]) => after[key] != null);
  const of = (strategy) => ([, key, shown, digits]) => shown(strategy[key], digits);
  fillTable($("losses"), [["", (row) => row[0]], ["Before", of(before)], ["After", of(after)]], rows);
}

function backtestWords(test) {
  if (!test.sector_hours) return "No cell slept for a whole row of these days, so what sleep does to the other cells is untested.";
  const speed = test.throughput_error_ratio == null ? "" : `, and their users' speed by ${percent(test.throughput_error_ratio, 0)}`;
  return `In ${brief(test.sector_hours)} sector-hours of real sleep, the other cells' load was missed by ${percent(test.load_error_ratio, 0)}${speed}.`;
}

function showEvidence(summary) {
  const { saving, measured, backtest, strategies } = summary;
  const today = saving.baseline === "as-operated" && strategies["as-operated"].saving_vs_always_on_ratio;
  const covered = measured.metered_time_ratio < 0.9995 ? `, which has readings for ${percent(measured.metered_time_ratio, 1)} of the time` : "";
  $("rests").append(...[
    saving.fitted_ratio != null && `${percent(saving.fitted_ratio, 0)} of the saving rests on sleep powers that the meter has shown. The range is that of the powers.`,
    measured.metered_energy_kwh == null ? "No meter was read for these days, so the watts are untested."
      : measured.energy_error_ratio != null && `Today's energy is reproduced within ${percent(measured.energy_error_ratio, 1)} of the meter${covered}.`,
    backtest && backtestWords(backtest),
    today > 0 && `Today's sleep already saves ${percent(today, 1)}, which is not counted again.`,
    strategies[saving.strategy].non_causal > 0 && "The strategy knows the traffic to come, and no network does.",
    backtest && "Assumed: each cell reaches all of its sector's users, and no row hides a peak.",
  ].filter(Boolean).map((text) => element("li", {}, text)));
  $("doubts").hidden = summary.warnings.length === 0;
  $("doubts").firstChild.textContent = `Warnings to read before you quote this: ${summary.warnings.length}`;
  $("doubts").append(...summary.warnings.map((text) => element("p", { class: "warning" }, text + ".")));
}

function showStatement(summary) {
  if (!summary.saving || DATA.headline.objection) return;
  $("statement").hidden = false;
  showAmounts(summary);
  showLosses(summary);
  fillTable($("best-cells"), [["Cell", (own) => own.cell, "text"], ["More sleep (h)", (own) => fixed(own.more_sleep_h, 1)],
    ["Idle kWh saved", (own) => fixed(own.idle_energy_saved_kwh, 2)]], summary.saving.best_cells);
  showEvidence(summary);
}
