// A run's report.
"use strict";
const { summary, network, series, map, chart } = DATA;
const strategies = DATA.strategies.map((name, index) => ({ name, index, ...summary.strategies[name] }));
const any = (key) => strategies.some((s) => s[key] != null);
const nameColumn = ["Strategy", (s) => [swatch(colour(s.index)), marked(s.name, s.non_causal)]];
const carriers = Object.keys(strategies[0].carriers || {});
const hours = summary.duration_s / 3600;
// Stored times carry their own offset, so cutting the text keeps the reader's zone out of it.
const label = (time) => (hours > 24 ? time.slice(5, 10) + " " : "") + time.slice(11, hours < 0.2 ? 19 : 16);

function showAnswer() {
  const { baseline, saving, cost, objection } = DATA.headline;
  const lead = strategies.find((s) => s.name === DATA.headline.lead);
  const comparison = baseline ? `, ${percent(Math.abs(saving), 1)} ${saving < 0 ? "more" : "less"} than ${baseline}` : "";
  const clauses = (comparison + cost).replaceAll(" %", "\u00a0%");
  $("answer").textContent = objection || `${marked(lead.name, lead.non_causal)} uses ${brief(lead.energy_kwh)} kWh${clauses}; it leaves ` +
    `${percent(lead.unmet_ratio, 3)} of the traffic unmet`;
  $("basis").textContent = DATA.basis;
  showWarnings(DATA.warnings);
  $("scope").textContent = `${summary.config} · ${fixed(summary.cells, 0)} cells, ${fixed(summary.points, 0)} test points · ` +
    `${brief(hours)} h from ${summary.start.replace("T", " ")} · a plan every ${brief(summary.period_s / 60)} min · ` +
    `${fixed(lead.offered_gbit, 1)} Gbit offered`;
  document.title = "Lowtide: " + summary.config;
  const range = (s, key) => {
    const [low, high] = ["_low_ratio", "_high_ratio"].map((end) => s[key.replace("_ratio", end)]);
    return low == null || low === high ? "" : ` (${fixed(100 * low, 1)} to ${fixed(100 * high, 1)})`;
  };
  // Where downloads were simulated, a strategy has two more rows, with the figures that stand beside its own.
  const beside = (s, label, rename) => ({ ...Object.fromEntries(Object.keys(s).map((key) => [key, s[rename(key)]])), name: s.name, label });
  const rows = !any("formula_energy_kwh") ? strategies : strategies.flatMap((s) => [
    s, beside(s, "sampling error", (key) => key.replace(/_?[a-z]+$/, "_error$&")), beside(s, "by the formula", (key) => "formula_" + key)]);
  $("simulated").hidden = rows === strategies;
  const savingColumn = (name, key) => any(key) && !DATA.overloaded.includes(name) &&
    ["Saving against " + name, (s) => (s.name === name ? "–" : percent(s[key], 1) + range(s, key))];
  fillTable($("results"), [
    [nameColumn[0], (s) => s.label || nameColumn[1](s)],
    ["Energy (kWh)", (s) => fixed(s.energy_kwh, 3)],
    ["Unmet traffic", (s) => percent(s.unmet_ratio, 3)],
    savingColumn("always-on", "saving_vs_always_on_ratio"),
    savingColumn("reuse1", "saving_vs_reuse1_ratio"),
    savingColumn("as-operated", "saving_vs_as_operated_ratio"),
    any("share_of_hindsight_ratio") && ["Share of hindsight's saving", (s) => percent(s.share_of_hindsight_ratio, 0)],
    any("mean_throughput_mbps") && ["User Mbit/s (5th percentile)", (s) => `${fixed(s.mean_throughput_mbps, 1)} (${fixed(s.p5_throughput_mbps, 1)})`],
    any("promise_kept_ratio") && ["Promise kept", (s) => percent(s.promise_kept_ratio, 2)],
    any("energy_cost") && [summary.currency ? `Cost (${summary.currency})` : "Cost", (s) => fixed(s.energy_cost, 2)],
    any("co2_kg") && ["CO₂ (kg)", (s) => fixed(s.co2_kg, 2)],
    ["Efficiency (kbit/J)", (s) => fixed(s.bit_per_joule == null ? null : s.bit_per_joule / 1000, 1)],
    ["Switches", (s) => fixed(s.switches, 0)],
  ].filter(Boolean), rows, (s) => (s.label ? "note" : ""));
}

