// A sweep over the promise, as each strategy's frontier of saving against speed.
"use strict";
const PROMISE_KEYS = new Map([
  ["service.min_user_mbps", "promised speed (Mbit/s)"], ["service.keep_ratio", "promised share of the speed"],
]);
const FRONTIER_SPEEDS = [
  ["p5_throughput_mbps", "5th percentile of user speed (Mbit/s)"], ["mean_throughput_mbps", "Mean user speed (Mbit/s)"],
];
const FRONTIER_GAINS = [
  ["saving_vs_always_on_ratio", "Saving against always-on (%)", 100], ["saving_vs_reuse1_ratio", "Saving against reuse1 (%)", 100],
  ["saving_vs_as_operated_ratio", "Saving against as-operated (%)", 100], ["energy_kwh", "Energy (kWh)", 1],
];
const MOST_FRONTIERS = 6;

/** Returns a group's mean of a metric and the half-width of its interval, both times a scale. */
function estimateOf(group, metric, scale) {
  const { mean, ci95 } = group.metrics[metric] || {};
  return mean == null ? null : { mean: scale * mean, half: scale * (ci95 || 0) };
}

/** Returns one strategy's line in one of the upper panels, and the crosses of its intervals. */
function frontierSeries({ name, color, own }, panel, [gain, , scale], at) {
  const common = { name, color, type: "line", xAxisIndex: panel, yAxisIndex: panel };
  const placed = own.map((group) => ({ group, x: estimateOf(group, FRONTIER_SPEEDS[panel][0], 1), y: estimateOf(group, gain, scale) }))
    .filter(({ x, y }) => x && y);
  // A strategy that the promise does not move is one point, with no label.
  const moves = placed.some(({ x, y }) => x.mean !== placed[0].x.mean || y.mean !== placed[0].y.mean);
  const points = moves ? placed : placed.slice(0, 1);
  const bar = (from, to) => ({ ...common, symbol: "none", silent: true, lineStyle: { width: 1, opacity: 0.35 }, data: [from, to] });
  const bars = points.flatMap(({ x, y }) => [
    bar([Math.max(0, x.mean - x.half), y.mean], [x.mean + x.half, y.mean]), bar([x.mean, y.mean - y.half], [x.mean, y.mean + y.half])]);
  const line = {
    ...common, symbol: "circle", symbolSize: 9, z: 5, lineStyle: { width: 2.2 }, labelLayout: { hideOverlap: true },
    label: {
      show: moves, position: "right", offset: [-3, -9], color, fontWeight: "bold", textBorderColor: "#fff", textBorderWidth: 3,
      formatter: (item) => points[item.dataIndex].group.values[at],
    },
    data: points.map(({ group, x, y }) => frontierPoint(group, [x.mean, y.mean])),
  };
  return [line, ...bars];
}

const frontierPoint = (group, value) =>
  ({ value, at: DATA.groups.indexOf(group), symbol: group.ok === group.runs ? "circle" : "emptyCircle" });

/** Returns one strategy's share of traffic that kept the promise, for the lower panel. */
function keptSeries({ name, color, own }, index, floors, at) {
  const data = own.map((group) =>
    frontierPoint(group, [floors.indexOf(group.values[at]), estimateOf(group, "promise_kept_ratio", 100)?.mean]));
  // Later strategies have larger dots further back, so that equal shares show as rings.
  return { name, color, data, type: "line", xAxisIndex: 2, yAxisIndex: 2, symbolSize: 6 + 3 * index, z: 20 - index, lineStyle: { width: 1.5 } };
}

function frontierTip(item, [gain, gainName, scale]) {
  const group = DATA.groups[item.data.at];
  const rows = [[gain, gainName, scale], ...FRONTIER_SPEEDS, ["promise_kept_ratio", "Promise kept (%)", 100]];
  return tip(`${group.strategy}, ${DATA.keys.map((key, i) => `${key} = ${group.values[i]}`).join(", ")}`,
    rows.map(([metric, name, factor]) => [name, estimateOf(group, metric, factor || 1)]).filter(([, found]) => found)
      .map(([name, { mean, half }]) => [item.color, `${name}: ${brief(mean)}${half ? " ± " + brief(half) : ""}`]));
}

/** Draws the groups that differ only in the promise, which is the varied key with the index at. */
function drawFrontier(parent, title, members, strategies, at) {
  const gain = FRONTIER_GAINS.find(([metric]) => members.some((group) => group.metrics[metric]?.mean != null));
  if (!gain) return;
  const floors = [...new Set(members.map((group) => group.values[at]))].sort((a, b) => (Number(a) || 0) - (Number(b) || 0));
  const lines = strategies.map((name, index) => ({
    name, color: colour(index),
    own: floors.flatMap((floor) => members.filter((group) => group.strategy === name && group.values[at] === floor)),
  })).filter(({ own }) => own.length > 0);
  const promised = PROMISE_KEYS.get(DATA.keys[at]);
  const large = { nameTextStyle: { color: INK, fontSize: 13 } };
  const seeds = DATA.seeds.length > 1 ? `Crosses are 95 % intervals over ${DATA.seeds.length} seeds.` : "One seed.";
  const label = (name) => marked(name, members.some((group) => group.strategy === name && group.metrics.non_causal?.mean));
  addChart(parent, title, {
    legend: { top: 6, type: "scroll", textStyle: { color: INK, fontSize: 13 }, formatter: label },
    title: { text: `A point's number is the ${promised}. ${seeds}`, left: "center", top: 30, textStyle: { color: MUTED, fontSize: 12, fontWeight: "normal" } },
    grid: [{ left: 62, right: "51%", top: 66, height: 370 }, { left: "54%", right: 22, top: 66, height: 370 }, { left: 62, right: 22, top: 504, height: 86 }],
    xAxis: [...FRONTIER_SPEEDS.map(([, name], gridIndex) => axis(name, { ...large, gridIndex })),
      axis("The " + promised, { ...large, gridIndex: 2, type: "category", data: floors })],
    yAxis: [axis(gain[1], { ...large, nameGap: 42 }), axis("", { gridIndex: 1 }),
      axis("Promise kept (%)", { ...large, gridIndex: 2, nameGap: 42, splitNumber: 2, max: 100, min: ({ min }) => Math.min(98, Math.floor(min)) })],
    series: lines.flatMap((line, index) =>
      [...frontierSeries(line, 0, gain, at), ...frontierSeries(line, 1, gain, at), keptSeries(line, index, floors, at)]),
    tooltip: { confine: true, formatter: (item) => frontierTip(item, gain) },
  });
}

/** Each combination of the other varied keys has its own chart. With #frontier, the page shows the first alone. */
function showFrontiers(parent, strategies) {
  const at = [...PROMISE_KEYS.keys()].map((key) => DATA.keys.indexOf(key)).find((index) => index >= 0);
  if (at == null || DATA.mode !== "run") return;
  const panels = new Map();
  for (const group of DATA.groups) {
    const name = DATA.keys.map((key, i) => `${key} = ${group.values[i]}`).filter((_, i) => i !== at).join(", ");
    panels.set(name, [...(panels.get(name) || []), group]);
  }
  const holder = element("div", { id: "frontier", class: "frontier" });
  parent.append(element("h2", {}, "What a saving costs in speed"), holder);
  [...panels].slice(0, MOST_FRONTIERS)
    .forEach(([name, members]) => drawFrontier(holder, name || "Saving against speed", members, strategies, at));
  if (panels.size > MOST_FRONTIERS) {
    parent.append(element("p", { class: "note" }, `These show ${MOST_FRONTIERS} of ${panels.size} combinations.`));
  }
}
