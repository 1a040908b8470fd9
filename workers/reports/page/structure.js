// The chapter on the whole structure: its checks, plots, balance and reactions.

const millimetres = (metres) => (metres == null ? NaN : 1e3 * metres);
const zipped = (xs, ys) => (xs && ys ? xs.map((x, i) => [x, ys[i]]) : []);
const LIMIT_STYLE = { colour: FAILING, dashed: true };

function plots(...figuresOf) {
  const drawn = present(figuresOf);
  return drawn.length > 0 && html("div.plots", {}, drawn);
}

function folded(title, ...content) {
  return html("details", {}, html("summary", {}, title), content);
}

function driftBlock(drift) {
  const { storeys, total } = drift;
  const base = storeys.at(-1).elevation - total.height;
  const steps = (value) => storeys.flatMap((row) => [[value(row), row.elevation - row.height], [value(row), row.elevation]]);
  const sway = [[0, base], ...storeys.map((row) => [millimetres(row.sway), row.elevation])];
  const allowed = [base, base + total.height].map((z) => [millimetres(total.allowed), z]);
  const axes = { yLabel: words.height_axis, yFromZero: false };
  return [
    plots(
      linePlot({
        ...axes,
        title: words.storey_drift,
        xLabel: words.drift_axis,
        series: [
          { name: words.storey_drift, points: steps((row) => (1e3 * row.drift) / row.height) },
          { name: `${words.limit}: h/${figures(storeys[0].limit)}`, points: steps((row) => 1e3 / row.limit), ...LIMIT_STYLE },
        ],
      }),
      linePlot({
        ...axes,
        title: words.sway,
        xLabel: words.sway_axis,
        series: [
          { name: words.sway, points: sway, dots: true },
          { name: `${words.limit}: H/${figures(total.limit)}`, points: allowed, ...LIMIT_STYLE },
        ],
      }),
    ),
    html("div.nested", {}, recordTable(storeys.map((row) => without(row, "limit")).reverse(), "drift")),
  ];
}

/** The curve is cut off where γz runs away, so that the range of the limits stays readable. */
function gammaZPlot(curve, record) {
  const now = [curve.alpha_r_now, record[`gamma_z_${curve.direction.toLowerCase()}`]];
  const points = zipped(curve.alpha_r, curve.gamma_z).filter(([, gamma]) => gamma !== null);
  const ceiling = Math.max(1.6, now[1] ?? 0, 1.2 * Math.min(...points.map(([, gamma]) => gamma)));
  const limit = ({ limit: gamma, alpha_r: least }, i) => ({
    name: `γz ≤ ${figures(gamma)}: αR ${least === null ? "–" : `≥ ${least.toFixed(3).replace(".", data.mark)}`}`,
    points: [[0, gamma], [1, gamma]],
    colour: ["#009e73", "#e69f00", FAILING][i],
    dashed: true,
  });
  return linePlot({
    title: `${words.gamma_z_curve}, ${curve.direction}`,
    xLabel: "αR",
    yLabel: "γz",
    yFromZero: false,
    series: [
      { name: COMBINATION_IDS.get(curve.combination) ?? curve.combination, points: points.filter(([, gamma]) => gamma <= ceiling) },
      curve.least_alpha_r.map(limit),
      { name: words.this_frame, points: [now], colour: INK, dots: true },
    ].flat(),
  });
}

function stabilityBlock(record) {
  const curves = record.curves ?? [];
  const plotted = Object.keys(record).filter((key) => /^(reaches|least_alpha_r)_/.test(key));
  return [plots(curves.map((curve) => gammaZPlot(curve, record))), recordBlock(without(record, "curves", ...(curves.length ? plotted : [])), "stability")];
}

function shearLagPlot(title, face) {
  const forces = (values) => zipped(face.position, values?.map((force) => force / 1e3));
  return linePlot({
    title,
    xLabel: words.position_axis,
    yLabel: words.column_force_axis,
    series: [
      { name: words.with_lag, points: forces(face.with_lag) },
      { name: words.frame, points: forces(face.frame_force), dots: true },
      { name: words.without_lag, points: forces(face.without_lag), colour: UNRATED, dashed: true },
    ],
  });
}

