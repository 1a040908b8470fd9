// The open questions. An answer is taken with a click, after its figures are edited if need be.

const QUANTITY = /^(-?\d+(?:\.\d+)?)\s*(%|(?<=\s)\S+)$/;
const NUMBER_PATTERN = String.raw`\s*-?(\d+([.,]\d*)?|[.,]\d+)\s*`;
const NAMED_KEYS = { grade: "grades", steel_grade: "grades", section: "sections" }; // and their suggestions
const LISTED_KEYS = { terrain: "wind.terrain", use: "floors.use" }; // and the short form's list of each

function numberIn(input) {
  return Number(input.value.replace(",", "."));
}

function numberInput(value, more = {}) {
  const rules = { required: true, pattern: NUMBER_PATTERN, title: words.a_number, inputmode: "decimal", autocomplete: "off" };
  return html("input", { ...rules, value: String(value).replace(".", data.mark), ...more });
}

function withUnit(input, unit) {
  return html("span.amount", {}, input, unit.replace(/m2\b/, "m²").replace("*", "·"));
}

/** The control for a value that can be edited, and how to read it back. Null for any other. */
function figureField(key, value) {
  if (key in NAMED_KEYS) {
    const input = html("input", { value, required: true, maxlength: 80, list: NAMED_KEYS[key], autocomplete: "off" });
    return { control: input, read: () => input.value.trim() };
  }
  if (key in LISTED_KEYS) {
    const { options } = shortForm.querySelector(`[name="${LISTED_KEYS[key]}"]`);
    const select = html("select", {}, [...options].map((each) => html("option", { value: each.value, selected: each.value === value }, each.text)));
    return { control: select, read: () => select.value };
  }
  const [, number, unit] = typeof value === "number" ? [null, value] : (QUANTITY.exec(value) ?? []);
  if (number === undefined || /^(select|storey|case|name|unused_cases)$/.test(key)) return null;
  const input = numberInput(number);
  return { control: withUnit(input, unit ?? ""), read: () => (unit ? `${numberIn(input)} ${unit}` : numberIn(input)) };
}

/** Adds a label to `fields` for each figure, and returns a function that gives the edited settings. */
function editable(value, fields, path = []) {
  if (typeof value === "object") {
    const list = Array.isArray(value);
    const parts = Object.entries(value).map(([key, each]) => [key, editable(each, fields, list ? path : [...path, key])]);
    return () => (list ? parts.map(([, read]) => read()) : Object.fromEntries(parts.map(([key, read]) => [key, read()])));
  }
  const key = path.at(-1);
  const field = figureField(key, value);
  if (!field) return () => value;
  const name = words[`key_${path[0]}_${key}`] ?? words[`key_${key}`] ?? plainName(key);
  fields.push(html("label", {}, name, field.control));
  return field.read;
}

function answerForm({ label, taken, settings }, onAnswer) {
  const fields = [];
  const read = editable(settings, fields);
  const usual = JSON.stringify(read());
  const edited = () => JSON.stringify(read()) !== usual;
  const text = html("span");
  const oninput = () => setChildren(text, edited() ? words.use_figures : [label, taken && html("small", {}, words.taken)]);
  const onsubmit = (event) => {
    event.preventDefault();
    onAnswer(edited() ? read() : settings);
  };
  oninput();
  return html("form.answer", { oninput, onsubmit }, html("button", {}, text), fields.length > 0 && html("div.figures", {}, fields));
}

class Questions {
  #boxes = new Map(); // kept from run to run, with whatever is being typed in them
  #asked = [];

  constructor(panel, { onAnswer, onOpen }) {
    Object.assign(this, { panel, onAnswer, onOpen });
  }

  get open() {
    return this.#asked.find((question) => this.#boxOf(question).open);
  }

  /** `answered` holds the ids of those whose answers are on their way. */
  show(answered) {
    const focused = this.panel.contains(document.activeElement) && document.activeElement;
    this.#asked = data.asked.filter(({ id }) => !answered.has(id));
    const boxes = this.#asked.map((question) => this.#boxOf(question));
    this.#asked.forEach(({ members: held }, i) => (boxes[i].querySelector(".held").textContent = held.length || words.structure));
    const nothing = answered.size ? words.all_answered : words.nothing_guessed;
    setChildren(this.panel, html("p.aside", {}, boxes.length ? words.questions_hint : nothing), boxes);
    const kept = focused?.isConnected && focused.closest("form");
    if (boxes.length && !kept) boxes.forEach((box, i) => (box.open = i === 0));
    if (focused) (kept ? focused : (boxes[0]?.querySelector("summary") ?? this.panel)).focus({ preventScroll: Boolean(kept) });
    this.onOpen();
  }

  /** Goes back to a question whose answer was refused. */
  reopen(id) {
    const question = this.#asked.find((each) => each.id === id);
    if (!question) return;
    const box = this.#boxOf(question);
    box.open = true;
    box.querySelector("summary").focus();
  }

  #boxOf(question) {
    const key = JSON.stringify([question.id, question.text, question.answers]);
    if (!this.#boxes.has(key)) {
      const summary = html("summary", {}, html("span", {}, question.text), html("span.held", { title: words.held_back }));
      const answers = question.answers.map((answer) => answerForm(answer, (settings) => this.onAnswer(settings, question.id)));
      this.#boxes.set(key, html("details.question", { name: "question", "data-kind": question.kind, ontoggle: this.onOpen }, summary, answers));
    }
    return this.#boxes.get(key);
  }
}
