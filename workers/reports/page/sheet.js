// A member's calculation sheet.

const FREEDOMS = ["N", "Vx", "Vy", "T", "Mx", "My"]; // in the section's axes, as on the diagrams
const MATERIAL_UNITS = { e: "Pa", g: "Pa", fy: "Pa", fu: "Pa", fck: "Pa" };

function endText(springs) {
  const kind = fixity(springs);
  if (kind === "rigid") return words.rigid;
  const free = FREEDOMS.filter((_, i) => springs[i] === 0).join(", ");
  if (free === "Mx, My" && kind === "pinned") return words.pinned;
  const stiff = springs.map((k, i) => k > 0 && `${FREEDOMS[i]}: ${quantity(k, i < 3 ? "N/m" : "N*m/rad")}`);
  return [...stiff, free && fill(words.free, { freedoms: free })].filter(Boolean).join("; ");
}

function geometryBlock(member) {
  const values = {
    length: member.length,
    start: coordinates(inWorld(member.start)),
    end: coordinates(inWorld(member.end)),
    up: coordinates(member.up),
    first_end: endText(member.ends[0]),
    last_end: endText(member.ends[1]),
  };
  return valueList(values, "geometry", { length: "m" });
}

function openPoints(member) {
  const own = member.notes.map((note) => data.notes[note]);
  const all = [...new Set([...own, ...data.guesses])];
  const items = all.map((text) => html("li", {}, capitalised(text)));
  return all.length > 0 && html("div.callout.partial", {}, html("b", {}, words.open_points), html("ul.prose", {}, items));
}

function part(title, ...content) {
  return html("div", {}, html("h3", {}, title), content);
}

/** Forces that are nil, or rounding noise, are left out. */
function forcesBlock(record, topic) {
  const acting = ([key, value]) => !data.units[topic]?.[key] || Math.abs(value) >= LEAST_FORCE;
  return recordBlock(Object.fromEntries(Object.entries(record).filter(acting)), topic);
}

function connectionBlock(record, topic) {
  return ["weld_length_needed" in record && html("p.aside", {}, words.suggested_ends), recordBlock(record, topic)];
}

/** `paper` holds the choices of the calculation report, and is not given for the screen. */
function sheetOf(member, paper) {
  const { checks, material, section } = member;
  const about = [labels.roles[member.role], member.storey, !member.name.includes(`#${member.stepId}`) && `#${member.stepId}`, member.globalId];
  const strengths = Object.fromEntries(Object.keys(MATERIAL_UNITS).map((key) => [key, material[key]]));
  const resistance = member.record("resistance");
  const blocks = { forces: forcesBlock, bracing: bracingBlock, connection: connectionBlock, reinforcement: reinforcementBlock };
  const topicPart = (topic) => part(topicName(topic), (blocks[topic] ?? recordBlock)(member.record(topic), topic, member));
  return [
    html(
      "header",
      {},
      html("h2", {}, member.name),
      statusBadge(member.status),
      member.checkId && html("b", {}, `${checkName(member.checkId)}: ${ratio(member.utilisation)}`),
      !paper && tickBox(member),
      html("p.quiet", {}, about.filter(Boolean).join(" · ")),
    ),
    remedies(checks),
    openPoints(member),
    checks.length > 0 && part(words.checks, checksTable(checks, member.governing)),
    html(
      "div.columns",
      {},
      part(section ? `${words.section}: ${section.name}` : words.section, sectionBlock(section, material)),
      html(
        "div",
        {},
        part(words.geometry, geometryBlock(member)),
        part(`${words.material}: ${material.name}`, valueList(strengths, "material", MATERIAL_UNITS)),
      ),
      resistance && part(topicName("resistance"), recordBlock(without(resistance, ...HOLDS.map((hold) => `length_${hold}`)), "resistance")),
    ),
    member.topics.includes("reinforcement") && topicPart("reinforcement"),
    lengthsBlock(member),
    member.topics.includes("bracing") && topicPart("bracing"),
    loadsBlock(member),
    diagramsBlock(member, paper),
    workingsBlock(member, paper),
    member.topics.filter((topic) => !["resistance", "lengths", "bracing", "reinforcement"].includes(topic)).map(topicPart),
  ];
}
