// Tables that fold, sort, and save themselves as CSV.

const ROWS_UNFOLDED = 10;
const COLLATOR = new Intl.Collator("en", { numeric: true });

/**
 * @param {Element} cell
 * @param {string} part
 * @returns {string}
 */
function textOf(cell, part) {
  return cell.querySelector(part)?.textContent?.trim() ?? "";
}

/**
 * The number that a cell starts with, whatever sign of money is before it.
 *
 * @param {string} text
 * @returns {number}
 */
function numberIn(text) {
  const size = Number.parseFloat(text.replaceAll(",", "").replace(/^\D+/, ""));
  return /^\D*−|^[\d.]+% low$/.test(text) ? -size : size;
}

/**
 * Blanks go last either way.
 *
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 */
function sortBy(table, heading) {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of table.querySelectorAll("th")) {
    other.ariaSort = null;
  }
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
  const numeric = heading.classList.contains("number");
  const rows = [...table.tBodies[0].rows].map((row) => ({ row, text: textOf(row.cells[heading.cellIndex], ".value") }));
  const compare = (/** @type {string} */ a, /** @type {string} */ b) =>
    numeric ? numberIn(a) - numberIn(b) : COLLATOR.compare(a.replaceAll(",", ""), b.replaceAll(",", ""));
  rows.sort((a, b) => Number(!a.text) - Number(!b.text) || sign * compare(a.text, b.text) || 0);
  table.tBodies[0].append(...rows.map(({ row }) => row));
}

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe, as in the run's own files.
 *
 * @param {string} text
 * @param {boolean} numeric
 * @returns {string}
 */
function csvField(text, numeric) {
  if (numeric && /^−?[\d,.]+%?$/.test(text)) {
    return text.replace("−", "-").replaceAll(",", "");
  }
  return `"${(/^[=+\-@\t\r]/.test(text) ? "'" : "") + text.replaceAll('"', '""')}"`;
}

/**
 * Every row, folded or not. Small print and marks get columns of their own.
 *
 * @param {HTMLTableElement} table
 * @returns {string}
 */
function csvOf(table) {
  const rows = [...table.tBodies[0].rows];
  const columns = [...table.querySelectorAll("th")].flatMap((heading) =>
    [
      [".value", ""],
      ["small", " (note)"],
      ["mark", " (mark)"],
    ]
      .map(([part, suffix]) => ({ suffix, cells: rows.map((row) => textOf(row.cells[heading.cellIndex], part)) }))
      .filter(({ cells }) => cells.some(Boolean))
      .map(({ suffix, cells }) => [
        csvField(heading.textContent?.trim() + suffix, false),
        ...cells.map((cell) => csvField(cell, !suffix && heading.classList.contains("number"))),
      ]),
  );
  return columns[0].map((_, line) => `${columns.map((column) => column[line]).join(",")}\r\n`).join("");
}

/**
 * @param {HTMLTableElement} table
 * @returns {HTMLElement}
 */
function saveButton(table) {
  const title = titleOf(table);
  const button = element("button", "more", "Save as CSV");
  button.ariaLabel = `Save as CSV: ${title}`;
  button.addEventListener("click", () => {
    const link = element("a", "");
    // The byte order mark tells spreadsheets that it is UTF-8.
    link.href = URL.createObjectURL(new Blob(["\uFEFF", csvOf(table)], { type: "text/csv" }));
    link.download = `${title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}.csv`;
    link.click();
    URL.revokeObjectURL(link.href);
  });
  return button;
}

/**
 * @param {HTMLTableElement} table
 * @returns {HTMLElement}
 */
function foldButton(table) {
  const count = table.tBodies[0].rows.length;
  const button = element("button", "more");
  const show = (/** @type {boolean} */ all) => {
    table.classList.toggle("folded", !all);
    button.ariaExpanded = String(all);
    button.textContent = all ? "Show fewer" : `Show ${Number(table.dataset.omitted) ? "the first" : "all"} ${count}`;
  };
  button.addEventListener("click", () => {
    show(button.ariaExpanded !== "true");
    if (button.ariaExpanded === "false") {
      button.scrollIntoView({ block: "nearest" });
    }
  });
  show(false);
  return button;
}

/** @param {HTMLTableElement} table */
function addTableControls(table) {
  const count = table.tBodies[0].rows.length;
  for (const heading of count > 1 ? table.querySelectorAll("th") : []) {
    const button = element("button", "sort", heading.textContent ?? "");
    button.addEventListener("click", () => sortBy(table, heading));
    heading.replaceChildren(button);
  }
  table.after(count > ROWS_UNFOLDED + 4 ? foldButton(table) : "", saveButton(table));
}
