// A calibration's report.
"use strict";
const { plots, radios } = DATA;
const KINDS = [["metered", INK], ["fitted", colour(0)], ["preset, with one fitted scale", colour(1)]];
const SHOWN = 200;

document.title = "Lowtide: calibration";
$("answer").textContent = DATA.held_out_error_ratio == null ? "No later reading has counters, so the fit is untested"
  : `The fitted powers miss the meter by ${percent(DATA.held_out_error_ratio, 1)} on days that they did not see`;
$("scope").textContent = `${fixed(radios.length, 0)} radios · ${fixed(DATA.held_out_rows, 0)} readings from ${DATA.held_out_from.replace("T", " ")} · ` +
  `the preset misses by ${percent(DATA.preset_error_ratio, 1)}, or ${percent(DATA.scaled_preset_error_ratio, 1)} with one fitted scale`;
$("legend").append(...KINDS.map(([name, fill]) => element("span", {}, swatch(fill), name)));
addChart($("charts"), "A radio's mean power", {
  xAxis: axis("Local time", { type: "category", data: plots.times.map((time) => time.slice(5, 16).replace("T", " ")) }),
  yAxis: uprightAxis("Power (W)", { scale: true }),
  series: KINDS.map(([name, color], i) => ({ name, color, type: "line", symbol: "none", data: plots.means.map((row) => row[i]) })),
}, true);
addChart($("charts"), "Single readings", {
  xAxis: axis("Metered (W)"), yAxis: uprightAxis("Predicted (W)"),
  series: [2, 1].map((i) => ({ name: KINDS[i][0], color: KINDS[i][1], type: "scatter", symbolSize: 3, data: plots.dots.map((row) => [row[0], row[i]]) })),
}, true);
$("warnings").append(...(DATA.warnings.length ? DATA.warnings : ["Nothing."]).map((text) => element("li", {}, text)));
$("sources").textContent = "A value marked 'type' or 'preset' is assumed: the radio's own readings could not tell it." +
  (radios.length > SHOWN ? ` calibration.json has the radios beyond these ${SHOWN}.` : "");
const sourced = (watts, source) => (source == null ? "–" : brief(watts) + (source === "fitted" ? "" : ` (${source})`));
const perCell = (key) => (radio) => radio.cells.map((cell) => sourced(cell[key + "_w"], cell[key + "_is"])).join(", ");
fillTable($("radios"), [["Radio", (radio) => radio.radio], ["Error", (radio) => percent(radio.held_out_error_ratio, 1)],
  ["Idle (W)", (radio) => sourced(radio.idle_power_w, radio.idle_power_is)],
  ["Dormant (W)", (radio) => sourced(radio.sleep_power_w, radio.sleep_power_is)],
  ["A cell's shutdown saves (W)", perCell("shutdown_saving")], ["Full load adds (W)", perCell("load_power")],
  ["Shift (min)", (radio) => brief(radio.time_shift_s / 60)],
], [...radios].sort((a, b) => (b.held_out_error_ratio ?? 0) - (a.held_out_error_ratio ?? 0)).slice(0, SHOWN));
