// Draws every chart, again when its width or the colour scheme changes, and for printing.

const FOCUSABLE = "button, [tabindex]";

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
  const focused = [...host.querySelectorAll(FOCUSABLE)].indexOf(document.activeElement ?? host);
  const old = host.querySelector(".plot");
  if (old) {
    echarts.dispose(old);
  }
  const surface = element("div", "plot");
  surface.style.height = `${drawing.height}px`;
  surface.role = "img";
  surface.ariaLabel = titleOf(host);
  const frame = element("div", "frame");
  frame.append(surface);
  host.replaceChildren(
    element("p", "axis y", "y" in chart ? chart.y.title : ""),
    frame,
    drawing.legend ?? "",
    element("p", "axis x", "x" in chart ? chart.x.title : chart.value.title),
  );
  // Thousands of dots are too many for SVG, which otherwise keeps text sharp and searchable.
  const plot = echarts.init(surface, null, {
    renderer: "points" in chart && chart.kind !== "Line" ? "canvas" : "svg",
    devicePixelRatio: Math.max(2, devicePixelRatio),
  });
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
    addMapControls(frame, plot, titleOf(host));
  }
  /** @type {HTMLElement | undefined} */ (host.querySelectorAll(FOCUSABLE)[focused])?.focus({ preventScroll: true });
  host.dataset.width = String(host.clientWidth);
}

/**
 * Paper has a fixed width, and no way to open anything. The page is laid out so before the browser
 * prints, since by then it is too late to draw.
 *
 * @param {() => void} drawAll
 */
function followPrinting(drawAll) {
  /** @type {HTMLDetailsElement[]} */
  const opened = [];
  addEventListener("beforeprint", () => {
    opened.push(...[...document.querySelectorAll("details")].filter((details) => !details.open));
    for (const details of opened) {
      details.open = true;
    }
    document.documentElement.classList.add("paper");
    drawAll();
  });
  addEventListener("afterprint", () => {
    for (const details of opened.splice(0)) {
      details.open = false;
    }
    document.documentElement.classList.remove("paper");
    drawAll();
  });
}

function start() {
  document.querySelectorAll("table").forEach(addTableControls);
  const hosts = [...document.querySelectorAll("div")].filter((host) => host.dataset.chart);
  for (const host of hosts) {
    host.after(valueList(JSON.parse(host.dataset.chart ?? ""), titleOf(host)));
  }
  const drawAll = () => hosts.forEach(draw);
  drawAll();
  const fit = () => hosts.filter((host) => host.dataset.width !== String(host.clientWidth)).forEach(draw);
  // The charts may have brought a scroll bar, which takes some width.
  fit();
  addEventListener("resize", fit);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawAll);
  followPrinting(drawAll);
}

start();
