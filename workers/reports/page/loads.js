// The loads on a member, and where each came from.

let loadRows = null; // unpacked once a sheet asks for them
let handedRows = null;

function loadsOn(member) {
  const { fields, rows } = data.member_loads;
  const all = (loadRows ??= unpacked(rows));
  const found = [];
  for (let first = 0; first < all.length; first += fields.length) {
    if (all[first] === member.index) found.push(Object.fromEntries(fields.map((field, i) => [field, all[first + i]])));
  }
  return found;
}

function summed(loads) {
  const sum = (axis) => loads.reduce((total, load) => total + load[axis], 0);
  const [start, end] = [Math.min(...loads.map((load) => load.start)), Math.max(...loads.map((load) => load.end))];
  return { ...loads[0], start, end, x: sum("x"), y: sum("y"), z: sum("z") };
}

/** What the members that end on it put there, in each load case but wind. */
function handedTo(member) {
  const { handed, forms } = data.member_loads;
  if (!handed) return [];
  const [ends, forces] = (handedRows ??= [rowsOf(handed.ends, 4), unpacked(handed.forces)]);
  const ofEnd = ([giver, , bearer, at], end) =>
    bearer !== member.index ? [] : handed.cases.map((number, i) => {
      const [x, y, z] = forces.subarray(3 * (end * handed.cases.length + i));
      return { case: number, giver, form: forms.indexOf("joint"), start: at, end: at, x, y, z };
    });
  return grouped(ends.flatMap(ofEnd), (load) => `${load.case} ${load.start}`).map((same) => ({
    ...summed(same),
    givers: same.map(({ giver }) => memberAt.get(giver)?.name).filter(Boolean),
  }));
}

function originText(load) {
  if (load.givers) return fill(words.from_members, { names: load.givers.join(", ") });
  const origin = data.member_loads.origins[load.origin];
  const { action, self_weight: weighs } = data.memo.cases[load.case];
  if (origin !== "carried") return words[`from_${origin}`] ?? "–";
  return action === "wind" ? words.from_wind : weighs ? words.from_weights : words.from_surfaces;
}

function loadText({ form, start, end, least, greatest: most }) {
  const kind = data.member_loads.forms[form];
  if (kind === "thermal") return `${figures(most)}\u00a0°C`;
  if (kind === "joint" && end > start) return words.joints_load;
  if (kind !== "line") return words[`${kind}_load`];
  const text = (intensity) => figures(Number((intensity / 1e3).toFixed(2)) || Number((intensity / 1e3).toFixed(3)));
  return `${[...new Set([least, most].map(text))].join(" – ")}\u00a0kN/m`;
}

/** The wind on the joints of a member is added up, for each case. */
function withWindGathered(loads) {
  const isGathered = (load) => data.member_loads.forms[load.form] === "joint" && data.memo.cases[load.case].action === "wind";
  return grouped(loads, (load) => (isGathered(load) ? `${load.case} ${load.origin}` : load)).map(summed);
}

function loadsBlock(member) {
  const { forms, floors } = data.member_loads;
  const all = [...withWindGathered(loadsOn(member)), ...handedTo(member)].sort((a, b) => a.case - b.case || a.form - b.form || a.start - b.start);
  const loads = all.filter((load) => forms[load.form] === "thermal" || greatest([load.x, load.y, load.z, load.greatest]) >= 5);
  const place = ({ form, start, end }) => (forms[form] === "thermal" ? "–" : [...new Set([start, end].map((at) => figures(Number(at.toFixed(2)))))].join(" – "));
  const row = (load) => [textCells(data.memo.cases[load.case].name, originText(load)), numberCells(loadText(load), place(load)), forceCells([load.x, load.y, load.z], 2)];
  const heads = [textHeads(words.load_case, words.comes_from), numberHeads(words.load_size, words.load_place, ...REACTION_TITLES.slice(0, 3))];
  const slabs = floors.filter(({ carriers }) => carriers.includes(member.index)).flatMap((floor) => floor.slabs);
  const names = [...slabs.slice(0, 4), slabs.length > 4 && fill(words.more, { count: slabs.length - 4 })];
  const notes = [slabs.length > 0 && fill(words.carries_slabs, { names: present(names).join(", ") }), loads.length ? words.loads_note : words.no_loads];
  return part(words.member_loads, loads.length > 0 && html("div.loads", {}, table(heads, loads.map(row))), html("p.aside", {}, present(notes).join(" ")));
}
