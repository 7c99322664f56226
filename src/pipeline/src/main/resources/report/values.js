// Each chart's values as text, for a keyboard, a screen reader and paper.

const SCATTER_GROUPS = 10;

/** @type {{[Kind in keyof Charts]: (chart: Charts[Kind]) => Reading[]}} */
const READINGS = {
  Bars: ({ x, bars }) => bars.map((bar) => [bar.label, remarked(written(bar.value, x.unit), bar.note)]),
  Ranges: ({ x, ranges }) =>
    ranges.map((range) => [range.label, remarked(written(range.value, x.unit), span(x, range.low, range.high))]),
  Line: ({ x, y, points }) =>
    points.map((point) => [
      written(point.x, x.unit),
      remarked(written(point.y, y.unit), point.low === point.high ? "" : span(y, point.low, point.high)),
    ]),
  Distribution: ({ x, y, edges, counts }) =>
    counts.map((count, bar) => [span(x, edges[bar], edges[bar + 1]), written(count, y.unit)]),
  Scatter: scatterReadings,
  Matrix: ({ value, labels, values, diverging }) =>
    values.flatMap((row, actual) =>
      // Correlations are the same both ways.
      row.slice(0, diverging ? actual : undefined).map((cell, column) => {
        const pair = `${labels[actual]} ${diverging ? "and" : "predicted as"} ${labels[column]}`;
        return /** @type {Reading} */ ([pair, diverging ? correlation(cell) : written(cell, value.unit)]);
      }),
    ),
  AreaMap: areaReadings,
  DotMap: dotReadings,
};

/**
 * @param {string} text
 * @param {string} remark
 * @returns {string}
 */
function remarked(text, remark) {
  return remark ? `${text} (${remark})` : text;
}

/**
 * Thousands of dots are summed up in tenths.
 *
 * @param {Scatter} chart
 * @returns {Reading[]}
 */
function scatterReadings({ x, y, points }) {
  const rising = [...points].sort((a, b) => a[0] - b[0]);
  const count = Math.min(SCATTER_GROUPS, rising.length);
  return Array.from({ length: count }, (_, index) => {
    const group = rising.slice((index * rising.length) / count, ((index + 1) * rising.length) / count);
    const predicted = group.map((point) => point[1]).sort((a, b) => a - b);
    const median = written(predicted[predicted.length >> 1], y.unit);
    return [`Actual ${span(x, group[0][0], group[group.length - 1][0])}`, `median prediction ${median}`];
  });
}

/**
 * From the highest down. Hexagons that share a name are one entry.
 *
 * @param {AreaMap} chart
 * @returns {Reading[]}
 */
function areaReadings({ value, values }) {
  /** @type {Map<string, number[]>} */
  const byName = new Map();
  values.forEach((known, index) => {
    if (known !== null) {
      byName.set(shapes[index].name, [...(byName.get(shapes[index].name) ?? []), known]);
    }
  });
  return [...byName]
    .sort((a, b) => Math.max(...b[1]) - Math.max(...a[1]))
    .map(([name, own]) => [name, span(value, Math.min(...own), Math.max(...own))]);
}

/**
 * @param {DotMap} chart
 * @returns {Reading[]}
 */
function dotReadings({ value, points }) {
  const prices = points.map((point) => point[2]).sort((a, b) => a - b);
  const classes = classify(value, prices);
  return classes.colours.flatMap((_, index) => {
    const own = prices.filter((price) => classes.of(price) === index);
    return own.length === 0
      ? []
      : [/** @type {Reading} */ ([span(value, own[0], own[own.length - 1]), `${written(own.length, "COUNT")} dots`])];
  });
}

/**
 * @param {Chart} chart
 * @param {string} title
 * @returns {HTMLElement}
 */
function valueList(chart, title) {
  const list = element("dl", "");
  for (const [name, text] of /** @type {(chart: Chart) => Reading[]} */ (READINGS[chart.kind])(chart)) {
    const pair = element("div", "");
    pair.append(element("dt", "", name), element("dd", "", text));
    list.append(pair);
  }
  const summary = element("summary", "", "Values");
  summary.ariaLabel = `Values: ${title}`;
  // Bars have their values beside them.
  const details = element("details", chart.kind === "Bars" ? "values drawn" : "values");
  details.append(summary, list);
  return details;
}
