// A sweep's report.
"use strict";
const { groups, paired, failures, keys, counts } = DATA;
const NAMES = new Map([
  ["energy_kwh", "Energy (kWh)"], ["unmet_ratio", "Unmet traffic (%)"], ["switches", "Switches"], ["power_w", "Power (W)"],
  ["mean_throughput_mbps", "Mean user throughput (Mbit/s)"], ["p5_throughput_mbps", "5th percentile (Mbit/s)"],
  ["promise_kept_ratio", "Promise kept (%)"],
  ["saving_vs_always_on_ratio", "Saving against always-on (%)"], ["awake_cells", "Awake cells"], ["scale", "Largest factor on demand"],
]);
const metrics = [...NAMES.keys()].filter((metric) => DATA.metrics.includes(metric))
  .filter((metric) => !/^(saving|promise)/.test(metric) || groups.some((group) => group.metrics[metric].mean != null));
const strategies = [...new Set(groups.map((group) => group.strategy))];
const scaled = (metric, value) => (value == null ? null : metric.endsWith("_ratio") ? 100 * value : value);
const spread = (metric, stat) =>
  brief(scaled(metric, stat.mean)) + (stat.ci95 == null ? "" : " ± " + brief(scaled(metric, stat.ci95)));
const isWhole = (group) => group.infeasible + group.failed === 0;
const valueColumns = keys.map((key, i) => [key, (row) => row.values[i]]);

/** Draws each strategy's means with their intervals. place gives a group's x, and its interval if any. */
function curves(parent, title, members, xAxis, metric, place) {
  const series = strategies.flatMap((name, index) => {
    const own = members.filter((group) => group.strategy === name && group.metrics[metric].mean != null);
    const y = (group) => scaled(metric, group.metrics[metric].mean);
    const bar = (from, to) =>
      ({ name, type: "line", color: colour(index), symbol: "none", silent: true, lineStyle: { width: 1 }, data: [from, to] });
    const bars = own.flatMap((group) => {
      const [x, dx] = place(group), dy = scaled(metric, group.metrics[metric].ci95);
      return [dy && bar([x, metric.startsWith("saving") ? y(group) - dy : Math.max(0, y(group) - dy)], [x, y(group) + dy]),
        dx && bar([Math.max(0, x - dx), y(group)], [x + dx, y(group)])].filter(Boolean);
    });
    const data = own.map((group) => ({
      value: [place(group)[0], y(group)], at: groups.indexOf(group), symbol: isWhole(group) ? "circle" : "emptyCircle",
    }));
    return [{ name, type: "line", color: colour(index), symbol: "circle", symbolSize: 8, z: 5, data }, ...bars];
  });
  addChart(parent, title, {
    xAxis, series, yAxis: uprightAxis(NAMES.get(metric)),
    tooltip: {
      confine: true,
      formatter: (item) => {
        const group = groups[item.data.at];
        return tip(keys.map((key, i) => `${key} = ${group.values[i]}`).join(", "), [[item.color,
          `${group.strategy}: ${spread(metric, group.metrics[metric])}, over ${group.ok} of ${group.runs} runs`]]);
      },
    },
  }, true);
}

/** The first varied key runs along the x axis; each combination of the others has its own chart. */
function showCharts() {
  const panels = new Map();
  for (const group of groups) {
    const name = keys.slice(1).map((key, i) => `${key} = ${group.values[i + 1]}`).join(", ");
    panels.set(name, [...(panels.get(name) || []), group]);
  }
  const firsts = [...new Set(groups.map((group) => group.values[0] ?? "all seeds"))];
  const numeric = firsts.every((value) => value !== "" && Number.isFinite(Number(value)));
  const along = numeric ? axis(keys[0], { scale: true }) : axis(keys[0] || "", { type: "category", data: firsts });
  const position = (group) => [numeric ? Number(group.values[0]) : firsts.indexOf(group.values[0] ?? "all seeds")];
  const shown = [...panels].slice(0, 12);
  const section = (heading, draw) => {
    const grid = element("div", { class: shown.length > 1 ? "grid" : "" });
    $("charts").append(element("h2", {}, heading), grid);
    shown.forEach(([name, members]) => draw(grid, name || heading, members));
  };
  if (DATA.mode === "run") {
    const unmet = ({ metrics: { unmet_ratio: stat } }) => [100 * stat.mean, scaled("unmet_ratio", stat.ci95)];
    section("Energy against unmet traffic", (grid, title, members) =>
      curves(grid, title, members, axis(NAMES.get("unmet_ratio")), "energy_kwh", unmet));
  }
  if (metrics.includes("mean_throughput_mbps")) {
    const speed = ({ metrics: { mean_throughput_mbps: stat } }) => [stat.mean, stat.ci95];
    section("Energy against user throughput", (grid, title, members) =>
      curves(grid, title, members, axis(NAMES.get("mean_throughput_mbps")), "energy_kwh", speed));
  }
  metrics.forEach((metric) =>
    section(NAMES.get(metric), (grid, title, members) => curves(grid, title, members, along, metric, position)));
  if (panels.size > shown.length) {
    $("charts").append(element("p", { class: "note" }, `Charts show ${shown.length} of ${panels.size} combinations. The tables hold all.`));
  }
}

document.title = "Lowtide: " + DATA.config;
$("answer").textContent = `${DATA.config}: ${fixed(counts.jobs, 0)} jobs over ${DATA.seeds.length} seeds`;
$("counts").textContent = `Of ${counts.runs} runs, ${counts.ok} are complete, ${counts.infeasible} infeasible and ${counts.failed} failed.`;
$("scope").textContent = "Means with 95 % confidence intervals. A hollow marker and a shaded row mean that some seeds were " +
  "infeasible or failed: that mean covers only the others, and so tends to flatter. Lowtide " + DATA.lowtide_version + ".";
$("strategy-legend").append(...strategies.map((name, i) => element("span", {}, swatch(colour(i)), name)));
if (DATA.mode !== "capacity") explainStrategies(strategies);
$("headlines").append(...DATA.headlines.map((text) => element("p", {}, text)));
showWarnings(DATA.warnings);
showFrontiers($("charts"), strategies);
showCharts();
const statColumns = metrics.map((metric) => [NAMES.get(metric), (row) => spread(metric, row.metrics[metric])]);
fillTable($("means"), [["Strategy", (group) => marked(group.strategy, group.metrics.non_causal?.mean)], ...valueColumns, ...statColumns,
  ...["ok", "infeasible", "failed"].map((state) => [state === "ok" ? "Complete" : state[0].toUpperCase() + state.slice(1), (group) => String(group[state])]),
], groups, (group) => (isWhole(group) ? "" : "flagged"));
fillTable($("paired"), [["Strategies", (pair) => `${pair.strategy} − ${pair.baseline}`], ...valueColumns, ...statColumns,
  ["Pairs", (pair) => String(pair.pairs)]], paired);
fillTable($("failures"), [["Seed", (job) => String(job.seed)], ...valueColumns, ["Cause", (job) => job.error, "text"]], failures);
$("paired-section").hidden = paired.length === 0;
$("failure-section").hidden = failures.length === 0;