function timeChart(parent, title, unit, lines, tall) {
  const count = series.times.length;
  const every = Math.ceil(count / (window.innerWidth < 720 ? 4 : tall ? 8 : hours > 24 ? 4 : 6));
  addChart(parent, title, {
    xAxis: axis("Local time", {
      type: "category", data: series.times.map(label), boundaryGap: false,
      axisLabel: { color: MUTED, interval: every - 1, hideOverlap: true },
    }),
    yAxis: uprightAxis(unit),
    tooltip: {
      trigger: "axis", confine: true,
      formatter: (items) => tip(items[0].name, items.map((item) => [item.color, `${item.seriesName}: ${brief(item.value)}`])),
    },
    series: lines.map(({ name, data, color, type }, i) => ({
      name, data, color, type: "line", symbol: "none", z: 20 - i, lineStyle: { width: 1.5, type: type || "solid" },
    })),
  }, tall);
}

function showCurves() {
  const each = (key) => strategies.map((s) => ({ name: s.name, data: series[key][s.index], color: colour(s.index) }));
  $("strategy-legend").append(...strategies.map((s) => element("span", {}, swatch(colour(s.index)), s.name)),
    series.stride > 1 ? `Each value is the mean of ${series.stride} steps.` : "");
  timeChart($("power"), "Power", "Power (W)", each("power_w"), true);
  timeChart($("curves"), "Traffic (solid) and its forecast (dashed)", "Traffic (Mbit/s)", [
    { name: "forecast, without margin", data: series.forecast_mbps[0], color: "#d55e00", type: "dashed" },
    { name: "offered", data: series.offered_mbps[0], color: INK },
  ]);
  DATA.charts.filter(({ key }) => series[key].some((line) => line.some((value) => value != null)))
    .forEach(({ key, title, axis: unit }) => timeChart($("curves"), title, unit, each(key)));
}

function showPatterns(frame, isShown) {
  const all = frame.patterns.filter(({ cells }) => cells.every(isShown));
  const patterns = all.length > 20 ? [...all].sort((a, b) => b.share - a.share).slice(0, 20) : all;
  const largest = Math.max(...patterns.map((pattern) => pattern.share));
  $("patterns").replaceChildren(...patterns.map(({ share, cells }) => {
    const ids = cells.map((b) => network.cells[b].id);
    const text = ids.length === 0 ? "no cell" : ids.length > 15 ? `${ids.length} cells` : ids.join(" ");
    return element("div", { class: "pattern", title: ids.join(", ") }, element("b", {}, percent(share, 1)),
      element("i", { style: `width:${Math.max(1, (100 * share) / largest)}%` }), element("span", {}, (carriers.length > 1 && ids.length ? network.cells[cells[0]].carrier + ": " : "") + text));
  }), all.length > patterns.length ? `The ${patterns.length} largest of ${all.length} patterns.` : "");
}

function showNetwork() {
  const slider = $("slider"), periods = Math.ceil(summary.duration_s / summary.period_s - 1e-9);
  const drawMap = networkMap(network, map.demand, chart.muted != null);
  const drawChart = cellChart(network, chart, periods, label, (period) => {
    slider.value = Math.round(period / map.stride);
    update();
  });
  let chosen = 0, carrier = carriers.length > 1 && network.cells.length > 300 ? carriers[carriers.length - 1] : null;
  const carrierButtons = [null, ...carriers].map((name) => {
    const button = element("button", {}, name ?? "all carriers");
    button.onclick = () => ((carrier = name), update());
    return [name, button];
  });
  $("carrier-switch").append(...carrierButtons.map(([, button]) => button));
  $("carrier-switch").hidden = carriers.length < 2;
  const isShown = (b) => carrier == null || network.cells[b].carrier === carrier;
  const buttons = strategies.map((s) => {
    const button = element("button", {}, s.name);
    button.onclick = () => ((chosen = s.index), update());
    return button;
  });
  function update() {
    const at = Number(slider.value), frame = map.frames[chosen][at];
    buttons.forEach((button, i) => button.setAttribute("aria-pressed", i === chosen));
    carrierButtons.forEach(([name, button]) => button.setAttribute("aria-pressed", name === carrier));
    $("clock").textContent = label(map.times[at]);
    slider.setAttribute("aria-valuetext", label(map.times[at]));
    $("status").replaceChildren(element("b", {}, `${strategies[chosen].name} at ${label(map.times[at])}: `),
      `${frame.awake.filter((share) => share >= 50).length} of ${network.cells.length} cells awake, ` +
      `${brief(frame.power_w)} W, ${percent(frame.unmet_ratio, 2)} unmet. ` +
      (frame.feasible ? "" : "The plan could not meet the forecast with its margin. ") +
      (frame.gap == null ? "" : frame.stop === "optimal" ? "The plan is a proven optimum."
        : `No plan can save more than ${percent(frame.gap, 1)} over this one.`));
    drawMap(frame, map.demand[at], isShown);
    drawChart(chosen, at * map.stride);
    showPatterns(frame, isShown);
  }
  $("switch").append(...buttons);
  if (map.stride > 1) $("map-note").append(` The map holds one period in ${map.stride}.`);
  if (network.cells.length < network.all_cells || network.points.length < network.all_points) {
    $("map-note").append(` The map and the chart of cells show ${network.cells.length} of ${network.all_cells} cells, and ` +
      `${network.points.length} of ${network.all_points} points. All other figures are the whole network's.`);
  }
  const totals = map.demand.map((row) => row.reduce((a, b) => a + b, 0));
  slider.max = totals.length - 1;
  slider.value = totals.indexOf(Math.max(...totals));
  slider.oninput = update;
  update();
}

