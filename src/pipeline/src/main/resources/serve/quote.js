// Builds a form from the model's fields, and asks for a quote whenever it changes.

/**
 * @typedef {{name: string, type: string, typical?: string | number | boolean, choices?: string[]}} Field
 * @typedef {{job: string, run: string, trainedAt: string, level: number, fields: Field[]}} Model
 * @typedef {{column: string, amount: number, percent: number}} Reason
 * @typedef {{price: number, distanceKm?: number, listing: Record<string, unknown>}} Match
 * @typedef {{predicted: number, low: number, high: number, basePrice: number, reasons: Reason[],
 *   comparables: Match[], warnings: {field?: string, message: string}[]}} Quote
 */

const MAIN_FIELDS = 12;
const COMPARED_COLUMNS = 4;
const PAUSE_MS = 120;

/** @type {Model} */
let model;
/** @type {Map<string, HTMLInputElement | HTMLSelectElement>} */
let inputs = new Map();
let latest = 0;
let timer = 0;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Text is only ever appended as text.
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {(Node | string)[]} children
 */
function make(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** @param {(Node | string)[]} cells */
function row(...cells) {
  return make("tr", ...cells.map((cell) => make("td", cell)));
}

/** @param {string} name */
function words(name) {
  return name.replaceAll("_", " ");
}

/** @param {string} [text] */
function showProblem(text) {
  byId("problem").textContent = text ?? "";
  byId("problem").hidden = !text;
}

/**
 * @param {string} path
 * @param {object} [body]
 */
async function ask(path, body) {
  const token = /** @type {HTMLInputElement} */ (byId("token")).value;
  const response = await fetch(path, {
    method: body ? "POST" : "GET",
    headers: { "Content-Type": "application/json", ...(token ? { Authorization: `Bearer ${token}` } : {}) },
    body: body ? JSON.stringify(body) : null,
  });
  const answer = await response.json();
  byId("login").hidden = response.status !== 401;
  if (response.status === 401) throw new Error(token ? "That token is wrong." : "");
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/**
 * @param {Field} field
 * @param {number} place
 */
function control(field, place) {
  const input =
    field.type === "boolean"
      ? make("select", new Option(), new Option("yes", "true"), new Option("no", "false"))
      : make("input");
  const label = make("label", words(field.name), input);
  if (input instanceof HTMLInputElement) {
    if (field.type === "number" || field.type === "date") Object.assign(input, { type: field.type, step: "any" });
    if (field.type === "list") label.className = "list";
    if (field.type === "category" && field.choices) offer(input, field.choices, label, `choices-${place}`);
  }
  input.value = inputs.get(field.name)?.value ?? String(field.typical ?? "");
  input.dataset.field = field.name;
  return { input, label };
}

/**
 * A browser offers only the choices that match the text, so the text steps aside while one is picked.
 * @param {HTMLInputElement} input
 * @param {string[]} choices
 * @param {HTMLElement} label
 * @param {string} id
 */
function offer(input, choices, label, id) {
  label.append(Object.assign(make("datalist", ...choices.map((choice) => new Option(choice))), { id }));
  input.setAttribute("list", id);
  input.addEventListener("focus", () => input.select());
  input.addEventListener("pointerdown", () => {
    if (choices.includes(input.value)) Object.assign(input, { placeholder: input.value, value: "" });
  });
  input.addEventListener("input", () => input.removeAttribute("placeholder"));
  input.addEventListener("blur", () =>
    Object.assign(input, { value: input.value || input.placeholder, placeholder: "" }),
  );
}

async function loadModel() {
  model = await ask("v1/model");
  const controls = [...model.fields].sort((a, b) => Number(a.type === "text") - Number(b.type === "text")).map(control);
  inputs = new Map(controls.map(({ input }) => [input.dataset.field ?? "", input]));
  const labels = controls.map(({ label }) => label);
  byId("fields").replaceChildren(...labels.slice(0, MAIN_FIELDS));
  byId("more-fields").replaceChildren(...labels.slice(MAIN_FIELDS));
  byId("more").hidden = labels.length <= MAIN_FIELDS;
  byId("model").textContent =
    `The model of ${model.job}, trained on ${model.trainedAt.slice(0, 10)}. Run ${model.run}.`;
  byId("main").hidden = false;
}

function listing() {
  return Object.fromEntries(
    model.fields.map(({ name, type }) => {
      const text = inputs.get(name)?.value ?? "";
      if (text === "") return [name, null];
      return [name, type === "number" ? Number(text) : type === "list" ? text.split(/\s*,\s*/) : text];
    }),
  );
}

/**
 * @param {Quote} quote
 * @param {(amount: number) => string} money
 */
function showReasons(quote, money) {
  const largest = Math.max(...quote.reasons.map((reason) => Math.abs(reason.amount)));
  const rows = quote.reasons.map(({ column, amount, percent }) => {
    const bar = Object.assign(make("div"), { className: amount < 0 ? "bar down" : "bar" });
    bar.style.width = `${(50 * Math.abs(amount)) / largest}%`;
    const signed = (/** @type {string} */ size) => (/[1-9]/.test(size) ? (amount < 0 ? "−" : "+") : "") + size;
    const name = words(column) + (inputs.get(column)?.value === "" ? " (blank)" : "");
    return row(name, bar, signed(money(Math.abs(amount))), signed(`${Math.abs(percent).toFixed(0)}%`));
  });
  byId("reasons").replaceChildren(
    row("Base price", "", money(quote.basePrice), ""),
    ...rows,
    row("Your listing", "", money(quote.predicted), ""),
  );
}

/**
 * @param {Match[]} matches
 * @param {(amount: number) => string} money
 */
function showComparables(matches, money) {
  const columns = [...new Set(matches.flatMap((match) => Object.keys(match.listing)))].slice(0, COMPARED_COLUMNS);
  const far = matches.some((match) => match.distanceKm !== undefined);
  const heads = ["price", ...(far ? ["km away"] : []), ...columns.map(words)];
  byId("similar").hidden = matches.length === 0;
  byId("comparables").replaceChildren(
    make("tr", ...heads.map((head) => make("th", head))),
    ...matches.map((match) =>
      row(
        money(match.price),
        ...(far ? [match.distanceKm?.toFixed(1) ?? ""] : []),
        ...columns.map((column) => String(match.listing[column] ?? "")),
      ),
    ),
  );
}

/** @param {Quote} quote */
function show(quote) {
  const digits = quote.basePrice < 20 ? 2 : 0;
  const money = new Intl.NumberFormat(undefined, { minimumFractionDigits: digits, maximumFractionDigits: digits })
    .format;
  byId("price").textContent = money(quote.predicted);
  byId("range").textContent =
    `${Math.round(100 * model.level)}% of such listings cost between ${money(quote.low)} and ${money(quote.high)}.`;
  byId("warnings").replaceChildren(
    ...quote.warnings.map(({ field, message }) => make("li", field ? `${words(field)}: ${message}` : message)),
  );
  showReasons(quote, money);
  showComparables(quote.comparables, money);
}

async function update() {
  const mine = ++latest;
  try {
    if (!model) await loadModel();
    const answer = await ask("v1/quotes", { listings: [listing()], reasons: 6 });
    // An answer to an older form may arrive later.
    if (mine !== latest) return;
    if (answer.model !== model.run) await loadModel();
    showProblem(answer.problem);
    show(answer.quotes[0]);
  } catch (error) {
    showProblem(error instanceof TypeError ? "The server does not answer." : /** @type {Error} */ (error).message);
  }
}

byId("listing").addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(update, PAUSE_MS);
});
document.addEventListener("submit", (event) => {
  event.preventDefault();
  update();
});
update();

export {};
