// Each kind of chart, as the library's options for a given width.

const PLOT_HEIGHT = 280;

/**
 * The frame of a chart that has a row for each label.
 *
 * @param {Axis} axis
 * @param {string[]} labels
 * @param {number} width
 * @param {number} right the room for values
 * @param {Option} [scale]
 * @returns {Drawing}
 */
function rowsFrame(axis, labels, width, right, scale = {}) {
  const room = Math.min(widest(labels), Math.floor(width * 0.42));
  const rowHeight = ROW_HEIGHT * (labels.length <= 4 ? 1.5 : widest(labels) > room ? 1.2 : 1);
  const formatter = (/** @type {string} */ index) => wrapped(labels[Number(index)], room);
  return {
    height: labels.length * rowHeight + 30,
    option: {
      grid: { left: room + 14, right, top: 2, bottom: 28 },
      xAxis: valueAxis(axis, width - room - right, scale),
      yAxis: { ...labelAxis(labels, room, { formatter }), inverse: true },
    },
  };
}

/** @type {Drawer<Bars>} */
function drawBars({ x, bars }, width) {
  const values = bars.map((bar) => written(bar.value, x.unit));
  const drawing = rowsFrame(
    x,
    bars.map((bar) => bar.label),
    width,
    Math.max(24, widest(values) + 10),
  );
  drawing.option.series = [
    {
      type: "bar",
      barMaxWidth: 20,
      barMinHeight: 1,
      barCategoryGap: "32%",
      label: {
        show: true,
        position: "right",
        color: colour("text"),
        formatter: (/** @type {Hit} */ hit) => values[hit.dataIndex],
      },
      data: bars.map((bar) => ({
        value: bar.value,
        itemStyle: { color: colour(bar.muted ? "muted" : bar.value < 0 ? "second" : "first"), borderRadius: 2 },
      })),
    },
  ];
  drawing.tip = ({ dataIndex }) => tip(bars[dataIndex].label, reading(x, bars[dataIndex].value), bars[dataIndex].note);
  return drawing;
}

/** @type {Drawer<Ranges>} */
function drawRanges({ x, span, ranges }, width) {
  const drawing = rowsFrame(
    x,
    ranges.map((range) => range.label),
    width,
    24,
  );
  drawing.option.series = [
    ...ranges.map((range, row) => ({
      type: "line",
      silent: true,
      symbol: "none",
      lineStyle: { color: colour("first"), opacity: 0.35, width: 8, cap: "round" },
      data: [
        [range.low, row],
        [range.high, row],
      ],
    })),
    rules([{ xAxis: 0, label: { show: false } }], "muted"),
    {
      type: "scatter",
      symbolSize: 11,
      itemStyle: { color: colour("first"), opacity: 1 },
      data: ranges.map((range, row) => [range.value, row]),
    },
  ];
  drawing.tip = ({ dataIndex }) => {
    const range = ranges[dataIndex];
    return tip(range.label, reading(x, range.value), between(span, x, range.low, range.high), range.note);
  };
  return drawing;
}

/**
 * @param {string} what
 * @param {Axis} axis
 * @param {number | undefined} low
 * @param {number | undefined} high
 * @returns {string}
 */
function between(what, axis, low, high) {
  return low === undefined ? "" : `${what}: ${span(axis, low, high)}`;
}

/**
 * The margins of a chart with two value axes.
 *
 * @param {Axis} y
 * @param {number} highest
 * @returns {{left: number, right: number, top: number, bottom: number}}
 */
function plotGrid(y, highest) {
  const ticks = [highest * 1.5, Math.min(highest, 88_888)].map((tick) => written(tick, y.unit, true));
  return { left: widest(ticks) + 16, right: 24, top: 10, bottom: 28 };
}

/** @type {Drawer<Line>} */
function drawLine({ x, y, span, stepped, points }, width) {
  const grid = plotGrid(y, Math.max(...points.map((point) => point.high ?? point.y)));
  const dates = x.unit === "DATE" ? { min: "dataMin", max: "dataMax" } : {};
  const whole = points.every((point) => Number.isInteger(point.x)) && x.unit !== "DATE" ? { minInterval: 1 } : {};
  return {
    height: 240,
    option: {
      grid,
      xAxis: valueAxis(x, width - grid.left, { scale: true, splitLine: { show: false }, ...dates, ...whole }),
      yAxis: valueAxis(y, 320),
      series: [
        {
          type: "custom",
          silent: true,
          data: span ? points.map((point) => [point.x, point.high]) : [],
          renderItem: (/** @type {Hit} */ item, /** @type {Painter} */ painter) =>
            item.dataIndex > 0
              ? undefined
              : {
                  type: "polygon",
                  shape: {
                    points: [
                      ...points.map((point) => painter.coord([point.x, point.high ?? point.y])),
                      ...points.map((point) => painter.coord([point.x, point.low ?? point.y])).reverse(),
                    ],
                  },
                  style: { fill: colour("first"), opacity: 0.18 },
                },
        },
        {
          type: "line",
          step: stepped && "end",
          symbol: "circle",
          symbolSize: 8,
          itemStyle: { color: colour("first") },
          data: points.map((point) => [point.x, point.y]),
        },
      ],
    },
    tip: ({ dataIndex }) => {
      const point = points[dataIndex];
      return tip(reading(x, point.x), reading(y, point.y), between(span, y, point.low, point.high), point.note);
    },
  };
}

