// How values are written, and the tooltips that hold them.

const DAY_MILLIS = 86_400_000;

/**
 * @param {number} value
 * @param {Unit} unit
 * @param {boolean} [brief] for a tick or a legend, where room is short
 * @returns {string}
 */
function written(value, unit, brief = false) {
  switch (unit) {
    case "DATE":
      return new Date(value * DAY_MILLIS).toISOString().slice(0, brief ? 7 : 10);
    case "RATIO":
      return written(value - 1, "CHANGE", brief);
    case "CHANGE":
      return (value > 1e-9 ? "+" : "") + written(value, "SHARE", brief);
    case "SHARE":
      return `${digits(Math.round(value * 1000) / 10, { maximumFractionDigits: 1 })}%`;
    case "COUNT":
      return Math.abs(value) < 10_000 ? digits(value, {}) : amount(value, brief);
    default:
      return amount(value, brief);
  }
}

/**
 * @param {number} value
 * @param {boolean} brief
 * @returns {string}
 */
function amount(value, brief) {
  const size = Math.abs(value);
  if (brief && size >= 10_000) {
    return digits(value, { notation: "compact", maximumSignificantDigits: 3 });
  }
  // Four digits have no comma, since they may be a year.
  const useGrouping = size >= 10_000;
  return digits(value, size >= 100 ? { maximumFractionDigits: 0, useGrouping } : { maximumSignificantDigits: 3 });
}

/**
 * @param {number} value
 * @returns {string}
 */
function correlation(value) {
  return digits(Math.round(value * 100) / 100, { minimumFractionDigits: 2 });
}

/**
 * Two ends, or one if they read the same.
 *
 * @param {Axis} axis
 * @param {number | undefined} low
 * @param {number | undefined} high
 * @returns {string}
 */
function span(axis, low, high) {
  return low === undefined || high === undefined
    ? ""
    : [...new Set([written(low, axis.unit), written(high, axis.unit)])].join(" to ");
}

/**
 * @param {Element} content of a card
 * @returns {string}
 */
function titleOf(content) {
  return content.closest("figure")?.querySelector("strong")?.textContent ?? "";
}

/**
 * @param {number} value
 * @param {Intl.NumberFormatOptions} options
 * @returns {string}
 */
function digits(value, options) {
  return (value + 0).toLocaleString("en", options).replace("-", "−");
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {string} [text]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, className, text = "") {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text;
  return made;
}

/**
 * A tooltip's content. It is an element, since the library would take a string for HTML.
 *
 * @param {string} title
 * @param {...string} lines
 * @returns {HTMLElement}
 */
function tip(title, ...lines) {
  const box = element("div", "tip");
  box.append(element("strong", "", title), ...lines.filter(Boolean).map((line) => element("div", "", line)));
  return box;
}

/**
 * A line of a tooltip, under the axis's title without its remarks.
 *
 * @param {Axis} axis
 * @param {number} value
 * @returns {string}
 */
function reading(axis, value) {
  return `${axis.title.replace(/, in .*| \(log scale\)$/, "")}: ${written(value, axis.unit)}`;
}

/**
 * A colour of the style sheet, which knows whether the page is light or dark.
 *
 * @param {string} name
 * @returns {string}
 */
function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
