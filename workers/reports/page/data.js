// The verification, unpacked. Checks and records are unpacked only when they are shown.

let data = JSON.parse(byId("data").textContent);
const { words, labels } = data;

let floats;
let lines; // start, end and web direction of every member
let members = [];
let suspects;
let memberAt;

function unpacked(text, Numbers = Float32Array) {
  const raw = atob(text);
  const bytes = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; i++) bytes[i] = raw.charCodeAt(i);
  return new Numbers(bytes.buffer);
}

/** Packed numbers, as rows of this width. */
function rowsOf(text, width) {
  const all = unpacked(text);
  return Array.from({ length: all.length / width }, (_, i) => [...all.subarray(width * i, width * (i + 1))]);
}

function pooled(position) {
  return Number.isNaN(floats[position]) ? null : floats[position];
}

function unpackRecord([layout, start, ...others]) {
  const [keys, isFloat] = data.pool.layouts[layout];
  return Object.fromEntries(keys.map((key, i) => [key, isFloat[i] ? pooled(start++) : others.shift()]));
}

function unpackCheck([head, ...working]) {
  const [id, clause, combination, status, unit, remedy, steps] = data.pool.heads[head];
  const [demand, capacity, utilisation] = [3, 2, 1].map((back) => pooled(working[1] - back));
  const values = unpackRecord(working);
  return { id, clause, combination, status, unit, remedy, demand, capacity, utilisation, values, steps: data.pool.steps[steps] };
}

function lineOf(index) {
  const [start, end, up] = [0, 3, 6].map((at) => [...lines.subarray(9 * index + at, 9 * index + at + 3)]);
  return { start, end, up, length: Math.hypot(...end.map((x, i) => x - start[i])) };
}

/** For a concrete beam that is wider than deep: 1 if its section's y points up, -1 if down. Else 0. */
function turnOf({ start, end, up, length, material, role }) {
  const rise = (up[0] * (end[1] - start[1]) - up[1] * (end[0] - start[0])) / length;
  const lies = material.kind === "concrete" && role !== "column" && Math.abs(end[2] - start[2]) < 0.7 * length;
  return lies && Math.abs(rise) > Math.abs(up[2]) ? Math.sign(rise) : 0;
}

class Member {
  #checks;
  #records;

  constructor([index, stepId, globalId, name, storey, role, status, ...rest]) {
    const [section, material, ends, restraint, notes, governing, checks, records] = rest;
    Object.assign(this, { index, stepId, globalId, storey, role, status, notes, governing }, lineOf(index));
    this.name = name;
    this.section = data.sections[section];
    this.material = data.materials[material];
    this.turn = turnOf(this);
    if (this.turn && this.section) this.section = { ...this.section, turn: this.turn };
    this.ends = data.ends[ends]; // six springs at each: null is rigid
    this.restraint = data.restraints[restraint]; // the lengths that the settings state
    this.#checks = checks;
    this.#records = records;
    const worst = checks[governing];
    this.checkId = worst ? data.pool.heads[worst[0]][0] : "";
    this.utilisation = worst ? pooled(worst[2] - 1) : null;
  }

  get checks() {
    return this.#checks.map(unpackCheck);
  }

  get topics() {
    return Object.keys(this.#records);
  }

  record(topic) {
    return this.#records[topic] && unpackRecord(this.#records[topic]);
  }

  pointAt(distance) {
    return this.start.map((x, i) => x + ((this.end[i] - x) * distance) / (this.length || 1));
  }
}

/** The report holds one verification. The web page takes each new one from its report. */
function loadVerification(given) {
  data = given;
  [floats, lines] = [unpacked(data.pool.floats), unpacked(data.model.lines)];
  data.sections.forEach((section, i) => section && (section.unequalFlanges = data.unequal_flanges[i]));
  members = data.members.map((row) => new Member(row));
  suspects = new Set(data.suspects);
  memberAt = new Map(members.map((member) => [member.index, member]));
}

if (data.members) loadVerification(data);

/** "rigid", "pinned", "hinge" (free about one axis only) or "spring", from six stiffnesses. */
function fixity(springs) {
  if (springs.some((k) => k > 0)) return "spring";
  if (springs.every((k) => k === null)) return "rigid";
  return springs[4] === 0 && springs[5] === 0 ? "pinned" : "hinge";
}
