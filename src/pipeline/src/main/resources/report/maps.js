// Maps, drawn from the page's own shapes with no tiles behind them.

const MAP_NAME = "areas";
const KILOMETRES_IN_A_DEGREE = 111.2;
const PAN_PIXELS = 60;
const BIAS_BREAKS = [-0.2, -0.1, -0.03, 0.03, 0.1, 0.2];

/** @type {Shape[]} */
const shapes = JSON.parse(document.querySelector("main")?.dataset.shapes ?? "[]");

echarts.registerMap(MAP_NAME, {
  type: "FeatureCollection",
  features: shapes.map((shape, index) => ({
    type: "Feature",
    properties: { name: String(index) },
    geometry: { type: "MultiPolygon", coordinates: shape.polygons },
  })),
});

/**
 * Classes of about equal size, so that junk prices take no colours from the rest.
 *
 * @param {Axis} axis
 * @param {number[]} values
 * @returns {Classes}
 */
function classify(axis, values) {
  const diverging = axis.unit === "CHANGE";
  const ramp = colour(diverging ? "ramp-diverging" : "ramp").split(/\s+/);
  const sorted = [...values].sort((a, b) => a - b);
  const quantiles = ramp.slice(1).map((_, index) => sorted[Math.floor(((index + 1) * sorted.length) / ramp.length)]);
  const breaks = diverging ? BIAS_BREAKS : [...new Set(quantiles.map((value) => Number(value.toPrecision(2))))];
  const colours = [0, ...breaks].map((_, index) => ramp[Math.round((index * (ramp.length - 1)) / breaks.length)]);
  return { breaks, colours, of: (value) => breaks.filter((edge) => edge <= value).length };
}

/**
 * @param {Axis} axis
 * @param {Classes} classes
 * @returns {HTMLElement}
 */
function legend(axis, { breaks, colours }) {
  const strip = element("div", "legend");
  colours.forEach((fill, index) => {
    const step = element("div", "");
    step.style.borderColor = fill;
    if (index > 0) {
      step.append(element("span", "", written(breaks[index - 1], axis.unit, true)));
    }
    strip.append(step);
  });
  return strip;
}

/**
 * A map that opens on the areas with listings.
 *
 * @param {number} width
 * @returns {Drawing}
 */
function mapFrame(width) {
  let [west, south, east, north] = [180, 90, -180, -90];
  for (const [longitude, latitude] of shapes
    .filter((shape) => shape.occupied)
    .flatMap((shape) => shape.polygons.flat(2))) {
    [west, east] = [Math.min(west, longitude), Math.max(east, longitude)];
    [south, north] = [Math.min(south, latitude), Math.max(north, latitude)];
  }
  const squeeze = Math.cos((((south + north) / 2) * Math.PI) / 180);
  const aspect = ((east - west) * squeeze) / (north - south);
  const height = Math.round(Math.max(300, Math.min(480, width / aspect)));
  return {
    height,
    option: {
      geo: {
        map: MAP_NAME,
        // A finger on the map should scroll the page, until the reader has zoomed in.
        roam: !matchMedia("(pointer: coarse)").matches,
        scaleLimit: { min: 0.5, max: 500 },
        aspectScale: squeeze,
        boundingCoords: [
          [west, north],
          [east, south],
        ],
        layoutCenter: ["50%", "50%"],
        layoutSize: 0.96 * (aspect > 1 ? Math.min(width, height * aspect) : Math.min(height, width / aspect)),
        itemStyle: { areaColor: colour("card"), borderColor: colour("muted"), borderWidth: 0.5 },
        emphasis: { label: { show: false } },
      },
    },
  };
}

/** @type {Drawer<AreaMap>} */
function drawAreaMap({ value, values, notes }, width) {
  const classes = classify(
    value,
    values.filter((known) => known !== null),
  );
  const drawing = mapFrame(width);
  const describe = (/** @type {Hit} */ { name }) => {
    const known = values[Number(name)];
    return tip(
      shapes[Number(name)].name,
      known === null ? "Too few listings" : reading(value, known),
      notes[Number(name)],
    );
  };
  drawing.option.geo.tooltip = { show: true, formatter: describe };
  drawing.option.geo.regions = values.map((known, index) => {
    const areaColor = known === null ? colour("card") : classes.colours[classes.of(known)];
    return {
      name: String(index),
      itemStyle: { areaColor },
      emphasis: { itemStyle: { areaColor, borderColor: colour("text"), borderWidth: 2 } },
    };
  });
  return { ...drawing, tip: describe, legend: legend(value, classes) };
}

