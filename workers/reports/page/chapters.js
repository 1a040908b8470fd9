// The chapters of the calculation report that are drawn from figures.

const GRAVITY = 9.80665;
const STATUS_GRAVITY = { fail: 3, not_checked: 2, partial: 1, pass: 0 };

const textHeads = (...titles) => titles.map((title) => html("th", {}, title));
const numberHeads = (...titles) => titles.map((title) => html("th.number", {}, subscripted(title)));
const textCells = (...texts) => texts.map((text) => html("td", {}, text));
const numberCells = (...texts) => texts.map((text) => html("td.number", {}, text));

function worstFirst(a, b) {
  return (b.status === "fail") - (a.status === "fail") || (b.utilisation ?? -1) - (a.utilisation ?? -1) || a.index - b.index;
}

function failingMembers() {
  return members.filter(({ status }) => status === "fail").sort(worstFirst);
}

function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return [...groups.values()];
}

/** Members of one role, section and material, the worst first. */
function memberGroups() {
  const roles = Object.keys(labels.roles);
  const groups = grouped(members.toSorted(worstFirst), ({ role, section, material }) => JSON.stringify([role, section?.name, material.name]));
  return groups.sort(([a], [b]) => roles.indexOf(a.role) - roles.indexOf(b.role) || collator.compare(a.section?.name ?? "", b.section?.name ?? ""));
}

function failuresBlock() {
  const whole = data.checks.map(unpackCheck).filter(({ status }) => status === "fail");
  const failing = failingMembers();
  const line = (name, id, used) => html("li", {}, html("b", {}, name), ` · ${checkName(id)} · ${words.utilisation} ${ratio(used)}`);
  const lines = [...whole.map((check) => line(words.structure, check.id, check.utilisation)), ...failing.slice(0, FAILING_SHEETS).map((member) => line(member.name, member.checkId, member.utilisation))];
  const more = failing.length > FAILING_SHEETS && html("li", {}, fill(words.more, { count: failing.length - FAILING_SHEETS }));
  return lines.length > 0 && [html("h3", {}, words.what_fails), html("ul.prose", {}, lines, more)];
}

function auditPart() {
  return "audit" in data.records && part(topicName("audit"), topicBlock("audit", true));
}

function materialsChapter() {
  const keys = Object.keys(MATERIAL_UNITS).filter((key) => data.materials.some((material) => material[key]));
  const heads = [textHeads(words.material), numberHeads(...keys.map((key) => `${entryOf(key, "material")[0]} (MPa)`), `${words.unit_weight} (kN/m³)`, words.members)];
  const row = ([{ material }, ...others]) => [
    textCells(material.name),
    numberCells(...keys.map((key) => figures(material[key] && material[key] / 1e6)), figures(material.unit_weight / 1e3), others.length + 1),
  ];
  return table(heads, grouped(members, ({ material }) => material).map(row));
}

function loadsChapter() {
  const [cases, patterns] = [false, true].map((wanted) => data.memo.cases.filter(({ pattern }) => pattern === wanted));
  const row = ({ name, action, total }) => [textCells(name, words[`action_${action}`]), forceCells(total ?? [NaN, NaN, NaN])];
  const heads = [textHeads(words.load_case, words.action), numberHeads(..."XYZ".split("").map((axis) => `ΣF_${axis} (kN)`))];
  const notes = [words.totals_note, patterns.length > 0 && fill(words.patterns_note, { count: patterns.length })];
  const { wind } = data.records;
  return cases.length > 0 && [table(heads, cases.map(row)), html("p.aside", {}, present(notes).join(" ")), wind && part(topicName("wind"), windBlock(wind, true))];
}

/** Its number, and the member that it holds. */
function supportName(number) {
  const held = memberAt.get(data.memo.supports[number].member);
  return [fill(words.support_id, { number: number + 1 }), held?.name].filter(Boolean).join(" · ");
}

