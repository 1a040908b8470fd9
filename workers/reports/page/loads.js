// The loads on a member, and where each came from.

let loadRows = null; // by member, once a sheet has asked for them

function loadsOn(member) {
  const { fields, rows } = data.member_loads;
  const all = (loadRows ??= unpacked(rows));
  const found = [];
  for (let first = 0; first < all.length; first += fields.length) {
    if (all[first] === member.index) found.push(Object.fromEntries(fields.map((field, i) => [field, all[first + i]])));
  }
  return found;
}

function originText(load) {
  const origin = data.member_loads.origins[load.origin];
  const { action, self_weight: weighs } = data.memo.cases[load.case];
  if (origin !== "carried") return words[`from_${origin}`] ?? "–";
  return action === "wind" ? words.from_wind : weighs ? words.from_weights : words.from_surfaces;
}

function loadText({ form, least, greatest: most }) {
  const kind = data.member_loads.forms[form];
  if (kind === "thermal") return `${figures(most)}\u00a0°C`;
  if (kind !== "line") return words[`${kind}_load`];
  const text = (intensity) => figures(Number((intensity / 1e3).toFixed(2)) || Number((intensity / 1e3).toFixed(3)));
  return `${[...new Set([least, most].map(text))].join(" – ")}\u00a0kN/m`;
}

function loadsBlock(member) {
  const { forms, floors } = data.member_loads;
  const loads = loadsOn(member).filter((load) => forms[load.form] === "thermal" || greatest([load.x, load.y, load.z, load.greatest]) >= 1);
  const place = ({ form, start, end }) => (forms[form] === "thermal" ? "–" : [...new Set([start, end].map((at) => figures(Number(at.toFixed(2)))))].join(" – "));
  const row = (load) => [textCells(data.memo.cases[load.case].name, originText(load)), numberCells(loadText(load), place(load)), forceCells([load.x, load.y, load.z], 2)];
  const heads = [textHeads(words.load_case, words.comes_from), numberHeads(words.load_size, words.load_place, ...REACTION_TITLES.slice(0, 3))];
  const slabs = floors.filter(({ carriers }) => carriers.includes(member.index)).flatMap((floor) => floor.slabs);
  const names = [...slabs.slice(0, 4), slabs.length > 4 && fill(words.more, { count: slabs.length - 4 })];
  const notes = [slabs.length > 0 && fill(words.carries_slabs, { names: present(names).join(", ") }), loads.length ? words.loads_note : words.no_loads];
  return part(words.member_loads, loads.length > 0 && html("div.loads", {}, table(heads, loads.map(row))), html("p.aside", {}, present(notes).join(" ")));
}