/** @type {Drawer<DotMap>} */
function drawDotMap({ value, points }, width) {
  const classes = classify(
    value,
    points.map((point) => point[2]),
  );
  const drawing = mapFrame(width);
  drawing.option.geo.silent = true;
  drawing.option.geo.itemStyle = { areaColor: colour("fill-none"), borderColor: colour("card"), borderWidth: 0.7 };
  drawing.option.series = [
    {
      type: "scatter",
      coordinateSystem: "geo",
      progressive: 0,
      symbolSize: (points.length > 3000 ? 4 : 6) * (width < 400 ? 0.75 : 1),
      itemStyle: {
        opacity: 0.9,
        color: (/** @type {Hit} */ hit) => classes.colours[classes.of(points[hit.dataIndex][2])],
      },
      data: points.map((point) => point.slice(0, 2)),
    },
  ];
  drawing.tip = ({ dataIndex }) => tip(reading(value, points[dataIndex][2]), shapes[points[dataIndex][3]]?.name ?? "");
  return { ...drawing, legend: legend(value, classes) };
}

/**
 * Adds the zoom buttons, the keys and the scale bar.
 *
 * @param {HTMLElement} frame
 * @param {Plot} plot
 * @param {string} title
 */
function addMapControls(frame, plot, title) {
  const bar = element("div", "scale");
  const measure = () => {
    const degree = plot.convertToPixel("geo", [0, 0])[1] - plot.convertToPixel("geo", [0, 1])[1];
    const pixels = degree / KILOMETRES_IN_A_DEGREE;
    const power = 10 ** Math.floor(Math.log10(100 / pixels));
    const kilometres = power * ([5, 2].find((step) => step * power * pixels <= 100) ?? 1);
    bar.style.width = `${kilometres * pixels}px`;
    bar.textContent = kilometres < 1 ? `${amount(kilometres * 1000, true)} m` : `${amount(kilometres, true)} km`;
  };
  const zoom = (/** @type {number} */ factor) => () => {
    plot.setOption({ geo: { roam: true, zoom: Math.max(0.5, Math.min(500, plot.getOption().geo[0].zoom * factor)) } });
    measure();
  };
  const reset = () => {
    plot.setOption({ geo: { zoom: 1, center: null } });
    measure();
  };
  const move = (/** @type {number} */ dx, /** @type {number} */ dy) => () =>
    plot.dispatchAction({ type: "geoRoam", componentType: "geo", dx: dx * PAN_PIXELS, dy: dy * PAN_PIXELS });
  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowLeft: move(1, 0),
    ArrowRight: move(-1, 0),
    ArrowUp: move(0, 1),
    ArrowDown: move(0, -1),
    "+": zoom(1.8),
    "-": zoom(1 / 1.8),
    Home: reset,
  };
  frame.tabIndex = 0;
  frame.role = "group";
  frame.ariaLabel = `${title}. The arrow keys move the map, plus and minus zoom, and Home shows everything.`;
  frame.addEventListener("keydown", (event) => {
    if (event.key in keys && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      keys[event.key]();
    }
  });
  const buttons = element("div", "zoom");
  /** @type {[string, string, () => void][]} */
  const actions = [
    ["+", "Zoom in", zoom(1.8)],
    ["−", "Zoom out", zoom(1 / 1.8)],
    ["↺", "Show everything", reset],
  ];
  for (const [sign, name, action] of actions) {
    const button = element("button", "", sign);
    button.title = name;
    button.ariaLabel = name;
    button.addEventListener("click", action);
    buttons.append(button);
  }
  // The wheel alone belongs to the page. A pinch on a touchpad comes as Ctrl and the wheel.
  for (const type of ["wheel", "mousewheel"]) {
    frame.addEventListener(type, (event) => /** @type {WheelEvent} */ (event).ctrlKey || event.stopPropagation(), {
      capture: true,
      passive: true,
    });
  }
  plot.on("georoam", measure);
  measure();
  frame.append(buttons, bar);
}
