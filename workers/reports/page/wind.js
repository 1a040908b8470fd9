// The wind: its figures, and each direction's zones drawn in plan with the walls folded out.

const ZONES_VIEW = { width: 420, height: 330, margin: 62, wall: 24, gap: 5 };

/** Suction is blue and pressure orange, darker as they grow. */
function zoneColour(ce) {
  const depth = Math.min(Math.abs(ce) / 2, 1);
  return `hsl(${ce < 0 ? "205 70%" : "35 90%"} ${94 - 34 * depth}%)`;
}

function signed(ce) {
  return `${ce > 0 ? "+" : ""}${figures(Number(ce.toFixed(2)))}`;
}

/** From a zone to its rectangle on the drawing. A wall is a band outside the plan. */
function zonePlacer(building, zones) {
  const { width, height, margin, wall, gap } = ZONES_VIEW;
  const extent = (axis) => [0, building[`size_${axis}`], ...zones.flatMap((zone) => [zone[`from_${axis}`], zone[`to_${axis}`]])];
  const [[x0, x1], [y0, y1]] = ["x", "y"].map(extent).map((values) => [Math.min(...values), Math.max(...values)]);
  const scale = Math.min((width - 2 * margin) / (x1 - x0), (height - 2 * margin) / (y1 - y0));
  const across = (x) => width / 2 + scale * (x - (x0 + x1) / 2);
  const down = (y) => height / 2 - scale * (y - (y0 + y1) / 2);
  return (zone) => {
    const box = { x: across(zone.from_x), y: down(zone.to_y), width: scale * (zone.to_x - zone.from_x), height: scale * (zone.to_y - zone.from_y) };
    const beyond = (axis) => (zone[`to_${axis}`] <= 0 ? -1 : Number(zone[`from_${axis}`] >= building[`size_${axis}`]));
    const clear = wall + 2 * gap; // a canopy is drawn past its wall
    if (!zone.surface.startsWith("wall")) return { ...box, x: box.x + clear * beyond("x"), y: box.y - clear * beyond("y") };
    if (zone.from_x === zone.to_x) return { ...box, x: box.x + (zone.from_x > 0 ? gap : -gap - wall), width: wall };
    return { ...box, y: box.y + (zone.from_y > 0 ? -gap - wall : gap), height: wall };
  };
}

function zoneMark(zone, box, faint) {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const upright = box.height > box.width && box.width < 60;
  const room = upright ? box.height : box.width;
  const label = room > 56 && zone.zone ? `${zone.zone} ${signed(zone.ce)}` : signed(zone.ce);
  const place = `translate(${x} ${y}) rotate(${upright ? -90 : 0})`;
  return [
    svg("rect", { ...box, fill: faint ? "#f3f5f7" : zoneColour(zone.ce), stroke: "#fff" }),
    !faint && room > 22 && svg("text", { class: "peak", transform: place, y: 4, "text-anchor": "middle" }, label),
  ];
}

function windArrow(direction) {
  const { width, height } = ZONES_VIEW;
  const [angle, reach] = { "+X": [0, width], "-X": [180, width], "+Y": [-90, height], "-Y": [90, height] }[direction];
  const place = `translate(${width / 2} ${height / 2}) rotate(${angle}) translate(${2 - reach / 2} 0)`;
  return svg("path", { d: "M0,-2H14V-7L26,0L14,7V2H0Z", transform: place, fill: INK });
}

/** The `shown` zones, the most severe on top, over the outlines of `all`. */
function zonesFigure(title, building, direction, all, shown) {
  if (!shown.length) return null;
  const place = zonePlacer(building, all);
  const marks = [
    all.map((zone) => zoneMark(zone, place(zone), true)),
    shown.toSorted((a, b) => b.ce - a.ce).map((zone) => zoneMark(zone, place(zone), false)),
  ];
  const viewBox = `0 0 ${ZONES_VIEW.width} ${ZONES_VIEW.height}`;
  return html("figure", {}, html("figcaption", {}, title), svg("svg", { viewBox, role: "img", "aria-label": title }, marks, windArrow(direction)));
}

function zonesBlock(building, onPaper) {
  const draw = ({ case: name, direction }) => {
    const zones = building.zones.filter((zone) => zone.case === name);
    const figure = (title, ...surfaces) => zonesFigure(title, building, direction, zones, zones.filter(({ surface }) => surfaces.includes(surface)));
    return [
      plots(
        figure(symbolOf("on_frames", "wind").meaning, "wall", "roof", "canopy_up"),
        figure(symbolOf("on_rails", "wind").meaning, "wall_local", "roof_local"),
        figure(capitalised(labels.terms.canopy_down), "canopy_down"),
      ),
      !onPaper && folded(symbolOf("zones", "wind").meaning, html("div.nested", {}, recordTable(zones.map((zone) => without(zone, "case")), "wind"))),
    ];
  };
  return byCase(building.winds, draw, onPaper);
}

/** From the basic speed to the pressure at the top, once for each class of face. */
function windDerivation({ v0, s1, s3 }, { winds, height }) {
  const line = (...parts) => html("span.symbol", {}, parts);
  const derive = (same) => {
    const [{ size_class: size, s2, vk, q }] = same;
    const { b, fr, p, lowest, gradient } = data.memo.wind_profiles[size];
    const z = Math.min(Math.max(height, lowest), gradient);
    return html(
      "p.derivation",
      {},
      `${same.map((wind) => wind.case).join(", ")} (${symbolOf("size_class", "wind").meaning} ${size})`,
      line(subscripted("S_2 = b F_r (z / 10)"), html("sup", {}, "p"), ` = ${figures(b)} × ${figures(fr)} × (${figures(z)} / 10)`, html("sup", {}, figures(p)), ` = ${figures(s2)}`),
      line(subscripted("V_k = V_0 S_1 S_2 S_3"), ` = ${[v0, s1, s2, s3].map(figures).join(" × ")} = ${figures(vk)} m/s`),
      line(mathematics("q = 0.613 V_k"), `² = ${figures(0.613)} × ${figures(vk)}² = ${figures(q)} N/m²`),
    );
  };
  return v0 != null && html("div.nested", {}, html("h4", {}, words.wind_derivation), grouped(winds, (wind) => wind.size_class).map(derive));
}

function windBlock(record, onPaper) {
  const block = (building) => [windDerivation(record, building), recordBlock(without(building, "zones"), "wind"), building.zones?.length > 0 && zonesBlock(building, onPaper)];
  return [recordBlock(without(record, "buildings"), "wind"), record.buildings.map((building) => html("div.nested", {}, block(building)))];
}