function showDetails() {
  const part = (heading, key) => [heading + " (kWh)", (s) => fixed(s[key], 3)];
  fillTable($("energy"), [nameColumn, part("Fixed", "fixed_energy_kwh"), part("Load-dependent", "load_energy_kwh"),
    part("Sleep", "sleep_energy_kwh"), part("Switching", "switching_energy_kwh"), part("Total", "energy_kwh"),
    ["Mean cells awake", (s) => fixed(s.mean_awake_cells, 1)],
    ...(any("mean_muted_cells") ? [["of them muted", (s) => fixed(s.mean_muted_cells, 1)],
      part("Idle energy saved by sleep", "saved_by_sleep_kwh"), part("by muting", "saved_by_muting_kwh")] : []),
    ...(any("mean_lowered_cells") ? [["at a lower power", (s) => fixed(s.mean_lowered_cells, 1)]] : []),
    ...(any("radio_dormant_ratio") ? [["Radios dormant", (s) => percent(s.radio_dormant_ratio, 1)]] : [])], strategies);
  $("carrier-section").hidden = carriers.length === 0;
  fillTable($("carriers"), [["Carrier", (name) => name], ["Cells", (name) => fixed(strategies[0].carriers[name].cells, 0)],
    ...strategies.map((s) => [s.name, (name) =>
      `${fixed(s.carriers[name].energy_kwh, 1)}\u00a0kWh, ${percent(s.carriers[name].asleep_ratio, 0)}\u00a0asleep`])], carriers);
  fillTable($("service"), [nameColumn,
    ["Unmet (Gbit)", (s) => fixed(s.unmet_gbit, 3)],
    ["Worst period", (s) => (s.worst_period_start ? `${percent(s.worst_period_unmet_ratio, 2)} at ${label(s.worst_period_start)}` : "–")],
    ["Worst-served points, unmet", (s) => s.worst_points.slice(0, 3).map((p) => `${p.point}\u00a0${percent(p.unmet_ratio, 2)}`).join(", ") || "–", "text"],
    ...(any("covered_area_ratio") ? [["Area covered (least)", (s) => `${percent(s.covered_area_ratio, 1)} (${percent(s.least_covered_area_ratio, 1)})`]] : []),
    ["Plans (extra, overloaded)", (s) => `${s.planning.plans} (${s.planning.replans}, ${s.planning.infeasible_plans})`],
    ["Mean proven gap", (s) => percent(s.planning.mean_gap_ratio, 1)]], strategies);
  $("forecast").textContent = `A point's forecast for a period was off by ${percent(strategies[0].forecast_error_ratio, 1)} ` +
    `on average, and the total by ${percent(strategies[0].forecast_bias_ratio, 1)}. The gap is the most that any plan could ` +
    "save over the one found.";
  const entries = [...Object.entries(summary.assumptions), ...summary.warnings.map((text) => ["Warning", text]),
    ["Seed", String(summary.seed)], ["Version", "Lowtide " + summary.lowtide_version]];
  entries.forEach(([term, text]) => $("assumptions").append(element("dt", {}, term), element("dd", {}, text)));
}

function showMeasured() {
  const m = summary.measured || {};
  const rows = [["Energy (kWh)", m.metered_energy_kwh, m.simulated_energy_kwh, m.energy_error_ratio],
    ["Mean load", m.measured_mean_load, m.simulated_mean_load, m.load_error_ratio],
    ["User throughput (Mbit/s)", m.measured_throughput_mbps, m.simulated_throughput_mbps, m.throughput_error_ratio],
  ].filter((row) => row[1] != null);
  $("measured-section").hidden = rows.length === 0;
  fillTable($("measured"), [["Figure", (row) => row[0]], ["Measured", (row) => brief(row[1])], ["as-operated", (row) => brief(row[2])],
    ["Error, row by row", (row) => percent(row[3], 1)]], rows);
}

showAnswer();
showStatement(summary);
explainStrategies(DATA.strategies);
showMeasured();
showCurves();
showNetwork();
showDetails();
