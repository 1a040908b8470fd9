// Where a member is held against each kind of buckling, and the braces that hold it.

const HOLDS = ["major", "minor", "twist", "top", "bottom"];
const BRACE_MARKS = { ineffective_not_needed: "idle_brace", partly_effective: "idle_brace", adequate: "brace_point", inadequate: "weak_brace" }; // the gravest last
const HOLD_OF_BRACE = { major: ["major"], minor: ["minor", "top", "bottom"], twist: ["twist", "top", "bottom"] };

/** Its brace points, each with the kind of mark that the view gives it. */
function bracePointsOf(member) {
  const lengths = member.record("lengths") ?? {};
  const inside = HOLDS.flatMap((hold) => lengths[`held_${hold}`] ?? []).filter((at) => at > 0.01 && at < member.length - 0.01);
  const points = [...inside.map((at) => ({ at, status: "adequate" })), ...(member.record("bracing")?.points ?? [])];
  const ranked = Object.keys(BRACE_MARKS).flatMap((status) => points.filter((point) => point.status === status));
  return [...new Map(ranked.map(({ at, status }) => [at.toFixed(2), { at, kind: BRACE_MARKS[status] }])).values()];
}

/** Distances from the member's start. Points beyond it are on the members that continue it. */
function holdOf(member, hold) {
  const lengths = member.record("lengths") ?? {};
  const ends = lengths[`continuous_${hold}`] ?? [];
  const points = lengths[`held_${hold}`] ?? [0, member.length];
  const uncounted = ({ at, direction, status }) =>
    status !== "adequate" && HOLD_OF_BRACE[direction].includes(hold) && !points.some((held) => Math.abs(held - at) < 0.01);
  return {
    points,
    atEnds: !(`held_${hold}` in lengths),
    runs: ends.flatMap((from, i) => (i % 2 ? [] : [[from, ends[i + 1]]])),
    lost: (member.record("bracing")?.points ?? []).filter(uncounted),
    k: member.restraint[`k_${hold}`] ?? lengths[`k_${hold}`],
    found: `found_${hold}` in lengths && (["top", "bottom"].includes(hold) ? words.by_lq : words.by_buckling),
    stated: member.restraint[`length_${hold}`] !== null,
  };
}

function holdStrip({ points, runs, lost, stated }, length, [low, high]) {
  const x = (at) => 8 + (284 * (at - low)) / (high - low);
  const along = (from, to, kind) => svg("line", { class: kind, x1: x(from), x2: x(to), y1: 10, y2: 10 });
  const mark = (at, kind) => svg("path", { d: `M${x(at)},${kind === "weak_brace" ? "16l-6-10h12" : "4l6,6l-6,6l-6-6"}z`, fill: GLYPHS[kind].fill, stroke: INK });
  const marks = [runs.map((run) => along(...run, "run")), along(0, length, "bar-line"), lost.map(({ at, status }) => mark(at, BRACE_MARKS[status])), points.map((at) => mark(at, "brace_point"))];
  return svg("svg", { viewBox: "0 0 300 20", "aria-hidden": "true", opacity: stated && 0.3 }, along(low, high, "beyond"), marks);
}

function holdText({ points, atEnds, runs, k, found, stated }, length) {
  if (stated) return words.length_stated;
  if (runs.some(([from, to]) => to - from > length - 0.01)) return words.held_throughout;
  const places = points.length > 12 ? [...points.slice(0, 3).map(figures), "…", figures(points.at(-1))] : points.map(figures);
  const pointwise = atEnds ? words.held_at_ends : points.length ? fill(words.held_at, { places: places.join("; ") }) : words.not_held;
  const stretches = runs.map((run) => fill(words.held_between, { from: figures(run[0]), to: figures(run[1]) }));
  return [pointwise, ...stretches, found || (k && `K = ${figures(k)}`)].filter(Boolean).join(" · ");
}

function lengthsBlock(member) {
  const resistance = member.record("resistance") ?? {};
  const holds = HOLDS.filter((hold) => `length_${hold}` in resistance).map((hold) => ({ key: `length_${hold}`, ...holdOf(member, hold) }));
  const places = [0, member.length, ...holds.flatMap(({ points }) => points)];
  const row = (hold) => {
    const { symbol, meaning } = symbolOf(hold.key, "resistance");
    return html(
      "div.hold",
      {},
      html("span.quiet", {}, meaning),
      html("span.number", {}, symbol, ` = ${quantity(resistance[hold.key], "m")}`),
      holdStrip(hold, member.length, [Math.min(...places), Math.max(...places)]),
      html("span", {}, holdText(hold, member.length)),
    );
  };
  return holds.length > 0 && part(topicName("lengths"), holds.map(row), html("p.aside", {}, words.lengths_note));
}

/** What the brace checks and their remedies already say is not said again. */
function bracingBlock(record, topic, { checks }) {
  const stiffness = checks.find(({ id }) => id === "brace_stiffness");
  const told = stiffness ? ["clause", "remedy", ...Object.keys(stiffness.values)] : [];
  if (record.points?.length) told.push(...Object.keys(record).filter((key) => record.points.some((point) => key in point) && /^(required|provided)_/.test(key)));
  return recordBlock(without(record, ...told), topic);
}
