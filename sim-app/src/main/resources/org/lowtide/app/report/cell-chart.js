// The cell-by-time chart. A large network's cells are averaged in rows, carrier by carrier or tier by tier.
"use strict";
function cellChart(network, chart, periods, label, onPick) {
  const MOST_ROWS = 150, LEFT = 62, BOTTOM = 40, ASLEEP = [238, 241, 244], IDLE = [150, 200, 230], FULL = [4, 40, 84], HALF = [0, 158, 115];
  const canvas = $("heat"), columns = chart.times.length;
  const perRow = Math.ceil(network.cells.length / MOST_ROWS), rows = [];
  const several = new Set(network.cells.map((cell) => cell.carrier)).size > 1;
  const layer = (cell) => (several ? cell.carrier : cell.tier);
  for (const tier of new Set(network.cells.map(layer))) {
    const members = network.cells.flatMap((cell, b) => (layer(cell) === tier ? [b] : []));
    for (let i = 0; i < members.length; i += perRow) rows.push({ tier, first: i === 0, cells: members.slice(i, i + perRow) });
  }
  const rowHeight = Math.max(3, Math.min(16, Math.floor(480 / rows.length))), height = rows.length * rowHeight;
  const mix = (from, to, part) => from.map((value, i) => value + (to[i] - value) * part);
  const rgb = (parts) => `rgb(${parts.map(Math.round)})`;
  const mean = (values, row) => row.cells.reduce((sum, b) => sum + values[b], 0) / row.cells.length / 100;
  let strategy = 0, period = 0;

  function draw() {
    const width = canvas.clientWidth, ratio = window.devicePixelRatio || 1;
    const x = (atPeriod) => LEFT + ((width - LEFT - 1) * Math.min(atPeriod, periods)) / periods;
    canvas.style.height = height + BOTTOM + "px";
    canvas.width = width * ratio;
    canvas.height = (height + BOTTOM) * ratio;
    const pen = canvas.getContext("2d");
    pen.scale(ratio, ratio);
    pen.font = "12px Helvetica, Arial, sans-serif";
    pen.textBaseline = "middle";
    rows.forEach((row, r) => {
      for (let c = 0; c < columns; c++) {
        const awake = mean(chart.awake[strategy][c], row), load = mean(chart.load[strategy][c], row);
        const muted = chart.muted && awake > 0 ? mean(chart.muted[strategy][c], row) / awake : 0;
        pen.fillStyle = rgb(mix(ASLEEP, mix(mix(IDLE, HALF, muted), FULL, awake > 0 ? Math.min(1, load / awake) : 0), awake));
        const from = Math.floor(x(c * chart.stride));
        pen.fillRect(from, r * rowHeight, Math.floor(x((c + 1) * chart.stride)) - from, rowHeight - (rowHeight > 6));
      }
      pen.fillStyle = MUTED;
      pen.textAlign = "right";
      if (rowHeight >= 12) pen.fillText(network.cells[row.cells[0]].id.slice(0, 10), LEFT - 6, (r + 0.5) * rowHeight, LEFT - 8);
      else if (row.first) pen.fillText(row.tier.slice(0, 10), LEFT - 6, r * rowHeight + 7, LEFT - 8);
    });
    pen.textAlign = "center";
    const every = Math.ceil(columns / (width > 600 ? 8 : 3));
    for (let c = 0; c < columns; c += every) {
      pen.fillRect(x(c * chart.stride), height, 1, 4);
      pen.fillText(label(chart.times[c]), x(c * chart.stride), height + 13);
    }
    pen.fillText("Local time", (LEFT + width) / 2, height + 31);
    pen.strokeStyle = "#d55e00";
    pen.lineWidth = 1.5;
    pen.strokeRect(x(period), 1, Math.max(1, x(period + 1) - x(period)), height - 2);
  }

  const periodAt = (event) =>
    Math.max(0, Math.min(periods - 1, Math.floor(((event.offsetX - LEFT) / (canvas.clientWidth - LEFT)) * periods)));
  canvas.onclick = (event) => onPick(periodAt(event));
  canvas.onmousemove = (event) => {
    const row = rows[Math.floor(event.offsetY / rowHeight)], c = Math.floor(periodAt(event) / chart.stride);
    canvas.title = !row ? "" : `${row.cells.map((b) => network.cells[b].id).join(", ")} at ${label(chart.times[c])}: ` +
      `awake ${percent(mean(chart.awake[strategy][c], row), 0)}, load ${percent(mean(chart.load[strategy][c], row), 0)}` +
      (chart.muted ? `, muted or lowered ${percent(mean(chart.muted[strategy][c], row), 0)}` : "");
  };
  window.addEventListener("resize", draw);
  $("heat-legend").append(
    element("span", {}, swatch(rgb(ASLEEP)), "asleep"),
    chart.muted ? element("span", {}, swatch(rgb(HALF)), "muted or lowered") : "",
    element("span", {}, "awake, load 0 %",
      element("span", { class: "ramp", style: `background:linear-gradient(90deg,${rgb(IDLE)},${rgb(FULL)})` }), "100 %"),
    element("span", {}, (perRow > 1 ? `Each row averages ${perRow} cells. ` : "") +
      (chart.stride > 1 ? `Each column averages ${chart.stride} periods. ` : "") + "Click to pick a period."));
  return (newStrategy, newPeriod) => ((strategy = newStrategy), (period = newPeriod), draw());
}
