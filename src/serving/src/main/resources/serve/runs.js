// The page of runs.

/** @import { Metrics, Run } from "./types.js" */
import { ask, request, setToken, TokenRefused } from "./api.js";
import { button, byId, make } from "./elements.js";

/** @param {() => Promise<void>} action */
async function attempt(action) {
  let problem = "";
  try {
    await action();
  } catch (error) {
    byId("login").hidden = !(error instanceof TokenRefused);
    problem = /** @type {Error} */ (error).message;
  }
  byId("problem").textContent = problem;
  byId("problem").hidden = !problem;
}

async function showRuns() {
  /** @type {{ runs: Run[], older: number }} */
  const { runs, older } = await ask("v1/runs");
  const comparable = runs.some((run) => run.current);
  byId("rows").replaceChildren(...runs.map((run) => row(run, comparable && !run.current)));
  byId("older").textContent = older > 0 ? `Older runs that are not listed: ${older}.` : "";
  byId("login").hidden = true;
  byId("runs").hidden = false;
}

/**
 * @param {Run} run
 * @param {boolean} comparable
 */
function row(run, comparable) {
  const id = encodeURIComponent(run.run);
  /** @param {Metrics} metrics */
  const percent = ({ medianError }) => (medianError === undefined ? "" : `${(100 * medianError).toFixed(1)}%`);
  const use = run.pinned ? "Pinned" : run.current ? "In use" : "";
  const decision = run.promotion?.promoted === false ? "Held back." : "Promoted.";
  const actions = [button("Save the report", () => attempt(() => saveReport(id)), { class: "link" })];
  if (comparable)
    actions.push(button("Compare with the one in use", () => attempt(() => compare(id)), { class: "link" }));
  return make(
    "tr",
    {},
    make("th", { scope: "row" }, run.run, make("div", { class: "note" }, use)),
    make("td", {}, run.rows.toLocaleString("en")),
    make("td", {}, percent(run.metrics)),
    make("td", {}, percent(run.baseline)),
    make("td", {}, `${decision} ${run.promotion?.message ?? ""}`),
    make("td", {}, ...actions),
  );
}

/**
 * As a file, since a link cannot carry the token.
 * @param {string} id
 */
async function saveReport(id) {
  const href = URL.createObjectURL(await (await request(`v1/runs/${id}/report`, "text/html")).blob());
  make("a", { href, download: `report-${id}.html` }).click();
  URL.revokeObjectURL(href);
}

/** @param {string} id */
async function compare(id) {
  byId("comparison").textContent = await (await request(`v1/runs/current/compare/${id}`, "text/plain")).text();
  byId("comparison").scrollIntoView();
}

byId("login").addEventListener("submit", (event) => {
  event.preventDefault();
  setToken(/** @type {HTMLInputElement} */ (byId("token")).value);
  attempt(showRuns);
});
attempt(showRuns);