function tubeBlock(tube) {
  const box = html("div");
  const draw = ({ curves, web, flange, ...figuresOfCase }) => {
    const deflected = (values) => zipped(values?.map(millimetres), curves.z);
    const series = [
      { name: words.membrane, points: deflected(curves.membrane) },
      { name: words.frame, points: deflected(curves.frame), dots: true },
    ];
    const deflection = linePlot({ title: words.tube_deflection, xLabel: words.sway_axis, yLabel: words.height_axis, series });
    setChildren(box, plots(deflection, shearLagPlot(words.lag_web, web), shearLagPlot(words.lag_flange, flange)), recordBlock(without(figuresOfCase, "case"), "tube"));
  };
  if (tube.cases.length) draw(tube.cases[0]);
  return [
    tube.cases.length > 0 && chooser(words.load_case, tube.cases.map((each) => each.case), (i) => draw(tube.cases[i])),
    box,
    html("div.nested", {}, html("h4", {}, words.geometry_of_tube), recordBlock(without(tube, "cases", ...Object.keys(tube.cases[0] ?? {})), "tube")),
  ];
}

function chooser(label, names, onChoose) {
  const options = names.map((name) => html("option", {}, withId(name)));
  const select = html("select", { onchange: ({ target }) => onChoose(target.selectedIndex) }, options);
  return html("label.chooser", {}, `${label} `, select);
}

/** To a tenth of a kN or kN·m, so that rounding noise reads as zero. */
function forceCells(vector) {
  const text = (value) => (Math.abs(value) < LEAST_FORCE ? "0" : (value / 1e3).toFixed(1).replace(".", data.mark).replace("-", "−"));
  return vector.map((value) => html("td.number", {}, Number.isFinite(value) ? text(value) : "–"));
}

function balanceBlock({ cases }) {
  const axes = (title) => [..."XYZ"].map((axis) => html("th.number", {}, `${title} ${axis}\u00a0(kN)`));
  const lost = cases.some(({ unheld }) => greatest(unheld) >= LEAST_FORCE);
  const row = ({ name, applied, reaction, unheld, balanced }) => [
    html("td.term", {}, name),
    forceCells([...applied, ...reaction, ...(lost ? unheld : [])]),
    html("td", {}, html(`span.status.${balanced ? "pass" : "fail"}`, {}, balanced ? words.yes : words.no)),
  ];
  const heads = [html("th", {}, words.load_case), axes(words.applied), axes(words.reactions), lost && axes(words.unheld), html("th", {}, words.balanced)];
  return table(heads, cases.map(row));
}

function reactionsBlock() {
  const { supports } = data.model;
  if (!data.reactions?.names.length || !supports.length) return null;
  const values = unpacked(data.reactions.values);
  const titles = ["F_X (kN)", "F_Y (kN)", "F_Z (kN)", "M_X (kN·m)", "M_Y (kN·m)", "M_Z (kN·m)"];
  const box = html("div.nested");
  const draw = (solution) => {
    const row = ([point], i) => {
      const first = 6 * (solution * supports.length + i);
      return [html("td", {}, coordinates(inWorld(point))), forceCells([...values.subarray(first, first + 6)])];
    };
    const heads = [html("th", {}, words.support_at), titles.map((title) => html("th.number", {}, subscripted(title)))];
    setChildren(box, table(heads, supports.map(row)));
  };
  draw(0);
  return folded(words.support_reactions, chooser(words.load_case, data.reactions.names, draw), box);
}

const TOPIC_BLOCKS = {
  stability: stabilityBlock,
  drift: driftBlock,
  tube: tubeBlock,
  wind: windBlock,
  equilibrium: (record) => [balanceBlock(record), reactionsBlock()],
};

function showStructure() {
  const checks = data.checks.map(unpackCheck);
  const card = (title, ...content) => html("article.card.wide", {}, html("h3", {}, title), content);
  const topics = [...new Set([...Object.keys(TOPIC_BLOCKS), ...Object.keys(data.records)])];
  const blocks = topics
    .filter((topic) => topic in data.records && topic !== "concrete_sections")
    .map((topic) => card(topicName(topic), (TOPIC_BLOCKS[topic] ?? recordBlock)(data.records[topic], topic)));
  const workings = checks.filter(({ id }) => id.startsWith("gamma_z")).map((check) => workingCard(check));
  const verdicts = checks.length ? [checksTable(checks), remedies(checks), workings.length > 0 && folded(words.working, html("div.workings", {}, workings))] : html("p.quiet", {}, words.no_analysis);
  byId("structure").append(html("div.panels", {}, card(words.checks, verdicts), blocks));
}
