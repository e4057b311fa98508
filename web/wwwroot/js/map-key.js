// @ts-check
// The map's legend and tooltips.
import { marks, ramp } from "./map-paint.js";

/** @typedef {import("./map-scene.js").Fact} Fact */

const [fine, coarse] = [{ maximumSignificantDigits: 4 }, { maximumFractionDigits: 0 }].map((style) => new Intl.NumberFormat("en", style));

/**
 * @param {number | string} value
 * @returns {string}
 */
const shown = (value) => (typeof value === "string" ? value : (Math.abs(value) >= 1000 ? coarse : fine).format(value));

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children Strings become text, never markup.
 * @returns {HTMLElement}
 */
function make(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

/**
 * @param {import("./map-scene.js").Scene} scene
 * @returns {HTMLElement[]}
 */
export function legend({ drawing, range, nodes, lines }) {
  /** @type {(keys: (string | null)[], shape: string) => HTMLElement[]} */
  const entries = (keys, shape) =>
    keys.flatMap((text, mark) =>
      text ? make("span", "", make("i", `${shape} ${marks[mark].name} ${marks[mark].over ? "both" : ""}`), text) : [],
    );
  const bar = make("i", "ramp");
  bar.style.background = `linear-gradient(to right, ${ramp.join()})`;
  const scale = !drawing.scale
    ? []
    : !range
      ? [make("span", "", `${drawing.scale}: none`)]
      : range.low === range.high
        ? [make("span", "", `${drawing.scale} ${shown(range.low)}`)]
        : [
            make(
              "span",
              "",
              `${drawing.scale} ${range.hasLower ? "≤" : ""}${shown(range.low)}`,
              bar,
              `${range.hasHigher ? "≥" : ""}${shown(range.high)}`,
            ),
          ];
  return [
    ...entries(drawing.lineKeys, "stroke"),
    ...entries([lines.some((line) => line.kind === "converter") ? "Converter" : null], "stroke dotted"),
    ...entries(drawing.nodeKeys, "dot"),
    ...entries([nodes.some((node) => node.kind === "store") ? "Store" : null], "square"),
    ...scale,
    make("p", "", drawing.note, drawing.narrowing ? " Coasts and borders: Natural Earth." : ""),
  ];
}

/**
 * @param {{ id: string, facts: Fact[] }} element
 * @param {string[]} labels
 * @returns {HTMLElement[]}
 */
export const describe = ({ id, facts }, labels) => [
  make("strong", "", id),
  ...facts.flatMap((fact, index) => (fact === null ? [] : make("div", "", make("span", "muted", labels[index]), shown(fact)))),
];
