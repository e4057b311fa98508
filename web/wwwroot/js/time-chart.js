// @ts-check
// Series through time, from all periods down to single ones. TimeDrawing.cs says what a drawing holds.
import { draw as drawFigure } from "./chart.js";

/** @typedef {{ name: string, colour: string, stack: string | null, values: Uint8Array }} Trace */
/** @typedef {{ periods: string[], panels: { title: string, traces: Trace[] }[] }} Drawing */

/** Up to this many periods are all drawn, and up to the second number as steps. */
const [MOST_DRAWN, MOST_STEPPED, FEWEST] = [1000, 200, 6];

/** @type {WeakMap<HTMLElement, TimeChart>} */
const charts = new WeakMap();

/**
 * @param {HTMLElement | null} element
 * @param {Drawing} drawing
 * @returns {Promise<void>}
 */
export async function draw(element, drawing) {
  if (!element?.isConnected) return;
  const known = charts.get(element);
  const chart = known ?? new TimeChart(element);
  charts.set(element, chart);
  await chart.load(drawing);
  if (!known) chart.listen();
}

/**
 * Gives the arrays of floats back, and the outlines whose peaks must show: each line, and the edge of each stack.
 * @param {Drawing} drawing
 */
function read({ periods, panels }) {
  /** @type {Map<unknown, Float32Array>} */
  const outlines = new Map();
  const traces = panels.flatMap((panel, at) =>
    panel.traces.map((trace) => {
      const values = new Float32Array(trace.values.slice().buffer);
      const below = outlines.get(trace.stack);
      outlines.set(trace.stack ?? trace, below?.map((value, period) => value + values[period]) ?? values);
      if (trace.name === "unserved") outlines.set(trace, values);
      return { ...trace, values, panel: at };
    }),
  );
  return { periods, titles: panels.map((panel) => panel.title), traces, outlines: [...outlines.values()] };
}

/**
 * The periods to draw. Where there are too many, each stretch keeps those in which any outline is highest or lowest. So every point is a
 * real period, and no peak is averaged away.
 * @param {Float32Array[]} outlines
 * @param {number} first
 * @param {number} last
 * @returns {number[]}
 */
function pick(outlines, first, last) {
  const count = last - first + 1;
  const stretch = count <= MOST_DRAWN ? 1 : Math.ceil((count * Math.max(outlines.length, 2)) / MOST_DRAWN);
  const picked = new Set([first, last]);
  for (let start = first; start <= last; start += stretch) {
    for (const values of outlines) {
      let [high, low] = [start, start];
      for (let period = start; period <= Math.min(start + stretch - 1, last); period++) {
        if (values[period] > values[high]) high = period;
        if (values[period] < values[low]) low = period;
      }
      picked.add(high).add(low);
    }
  }
  return [...picked].sort((a, b) => a - b);
}

class TimeChart {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    this.plot = /** @type {HTMLElement} */ (element.querySelector(".chart"));
    this.series = read({ periods: [], panels: [] });
    this.first = 0;
    this.last = 0;
  }

  /** @param {Drawing} drawing */
  load(drawing) {
    this.series = read(drawing);
    return this.show(0, Infinity);
  }

  listen() {
    Reflect.get(this.plot, "on")?.("plotly_relayout", (/** @type {Record<string, number>} */ change) => {
      if (change["xaxis.autorange"]) this.show(0, Infinity);
      const [from, to] = [change["xaxis.range[0]"] ?? this.first, change["xaxis.range[1]"] ?? this.last];
      if (from !== this.first || to !== this.last) this.show((from + to) / 2, to - from);
    });
    for (const button of this.element.querySelectorAll("button")) {
      button.addEventListener("click", () => {
        const span = this.last - this.first;
        this.show(this.first + span * (0.5 + Number(button.dataset.pan ?? 0)), Math.max(span, 1) * Number(button.dataset.zoom ?? 1));
      });
    }
  }

  /**
   * @param {number} middle
   * @param {number} wanted How many periods to span.
   * @returns {Promise<void>}
   */
  async show(middle, wanted) {
    const { periods, titles, traces, outlines } = this.series;
    const span = Math.min(Math.max(Math.round(wanted), FEWEST), periods.length - 1);
    this.first = Math.min(Math.max(Math.round(middle - span / 2), 0), periods.length - 1 - span);
    this.last = this.first + span;
    const x = pick(outlines, this.first, this.last);
    const data = traces.map(({ name, colour, stack, values, panel }, at) => ({
      name,
      x,
      y: x.map((period) => values[period]),
      yaxis: `y${panel > 0 ? panel + 1 : ""}`,
      mode: span === 0 ? "markers" : "lines",
      legendgroup: name,
      showlegend: traces.findIndex((trace) => trace.name === name) === at,
      line: { color: colour, width: stack ? 0 : span < MOST_DRAWN ? 1.2 : 0.5, shape: span < MOST_STEPPED ? "hvh" : "linear" },
      ...(stack && { stackgroup: stack, fillcolor: colour }),
    }));

    // The first panel is as tall as the others together.
    const lesser = titles.length > 1 ? 0.48 / Math.max(titles.length - 1, 1.3) : 0;
    const axes = titles.map((text, at) => {
      const bottom = (titles.length - 1 - at) * lesser;
      const axis = { title: { text, font: { size: 12 } }, domain: [bottom, at > 0 ? bottom + lesser - 0.04 : 1], fixedrange: true };
      return [`yaxis${at > 0 ? at + 1 : ""}`, axis];
    });
    const anchor = `y${titles.length > 1 ? titles.length : ""}`;
    const xaxis = { names: periods, range: [this.first - (span ? 0 : 1), this.last + (span ? 0 : 1)], anchor, showgrid: false };
    await drawFigure(this.plot, {
      data,
      layout: { ...Object.fromEntries(axes), xaxis, hoversubplots: "axis", showlegend: traces.length > 1 },
    });
    const shown = x.length > span ? "Each is drawn" : "The highs and lows are drawn";
    this.element.querySelector(".span")?.replaceChildren(`${(span + 1).toLocaleString("en")} periods. ${shown}; drag to zoom.`);
  }
}