/** A support's ultimate reactions. One that an earlier row already gives is not given again. */
function extremeRows(number, values) {
  const { names, rows } = data.memo.envelope;
  const extremes = [words.most_fz, words.least_fz, words.most_h, words.most_m].map((title, i) => {
    const first = 6 * (4 * number + i);
    return { title, row: rows[number][i], forces: [...values.subarray(first, first + 6)] };
  });
  const acting = extremes.filter(({ forces }, i) => i < 2 || greatest(i === 2 ? forces.slice(0, 2) : forces.slice(3, 5)) >= LEAST_FORCE);
  return grouped(acting, ({ row }) => row).map((same) => ({
    name: `${COMBINATION_IDS.get(names[same[0].row])}: ${same.map(({ title }) => title).join(", ")}`,
    forces: same[0].forces,
    ultimate: true,
  }));
}

function reactionsChapter() {
  const { supports, cases, envelope } = data.memo;
  if (!data.reactions?.names.length || !supports.length) return null;
  const [values, extremes] = [unpacked(data.reactions.values), envelope && unpacked(envelope.values)];
  const listed = cases.filter(({ pattern }) => !pattern).map(({ name }) => ({ name, row: data.reactions.names.indexOf(name) })).filter(({ row }) => row >= 0);
  const block = ({ at }, number) => {
    const ofCase = ({ name, row }) => ({ name, forces: [...values.subarray(6 * (row * supports.length + number), 6 * (row * supports.length + number + 1))] });
    const rows = [...listed.map(ofCase).filter(({ forces }) => greatest(forces) >= LEAST_FORCE), ...(envelope ? extremeRows(number, extremes) : [])];
    const title = html("th", { rowspan: rows.length, scope: "rowgroup" }, supportName(number), html("div.quiet", {}, `${coordinates(at)}\u00a0m`));
    return html("tbody", {}, rows.map(({ name, forces, ultimate }, i) => html(ultimate ? "tr.ultimate" : "tr", {}, i === 0 && title, textCells(name), forceCells(forces))));
  };
  const heads = html("thead", {}, html("tr", {}, textHeads(words.support, words.load_case), numberHeads(...REACTION_TITLES)));
  const balance = data.records.equilibrium;
  return [
    html("p.aside", {}, words.reactions_note),
    envelope?.whole === false && html("p.callout.fail", {}, words.envelope_short),
    html("table.reactions", {}, heads, supports.map(block)),
    balance && part(topicName("equilibrium"), balanceBlock(balance)),
  ];
}

function stabilityChapter() {
  const topics = structureTopics().filter((topic) => !["wind", "equilibrium", "audit"].includes(topic));
  return [structureChecks(), topics.map((topic) => part(topicName(topic), topicBlock(topic, true)))];
}

function groupsChapter() {
  const row = (group) => {
    const [worst] = group;
    const length = group.reduce((sum, member) => sum + member.length, 0);
    const mass = group.reduce((sum, { section, material, length: own }) => sum + ((section?.area ?? NaN) * material.unit_weight * own) / GRAVITY, 0);
    const statuses = grouped(group, ({ status }) => status).sort(([a], [b]) => STATUS_GRAVITY[b.status] - STATUS_GRAVITY[a.status]);
    return [
      textCells(labels.roles[worst.role], [worst.section?.name ?? "–", html("div.quiet", {}, worst.material.name)]),
      numberCells(figures(length), figures(mass / 1e3)),
      textCells([worst.name, html("div.quiet", {}, checkName(worst.checkId))], meter(worst)),
      textCells(statuses.map((same) => html("div.number", {}, `${same.length} `, statusBadge(same[0].status)))),
    ];
  };
  const heads = [textHeads(words.role, words.section), numberHeads(`${words.total_length} (m)`, `${words.mass} (t)`), textHeads(words.most_used_member, words.utilisation), numberHeads(words.members)];
  return table(heads, memberGroups().map(row));
}
