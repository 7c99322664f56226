// Draws every chart, again when its width or the colour scheme changes, and folds long tables.

const ROWS_UNFOLDED = 10;

/** @type {{[Kind in keyof Charts]: Drawer<Charts[Kind]>}} */
const DRAWERS = {
  Bars: drawBars,
  Ranges: drawRanges,
  Line: drawLine,
  Distribution: drawDistribution,
  Scatter: drawScatter,
  Matrix: drawMatrix,
  AreaMap: drawAreaMap,
  DotMap: drawDotMap,
};

/** @param {HTMLElement} host */
function draw(host) {
  /** @type {Chart} */
  const chart = JSON.parse(host.dataset.chart ?? "");
  const drawing = /** @type {Drawer<Chart>} */ (DRAWERS[chart.kind])(chart, host.clientWidth);
  const old = host.querySelector(".plot");
  if (old) {
    echarts.dispose(old);
  }
  const surface = element("div", "plot");
  surface.style.height = `${drawing.height}px`;
  surface.role = "img";
  surface.ariaLabel = host.parentElement?.querySelector("strong")?.textContent ?? "";
  const frame = element("div", "frame");
  frame.append(surface);
  host.replaceChildren(
    element("p", "axis y", "y" in chart ? chart.y.title : ""),
    frame,
    drawing.legend ?? "",
    element("p", "axis x", "x" in chart ? chart.x.title : chart.value.title),
  );
  // Thousands of dots are too many for SVG, which otherwise keeps text sharp and searchable.
  const plot = echarts.init(surface, null, { renderer: "points" in chart && chart.kind !== "Line" ? "canvas" : "svg" });
  plot.setOption({
    animation: false,
    // The library takes the depth of all rules from here, not from their series.
    markLine: { z: 1 },
    textStyle: { fontFamily: fontFamily(), fontSize: FONT_SIZE },
    tooltip: {
      confine: true,
      transitionDuration: 0,
      backgroundColor: colour("card"),
      borderColor: colour("muted"),
      formatter: drawing.tip,
    },
    ...drawing.option,
  });
  if (drawing.option.geo) {
    addMapControls(frame, plot, () => draw(host));
  }
  host.dataset.width = String(host.clientWidth);
}

/** @param {HTMLTableElement} table */
function fold(table) {
  const rows = [...table.tBodies[0].rows];
  if (rows.length <= ROWS_UNFOLDED + 4) {
    return;
  }
  const button = element("button", "more");
  const show = (/** @type {boolean} */ all) => {
    for (const row of rows.slice(ROWS_UNFOLDED)) {
      row.classList.toggle("folded", !all);
    }
    button.ariaExpanded = String(all);
    button.textContent = all ? "Show fewer" : `Show all ${rows.length}`;
  };
  button.addEventListener("click", () => show(button.ariaExpanded !== "true"));
  show(false);
  table.after(button);
}

function start() {
  document.querySelectorAll("table").forEach(fold);
  const hosts = [...document.querySelectorAll("div")].filter((host) => host.dataset.chart);
  hosts.forEach(draw);
  const fit = () => hosts.filter((host) => host.dataset.width !== String(host.clientWidth)).forEach(draw);
  // The charts may have brought a scroll bar, which takes some width.
  fit();
  addEventListener("resize", fit);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => hosts.forEach(draw));
}

start();
