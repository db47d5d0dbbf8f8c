// What both reports share. Users' text only ever enters the page as text nodes.
"use strict";
const DATA = JSON.parse(document.getElementById("data").textContent);
const $ = (id) => document.getElementById(id);
const INK = "#1b2733", MUTED = "#566573", LINE = "#d9dfe5";

// Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
const PALETTE = ["#0072b2", "#e69f00", "#555555", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];
const colour = (index) => PALETTE[index % PALETTE.length];

function element(tag, attributes, ...children) {
  const node = tag.startsWith("svg:")
    ? document.createElementNS("http://www.w3.org/2000/svg", tag.slice(4))
    : document.createElement(tag);
  Object.entries(attributes || {}).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

const STRATEGIES = new Map([
  ["always-on", "No cell sleeps."],
  ["carrier-shutdown", "The operators' rule: a capacity cell sleeps while loads stay below set thresholds."],
  ["recommended-shutdown", "The operators' rule, with each cell's window and thresholds learnt from earlier days."],
  ["threshold", "Any cell sleeps at low measured load, and wakes when a neighbour is busy."],
  ["sleep-only", "Optimises which cells are awake, and leaves all else to the network."],
  ["reuse1-adaptive", "Optimises the awake cells and who serves whom, with every cell on the whole band."],
  ["blank-subframes", "Optimises sleep and association, with subframes in which macros keep silent."],
  ["search", "Optimises sleep, association and the split of the band. It needs ideal coordination."],
  ["exact", "The proven optimum of what search looks for."],
  ["reweighted", "The 2016 paper's heuristic for the same problem as search."],
  ["reuse1", "The paper's baseline: it plans as if every cell always interfered."],
  ["as-operated", "What the counters say was awake."],
  ["hindsight", "Non-causal: the least energy for the traffic that really came. A ceiling, not a policy."],
]);

const marked = (name, nonCausal) => name + (nonCausal ? " (non-causal)" : "");

function explainStrategies(names) {
  names.forEach((name) =>
    $("glossary").append(element("dt", {}, name), element("dd", {}, STRATEGIES.get(name) || "Not built in: a plugin or an outside controller.")));
}

function showWarnings(texts) {
  $("warnings").append(...texts.map((text) => element("p", { class: "warning" }, `Warning: ${text}.`)));
}

// A number that is shown as zero gets no sign.
const shownAs = (value, options) => (value == null ? "–" : value.toLocaleString("en-US", options).replace(/^-(?=[0.]+$)/, ""));
const fixed = (value, digits) => shownAs(value, { minimumFractionDigits: digits, maximumFractionDigits: digits });
const brief = (value) => shownAs(value, { maximumSignificantDigits: 4 });
const percent = (ratio, digits) => (ratio == null ? "–" : fixed(100 * ratio, digits) + "\u00a0%");
const swatch = (fill) => element("span", { class: "swatch", style: "background:" + fill });
const icon = (tag, attributes) =>
  element("svg:svg", { width: 22, height: 14, viewBox: "-11 -7 22 14" }, element("svg:" + tag, attributes));

/** Columns are [heading, function from a row to the cell's content, optional class]. */
function fillTable(table, columns, rows, rowClass) {
  const cells = (tag, content) =>
    columns.map((column) => element(tag, { class: column[2] || "" }, ...[content(column)].flat()));
  const body = element("tbody");
  rows.forEach((row) =>
    body.append(element("tr", { class: rowClass ? rowClass(row) : "" }, ...cells("td", (column) => column[1](row)))));
  table.replaceChildren(element("thead", {}, element("tr", {}, ...cells("th", (column) => column[0]))), body);
}

function axis(name, extra) {
  return {
    type: "value", name, nameLocation: "middle", nameGap: 28, nameTextStyle: { color: MUTED },
    axisLabel: { color: MUTED, hideOverlap: true }, axisLine: { show: true, lineStyle: { color: MUTED } },
    splitLine: { lineStyle: { color: "#edf0f3" } }, ...extra,
  };
}

/** An upright axis of values. Millions are shortened, so that they leave room for its name. */
function uprightAxis(name, extra) {
  const formatter = (value) => shownAs(value, {
    notation: Math.abs(value) < 1e6 ? "standard" : "compact", maximumSignificantDigits: 6,
  });
  return axis(name, { nameGap: 56, axisLabel: { color: MUTED, hideOverlap: true, formatter }, ...extra });
}

/** Adds a titled chart that can be saved as SVG, with its legend inside so that the file is whole. */
function addChart(parent, title, option, tall) {
  const box = element("div", { class: tall ? "chart tall" : "chart", role: "img", "aria-label": title });
  const save = element("button", { class: "quiet" }, "Save as SVG");
  parent.append(element("figure", {}, element("figcaption", {}, element("h3", {}, title), save), box));
  const whole = {
    animation: false, backgroundColor: "#fff", textStyle: { fontFamily: "Helvetica, Arial, sans-serif" },
    grid: { left: 72, right: 18, top: 14, bottom: 46 }, ...option,
  };
  const chart = echarts.init(box, null, { renderer: "svg" });
  chart.setOption(whole);
  new ResizeObserver(() => chart.resize()).observe(box);
  save.onclick = () => {
    const holder = element("div");
    // A chart that has a legend is whole already.
    const size = whole.legend ? { width: 900, height: box.clientHeight } : { width: 800, height: 460 };
    const copy = echarts.init(holder, null, { renderer: "svg", ...size });
    copy.setOption(whole.legend ? whole : { ...whole, legend: { top: 4 }, grid: { ...whole.grid, top: 58 } });
    const svg = new XMLSerializer().serializeToString(holder.querySelector("svg"));
    copy.dispose();
    const download = title.toLowerCase().replace(/[^a-z0-9]+/g, "-") + ".svg";
    element("a", { download, href: "data:image/svg+xml;charset=utf-8," + encodeURIComponent(svg) }).click();
  };
}

/** A tooltip made of nodes. Lines are [colour, text]. */
function tip(heading, lines) {
  return element("div", {}, element("b", {}, heading),
    ...lines.map(([fill, text]) => element("div", {}, swatch(fill), text)));
}
