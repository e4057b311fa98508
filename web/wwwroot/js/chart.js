// @ts-check
import { colour, keepDrawn } from "./watch.js";

/** @typedef {Record<string, any>} Settings Plotly's own settings, which it checks itself. */
/** @typedef {{ data: Settings[], layout: Settings }} Figure */
/** @typedef {{ react(...parts: unknown[]): Promise<unknown>, purge(element: HTMLElement): void }} Plotly */

/** @type {Promise<Plotly>} */
const loaded = new Promise((resolve, reject) => {
  const script = document.createElement("script");
  script.src = "_content/Plotly.Blazor/plotly-basic-3.7.0.min.js";
  script.onload = () => resolve(Reflect.get(window, "Plotly"));
  script.onerror = reject;
  document.head.append(script);
});

/** @type {WeakMap<HTMLElement, Figure>} */
const figures = new WeakMap();

/**
 * @param {HTMLElement | null} element
 * @param {Figure} figure
 * @returns {Promise<void>}
 */
export async function draw(element, figure) {
  const plotly = await loaded;
  if (!element?.isConnected) return;
  if (!figures.has(element))
    keepDrawn(
      element,
      () => plot(plotly, element),
      () => plotly.purge(element),
    );
  figures.set(element, figure);
  await plot(plotly, element);
}

/**
 * @param {Plotly} plotly
 * @param {HTMLElement} element
 * @returns {Promise<unknown>}
 */
async function plot(plotly, element) {
  const figure = figures.get(element);
  if (!figure || !element.isConnected) return;
  const { data, layout } = structuredClone(figure);
  for (const trace of data) {
    if (trace.line?.color === "currentColor") trace.line.color = colour("ink");
  }
  const axis = { gridcolor: colour("rule"), zerolinecolor: colour("rule"), automargin: true, hoverformat: ",.4~r", ticklabelstandoff: 6 };
  const themed = {
    hovermode: "x unified",
    ...layout,
    width: element.clientWidth,
    height: element.clientHeight,
    margin: { l: 10, r: 16, t: 10, b: 10, ...layout.margin },
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    font: { family: "system-ui, sans-serif", color: colour("ink") },
    hoverlabel: { bgcolor: colour("surface"), bordercolor: colour("rule"), font: { color: colour("ink") }, namelength: -1 },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", traceorder: "normal", tracegroupgap: 0 },
    xaxis: { ...axis, ...named(layout.xaxis, element.clientWidth) },
    yaxis: { ...axis, ...layout.yaxis },
    ...(layout.yaxis2 && { yaxis2: { ...axis, ...layout.yaxis2 } }),
    ...(layout.yaxis3 && { yaxis3: { ...axis, ...layout.yaxis3 } }),
  };
  return plotly.react(element, data, themed, { displayModeBar: false, showTips: false, doubleClick: "autosize" });
}

/**
 * An axis whose points are numbered from 0 shows their names, in ticks and tooltips.
 * @param {Settings | undefined} axis
 * @param {number} width
 * @returns {Settings | undefined}
 */
function named(axis, width) {
  if (!axis?.names) return axis;
  /** @type {string[]} */
  const names = axis.names;
  const span = axis.range ? axis.range[1] - axis.range[0] : names.length;
  const dtick = Math.max(Math.ceil(span / Math.max(width / 190, 1.5)), 1);
  return { ...axis, labelalias: { ...names }, tickformat: "d", hoverformat: "d", tick0: 0, dtick, tickangle: 0, zeroline: false };
}
