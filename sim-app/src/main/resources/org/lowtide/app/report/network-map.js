// The map: cells, points and links of one period, with zoom and pan.
"use strict";
function networkMap(network, demandByPeriod, mutes) {
  const SIZE = 600, AWAKE = "#0072b2", HALF = "#009e73", SHORT = "#d55e00", POINT = "#3d4852", LINK = "#7fb2d3";
  const svg = $("map");
  const placed = network.cells.concat(network.points).every((place) => place.x_m != null);
  const ring = (radius) => (_, i, all) =>
    [radius * Math.sin((2 * Math.PI * i) / all.length), radius * Math.cos((2 * Math.PI * i) / all.length)];
  const cells = network.cells.map(placed ? (cell) => [cell.x_m, cell.y_m] : ring(55));
  const points = network.points.map(placed ? (point) => [point.x_m, point.y_m] : ring(100));
  const extent = (d) => cells.concat(points).reduce(
    ([low, high], at) => [Math.min(low, at[d]), Math.max(high, at[d])], [Infinity, -Infinity]);
  const [[west, east], [south, north]] = [extent(0), extent(1)];
  const home = { x: (west + east) / 2, y: (south + north) / 2, span: 1.14 * Math.max(east - west, north - south, 50) };
  const peak = demandByPeriod.reduce((most, row) => row.reduce((a, b) => Math.max(a, b), most), 1e-9);
  let view = { ...home }, frame, demand, isShown;

  const cellStyle = (awake, muted) =>
    ({ fill: !awake ? "#fff" : muted ? HALF : AWAKE, stroke: awake ? "#fff" : "#8a97a3", "stroke-width": 1.2 });
  const outline = (isMacro, r) =>
    isMacro ? `M0 ${-1.25 * r}L${1.15 * r} ${0.8 * r}H${-1.15 * r}Z` : `M${-0.75 * r} ${-0.75 * r}h${1.5 * r}v${1.5 * r}h${-1.5 * r}Z`;
  // A link round the edge of a wrapped layout is one to a copy of its cell, which lies nearer than the cell itself.
  const wraps = (b, k) => network.wrap_m != null && Math.hypot(cells[b][0] - points[k][0], cells[b][1] - points[k][1]) > network.wrap_m / 2;
  const isCity = cells.length > 100;
  const titled = (node, text) => (node.append(element("svg:title", {}, text)), node);

  function draw() {
    const scale = SIZE / view.span;
    const project = ([x, y]) => [SIZE / 2 + (x - view.x) * scale, SIZE / 2 - (y - view.y) * scale];
    const inside = ([x, y]) => x > -20 && x < SIZE + 20 && y > -20 && y < SIZE + 20;
    const sites = new Map(), shown = cells.map((_, b) => b).filter(isShown);
    shown.forEach((b) => sites.set(cells[b].join(), [...(sites.get(cells[b].join()) || []), b]));
    const r = Math.max(2.6, Math.min(9, ((isCity ? 75 : 52) * home.span) / view.span / Math.sqrt(shown.length)));
    // Sectors of one site are fanned out, so that each can be seen.
    const cellAt = cells.map((at, b) => {
      const site = sites.get(at.join()) || [b], angle = (2 * Math.PI * site.indexOf(b)) / site.length;
      const [x, y] = project(at), apart = site.length > 1 ? Math.max(1.4, 0.25 * site.length) * r : 0;
      return [x + apart * Math.cos(angle), y + apart * Math.sin(angle)];
    });
    const pointAt = points.map(project);
    // A city shows its links only once the view is near enough to tell them apart.
    const linked = !isCity || frame.links.filter((b, i) => i % 2 === 0 && isShown(b) && inside(cellAt[b])).length < 1500;
    let path = "";
    for (let i = 0; linked && i < frame.links.length; i += 2) {
      const [b, k] = [frame.links[i], frame.links[i + 1]];
      if (isShown(b) && !wraps(b, k)) path += `M${cellAt[b]}L${pointAt[k]}`;
    }
    const layer = element("svg:g", {}, element("svg:path", { d: path, stroke: LINK, "stroke-width": Math.max(0.5, r / 9), fill: "none" }));
    const unmet = new Map(frame.short);
    pointAt.forEach(([cx, cy], k) => {
      if (!inside([cx, cy])) return;
      const lost = unmet.get(k) || 0, radius = r * (0.17 + 0.62 * Math.sqrt(demand[k] / peak));
      const text = `${network.points[k].id}: ${brief(demand[k])} Mbit/s offered, ${brief(lost)} unmet`;
      layer.append(titled(element("svg:circle", { cx, cy, r: radius, fill: POINT, "fill-opacity": isCity ? 0.3 : 0.8 }), text));
      if (lost > 0) {
        const width = 1 + 0.6 * r * Math.sqrt(Math.min(1, lost / demand[k]));
        layer.append(titled(element("svg:circle",
          { cx, cy, r: radius + 1.5 + width / 2, fill: "none", stroke: SHORT, "stroke-width": width }), text));
      }
    });
    cellAt.forEach(([x, y], b) => {
      if (!inside([x, y]) || !isShown(b)) return;
      const cell = network.cells[b], awake = frame.awake[b] >= 50, muted = frame.muted[b] >= 50;
      const shape = element("svg:path", {
        d: outline(cell.tier === "macro", r), transform: `translate(${x} ${y})`,
        class: "cell" + (awake ? " awake" : "") + (muted ? " muted" : ""), ...cellStyle(awake, muted),
      });
      layer.append(titled(shape, `${cell.id} (${[cell.tier, cell.carrier].filter(Boolean).join(", ")}): awake ${frame.awake[b]} % of the period, load ${frame.load[b]} %` +
        (mutes ? `, muted or lowered ${frame.muted[b]} %` : "")));
      const leftwards = x < project(cells[b])[0];
      if (r >= 8) {
        layer.append(element("svg:text", {
          x: x + (leftwards ? -1.3 : 1.3) * r, y: y + 4, "text-anchor": leftwards ? "end" : "start", "font-size": 12,
          fill: awake ? INK : MUTED, stroke: "#f4f6f8", "stroke-width": 3, "paint-order": "stroke",
        }, cell.id.length > 14 ? cell.id.slice(0, 13) + "…" : cell.id));
      }
    });
    if (placed) {
      const unit = 10 ** Math.floor(Math.log10(view.span / 4));
      const metres = unit * [5, 2, 1].find((step) => step * unit <= view.span / 4);
      layer.append(element("svg:path", { d: `M16 ${SIZE - 20}v5h${metres * scale}v-5`, fill: "none", stroke: INK }),
        element("svg:text", { x: 21, y: SIZE - 21, "font-size": 13, fill: INK }, brief(metres) + " m"));
    }
    svg.replaceChildren(layer);
    svg.classList.toggle("zoomed", view.span < home.span);
  }

  function zoom(factor, dx = 0, dy = 0) {
    const span = Math.min(2 * home.span, Math.max(20, view.span / factor));
    view = { x: view.x + dx * (view.span - span), y: view.y - dy * (view.span - span), span };
    draw();
  }

  svg.setAttribute("viewBox", `0 0 ${SIZE} ${SIZE}`);
  $("zoom-in").onclick = () => zoom(2);
  $("zoom-out").onclick = () => zoom(0.5);
  $("zoom-reset").onclick = () => ((view = { ...home }), draw());
  svg.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const box = svg.getBoundingClientRect();
    zoom(event.deltaY < 0 ? 1.25 : 0.8,
      (event.clientX - box.left) / box.width - 0.5, (event.clientY - box.top) / box.height - 0.5);
  }, { passive: false });
  svg.onpointerdown = (event) => svg.setPointerCapture(event.pointerId);
  svg.onpointermove = (event) => {
    if (!svg.hasPointerCapture(event.pointerId)) return;
    view.x -= (event.movementX * view.span) / svg.clientWidth;
    view.y += (event.movementY * view.span) / svg.clientWidth;
    draw();
  };
  $("map-legend").append(...[
    [icon("path", { d: outline(true, 5.5), ...cellStyle(true) }), "macro"],
    [icon("path", { d: outline(false, 7), ...cellStyle(true) }), "small cell"],
    [icon("path", { d: outline(false, 7), ...cellStyle(false) }), "asleep"],
    ...(mutes ? [[icon("path", { d: outline(false, 7), ...cellStyle(true, true) }), "muted or lowered"]] : []),
    [icon("circle", { r: 4, fill: POINT }), "point, sized by demand"],
    [icon("circle", { r: 5, fill: "none", stroke: SHORT, "stroke-width": 2 }), "shortfall, thicker when worse"],
    [icon("path", { d: "M-9 4L9 -4", stroke: LINK, "stroke-width": 1.5 }), "planned link"],
  ].map((parts) => element("span", {}, ...parts)));
  $("map-note").textContent = (placed ? "North is up. " : "The input has no positions, so this is a diagram. ") +
    "Drag to pan; Ctrl and the wheel zoom." + (isCity ? " Where links are too many to tell apart, zoom in to see them." : "") +
    (network.wrap_m == null ? "" : " Links that wrap around the edge are left out.");
  return (newFrame, newDemand, filter) => ((frame = newFrame), (demand = newDemand), (isShown = filter), draw());
}
