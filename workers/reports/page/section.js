// A section's outline and properties. Outlines leave out fillets; y is across and z is up.

function outlineOf({ shape, depth: d, width: b, web: t, flange: f, lip, gap, ...rest }) {
  const box = (y0, z0, y1, z1) => [[y0, z0], [y1, z0], [y1, z1], [y0, z1]];
  const circle = (r) => Array.from({ length: 48 }, (_, i) => [Math.cos, Math.sin].map((of) => r * of((i * Math.PI) / 24)));
  const mirrored = (half) => [...half, ...half.map(([y, z]) => [-y, z]).reverse()];
  const turned = (half) => [...half, ...half.map(([y, z]) => [t - y, d - z])];
  const toe = lip > f ? [[b, lip], [b - t, lip], [b - t, f]] : [[b, f]];
  const top = [[t / 2, d - f], [b / 2, d - f], [b / 2, d]];
  const leg = [[0, 0], [t, 0], [t, d - f], [b, d - f], [b, d], [0, d]];
  const [foot, thick] = [rest.bottom_width / 2, rest.bottom_flange];
  const channel = [[0, 0], [b, 0], ...toe, [t, f]];
  const outlines = {
    I: () => [mirrored([[foot, 0], [foot, thick], [t / 2, thick], ...top])],
    tee: () => [mirrored([[t / 2, 0], ...top])],
    channel: () => [[...channel, ...channel.map(([y, z]) => [y, d - z]).reverse()]],
    lipped_channel: () => outlines.channel(),
    Z: () => [turned([[t, 0], ...[[t, f], ...toe.reverse(), [b, 0]].map(([y, z]) => [y, d - z])])],
    angle: () => [leg.map(([y, z]) => [y, d - z])],
    double_angle: () => [1, -1].map((side) => leg.map(([y, z]) => [side * (y + gap / 2), z])),
    rectangle: () => [box(0, 0, b, d)],
    rectangular_tube: () => [box(0, 0, b, d), box(t, f, b - t, d - f)],
    circle: () => [circle(d / 2)],
    round_tube: () => [circle(d / 2), circle(d / 2 - t)],
  };
  return outlines[shape]?.();
}

function sectionDrawing(section) {
  const { turn } = section;
  const rings = outlineOf(section)?.map((ring) => (turn ? ring.map(([y, z]) => [-turn * z, turn * y]) : ring));
  if (!rings) return null;
  const [ys, zs] = [0, 1].map((axis) => rings.flat().map((point) => point[axis]));
  const [left, right, low, high] = [ys, zs].flatMap((all) => [Math.min(...all), Math.max(...all)]);
  const scale = Math.min(100 / (right - left), 130 / (high - low));
  if (!Number.isFinite(scale)) return null;
  const place = ([y, z]) => `${56 + scale * (y - (left + right) / 2)},${4 + scale * (high - z)}`;
  const d = rings.map((ring) => `M${ring.map(place).join("L")}Z`).join("");
  const viewBox = `0 0 112 ${8 + scale * (high - low)}`;
  return svg("svg", { viewBox, role: "img", "aria-label": section.name }, svg("path", { class: "cut", d }));
}

const SECTION_UNITS = {
  depth: "m", width: "m", web: "m", flange: "m", bottom_width: "m", bottom_flange: "m", web_height: "m", lip: "m", gap: "m",
  area: "m2", i_major: "m4", i_minor: "m4", w_major: "m3", w_minor: "m3", z_major: "m3", z_minor: "m3",
  r_major: "m", r_minor: "m", j: "m4", cw: "m6",
};

/** The dimensions and properties that mean something for its shape. */
function sectionValues(section) {
  if (!section) return {};
  const all = {
    ...section,
    w_major: Math.min(section.w_top, section.w_bottom),
    r_major: Math.sqrt(section.i_major / section.area),
    r_minor: Math.sqrt(section.i_minor / section.area),
  };
  const idle = [
    !section.unequalFlanges && ["bottom_width", "bottom_flange"],
    /^(rectangle|circle)$/.test(section.shape) && ["web", "flange"],
    /^(round_tube|circle)$/.test(section.shape) && ["width", "flange"],
    !/^(I|channel|rectangular_tube)$/.test(section.shape) && "web_height",
  ].flat();
  return Object.fromEntries(Object.keys(SECTION_UNITS).filter((key) => all[key] && !idle.includes(key)).map((key) => [key, all[key]]));
}

function sectionBlock(section, material) {
  if (!section) return html("p.quiet", {}, words.unknown_section);
  const values = without(sectionValues(section), ...(material.kind === "steel" ? [] : ["z_major", "z_minor", "cw"]));
  if (section.turn && values.width) [values.depth, values.width] = [values.width, values.depth]; // as it lies
  return html("div.profile", {}, sectionDrawing(section), valueList(values, "section", SECTION_UNITS));
}
