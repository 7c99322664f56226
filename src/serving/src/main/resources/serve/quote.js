// Asks for a quote whenever the form changes, and keeps the form in the address.

/** @import { Areas, Model, Quote } from "./types.js" */
import { linksTo, showNoPrice, showQuote, showWaiting } from "./answer.js";
import { ask, setToken, TokenRefused } from "./api.js";
import { button, byId } from "./elements.js";
import { buildForm } from "./form.js";

const PAUSE_MS = 200;
const REASONS = 6;

/** @type {{model: Model, form: ReturnType<typeof buildForm>} | undefined} */
let page;
/** Counts the changes, since an answer to an older form may arrive later. */
let version = 0;
let timer = 0;
/** Whether the form could be read at the last change, and was not empty. */
let ready = false;

/**
 * @param {string} id
 * @param {string} [text]
 */
function notify(id, text) {
  byId(id).textContent = text ?? "";
  byId(id).hidden = !text;
}

/** The fragment, since a browser sends that to no server and so to no log. */
function addressed() {
  return new URLSearchParams(location.hash.slice(1));
}

/** @param {URLSearchParams} parameters */
function fill(parameters) {
  const unknown = page?.form.fill(parameters) ?? [];
  notify("ignored", unknown.length > 0 ? `This model does not use ${unknown.join(", ")}, so that was left out.` : "");
  changed();
}

async function load() {
  /** @type {Model} */
  const model = await ask("v1/model");
  if (model.run === page?.model.run) return;
  /** @type {Areas} */
  const areas = await ask("v1/areas").catch(() => ({ hexagons: false, areas: [] }));
  const parameters = page?.form.parameters() ?? addressed();
  const focused = document.activeElement?.getAttribute("data-field");
  page = { model, form: buildForm(model, areas) };
  byId("model").textContent = `From the model of ${model.job}, trained on ${model.trainedAt.slice(0, 10)}.`;
  const error = model.metrics.medianError;
  byId("accuracy").textContent =
    error === undefined
      ? ""
      : `Given every detail, half of this model's prices are within ${(100 * error).toFixed(1)}%.`;
  byId("model").title = `Run ${model.run}`;
  byId("main").hidden = false;
  fill(parameters);
  if (focused) page.form.focus(focused);
}

/** Takes the price down at once, and asks for the next after a pause in the typing. */
function changed() {
  if (!page) return;
  const { form } = page;
  const { listing, faulty } = form.check();
  ready = faulty.length === 0 && Object.keys(listing).length > 0;
  const mine = ++version;
  if (ready) showWaiting();
  else if (faulty.length > 0) showNoPrice(...linksTo("For a price, complete or correct", faulty, form.focus));
  else showNoPrice("Fill in what you know, and the price appears here.");
  clearTimeout(timer);
  timer = setTimeout(() => {
    const fragment = String(form.parameters());
    history.replaceState(null, "", fragment ? `#${fragment}` : location.pathname + location.search);
    if (ready) quote(listing, mine).catch((error) => mine === version && failed(error));
  }, PAUSE_MS);
}

/**
 * @param {object} listing
 * @param {number} mine the version of the form that it was read from
 */
async function quote(listing, mine) {
  /** @type {{model: string, problem?: string, quotes: Quote[]}} */
  const answer = await ask("v1/quotes", { listings: [listing], reasons: REASONS });
  // A new model may have other fields. Its form asks again.
  if (mine === version && answer.model !== page?.model.run) await load();
  if (mine !== version || !page) return;
  const { model, form } = page;
  const [given] = answer.quotes;
  const unreadable = given.warnings.filter(({ code }) => code === "UnreadableValue");
  const faulty = model.fields.filter(({ name }) => unreadable.some(({ field }) => field === name));
  notify("problem", answer.problem);
  for (const warning of given.warnings) form.mark(warning, unreadable.includes(warning) ? "error" : "warning");
  if (faulty.length > 0) showNoPrice(...linksTo("For a price, complete or correct", faulty, form.focus));
  else if (given.warnings.some(({ code }) => code === "NothingKnown")) showNoPrice("Tell more, to get a price.");
  else showQuote(given, model, form.focus);
}

/** @param {Error} error */
function failed(error) {
  const refused = error instanceof TokenRefused;
  byId("login").hidden = !refused;
  if (refused) byId("token").focus();
  if (refused || !page) notify("problem", error.message);
  if (refused) showNoPrice("Enter the token to get a price.");
  else showNoPrice(`${error.message} `, button("Try again", changed, { class: "link" }));
}

async function start() {
  const resumed = page !== undefined;
  try {
    await load();
    byId("login").hidden = true;
    notify("problem");
    if (resumed) changed();
  } catch (error) {
    failed(/** @type {Error} */ (error));
  }
}

byId("listing").addEventListener("input", changed);
byId("listing").addEventListener("focusout", ({ target }) => {
  // Leaving a search or a date unfinished fires no input event.
  if (!(target instanceof HTMLInputElement)) return;
  if (target.type === "date" && (target.validity.badInput || !ready)) changed();
  if (target.getAttribute("role") === "combobox" && !ready) page?.form.check();
});
byId("listing").addEventListener("submit", (event) => event.preventDefault());
byId("clear").addEventListener("click", () => fill(new URLSearchParams()));
byId("login").addEventListener("submit", async (event) => {
  event.preventDefault();
  setToken(/** @type {HTMLInputElement} */ (byId("token")).value);
  await start();
  if (byId("login").hidden) byId("listing").focus({ preventScroll: true });
});
addEventListener("hashchange", () => fill(addressed()));
start();