/** @type {Drawer<Distribution>} */
function drawDistribution({ x, y, edges, counts }, width) {
  const grid = plotGrid(y, Math.max(...counts));
  const [low, high] = [edges[0], edges[counts.length]];
  return {
    height: PLOT_HEIGHT,
    option: {
      grid,
      xAxis: valueAxis(x, width, { min: place(x, low), max: place(x, high) }),
      yAxis: valueAxis(y, 320),
      series: [
        logRules("xAxis", x, low, high, width - grid.left - grid.right),
        {
          type: "custom",
          data: counts.map((count, bar) => [place(x, edges[bar]), count]),
          renderItem: (/** @type {Hit} */ { dataIndex }, /** @type {Painter} */ painter) => {
            const [left, top] = painter.coord([place(x, edges[dataIndex]), counts[dataIndex]]);
            const [right, bottom] = painter.coord([place(x, edges[dataIndex + 1]), 0]);
            return {
              type: "rect",
              shape: { x: left + 0.5, y: top, width: right - left - 1, height: bottom - top },
              style: { fill: colour("first") },
            };
          },
        },
      ],
    },
    tip: ({ dataIndex }) =>
      tip(
        `${written(edges[dataIndex], x.unit)} to ${written(edges[dataIndex + 1], x.unit)}`,
        reading(y, counts[dataIndex]),
      ),
  };
}

/** @type {Drawer<Scatter>} */
function drawScatter({ x, y, low, high, points }, width) {
  const grid = plotGrid(y, high);
  const [min, max] = [place(x, low), place(x, high)];
  const held = (/** @type {number} */ value) => Math.max(min, Math.min(max, place(x, value)));
  const stray = { symbol: "diamond", symbolSize: 10, itemStyle: { color: colour("second"), opacity: 0.9 } };
  return {
    height: PLOT_HEIGHT,
    option: {
      grid,
      xAxis: valueAxis(x, width, { min, max }),
      yAxis: valueAxis(y, PLOT_HEIGHT, { min, max }),
      series: [
        logRules("xAxis", x, low, high, width - grid.left - grid.right),
        logRules("yAxis", y, low, high, 1.6 * (PLOT_HEIGHT - grid.top - grid.bottom)),
        {
          type: "scatter",
          clip: false,
          symbolSize: points.length > 500 ? 5 : 7,
          itemStyle: { color: colour("first"), opacity: points.length > 500 ? 0.35 : 0.6 },
          data: points.map((point) => ({
            value: point.map(held),
            ...(point.some((value) => value < low || value > high) ? stray : {}),
          })),
        },
        {
          type: "line",
          silent: true,
          symbol: "none",
          lineStyle: { color: colour("text"), width: 1, type: "dashed" },
          data: [
            [min, min],
            [max, max],
          ],
        },
      ],
    },
    tip: ({ dataIndex }) => {
      const [actual, predicted] = points[dataIndex];
      return tip(`Off by ${written(predicted / actual, "RATIO")}`, reading(x, actual), reading(y, predicted));
    },
  };
}

/** @type {Drawer<Matrix>} */
function drawMatrix({ x, y, value, labels, values, shades, diverging }, width) {
  const room = Math.min(widest(labels), Math.floor(width * 0.34));
  const cell = Math.min(150, (width - room - 14) / labels.length);
  const upright = widest(labels) > cell - 6;
  const below = upright ? Math.min(widest(labels), 130) : FONT_SIZE;
  const rowHeight = Math.max(14, Math.min(44, cell, 340 / labels.length));
  const text = (/** @type {number} */ number) => (diverging ? correlation(number) : written(number, value.unit, true));
  const cells = values.flatMap((row, actual) => row.map((_, column) => [column, actual, shades[actual][column]]));
  return {
    height: labels.length * rowHeight + below + 16,
    option: {
      grid: { left: room + 14, width: cell * labels.length, top: 0, bottom: below + 16 },
      xAxis: labelAxis(labels, upright ? below : cell, { rotate: upright ? 90 : 0, interval: cell < 13 ? "auto" : 0 }),
      yAxis: { ...labelAxis(labels, room), inverse: true },
      visualMap: {
        show: false,
        min: diverging ? -1 : 0,
        max: 1,
        inRange: { color: [...(diverging ? ["fill-second"] : []), "fill-none", "fill-first"].map(colour) },
      },
      series: [
        {
          type: "heatmap",
          progressive: 0,
          itemStyle: { borderColor: colour("card"), borderWidth: 1 },
          label: {
            show: widest(values.flat().map(text)) < cell,
            color: colour("text"),
            fontSize: FONT_SIZE - 1,
            formatter: (/** @type {Hit} */ { dataIndex }) => text(values[cells[dataIndex][1]][cells[dataIndex][0]]),
          },
          data: cells,
        },
      ],
    },
    legend: matrixKey(diverging),
    tip: ({ dataIndex }) => {
      const [column, row] = cells[dataIndex];
      const named = (/** @type {Axis} */ axis, /** @type {number} */ index) =>
        (axis.title ? `${axis.title}: ` : "") + labels[index];
      return tip(reading(value, values[row][column]), named(y, row), named(x, column));
    },
  };
}

/**
 * What the shades mean, since a narrow grid has no room for its numbers.
 *
 * @param {boolean} diverging
 * @returns {HTMLElement}
 */
function matrixKey(diverging) {
  const shades = element("i", "");
  const stops = [...(diverging ? ["fill-second"] : []), "fill-none", "fill-first"];
  shades.style.background = `linear-gradient(to right, ${stops.map(colour).join(", ")})`;
  const key = element("div", "key");
  key.append(diverging ? "−1" : "0%", shades, diverging ? "1" : "100% of the row");
  return key;
}
