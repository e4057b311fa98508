// @ts-check
// Paints a network on a canvas.
import { boldness } from "./map-scene.js";
import { colour } from "./watch.js";

/** @typedef {import("./map-scene.js").Scene} Scene */
/** @typedef {import("./map-scene.js").View} View */
/** @typedef {import("./map-scene.js").Sight} Sight */

/** Viridis, which reads the same for colour-blind readers and in grey. */
export const ramp = ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"];

/** By mark: its colour's name in the style sheet, and the dashes that tell it apart without colour. */
export const marks = [
  { name: "plain", dashes: [] },
  { name: "built", dashes: [] },
  { name: "congested", dashes: [7, 4] },
  { name: "congested", dashes: [7, 5], over: "built" },
  { name: "cut", dashes: [7, 4] },
];

/** Arrows, dashes and names are drawn only where this few are in view. */
const [MOST_DETAILED_LINES, MOST_NAMED_PLACES, MOST_PLACES_NAMED_IN_FULL] = [2500, 150, 6];

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Scene} scene
 * @param {View} view
 * @param {Sight} sight
 * @param {number[][][]} countries Their outlines, in degrees.
 * @returns {void}
 */
export function paint(canvas, scene, view, { nodes, lines }, countries) {
  [canvas.width, canvas.height] = [canvas.clientWidth * devicePixelRatio, canvas.clientHeight * devicePixelRatio];
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  if (scene.drawing.narrowing && countries.length > 0) paintCountries(pen, countries, view, scene.drawing.narrowing);
  paintLines(pen, lines, boldness(scene, view));
  paintNodes(pen, nodes, scene.range);
  const places = nodes.filter(({ node }) => !node.isAside);
  if (places.length <= MOST_NAMED_PLACES) paintNames(pen, places.length <= MOST_PLACES_NAMED_IN_FULL ? nodes : places);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number[][][]} countries
 * @param {View} view
 * @param {number} narrowing
 */
function paintCountries(pen, countries, view, narrowing) {
  const { clientWidth: width, clientHeight: height } = pen.canvas;
  pen.beginPath();
  for (const outline of countries) {
    const points = outline.map(([east, north]) => [view.x + east * narrowing * view.scale, view.y - north * view.scale]);
    const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
    if (Math.max(...xs) < 0 || Math.min(...xs) > width || Math.max(...ys) < 0 || Math.min(...ys) > height) continue;
    pen.moveTo(xs[0], ys[0]);
    for (const [x, y] of points) pen.lineTo(x, y);
  }
  Object.assign(pen, { fillStyle: colour("land"), strokeStyle: colour("coast"), lineWidth: 1 });
  pen.fill();
  pen.stroke();
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Sight["lines"]} lines
 * @param {number} bold
 */
function paintLines(pen, lines, bold) {
  const detailed = lines.length <= MOST_DETAILED_LINES;
  const [colours, beneath] = [marks.map((mark) => colour(mark.name)), marks.map((mark) => mark.over && colour(mark.over))];
  for (const { line, ax, ay, bx, by } of lines) {
    // Hairlines are many times faster to draw than anything wider.
    const isConverter = line.kind === "converter";
    const thickness = detailed
      ? Math.max(bold * (1.2 + (isConverter ? 1.5 : 5) * line.size), line.mark > 0 && !isConverter ? 1.6 : 0.7)
      : (0.4 + 0.6 * line.size) / devicePixelRatio;
    pen.lineWidth = thickness;
    pen.beginPath();
    pen.moveTo(ax, ay);
    pen.lineTo(bx, by);
    const under = beneath[line.mark];
    if (detailed && under) {
      pen.setLineDash([]);
      pen.strokeStyle = under;
      pen.stroke();
    }
    pen.strokeStyle = pen.fillStyle = colours[line.mark];
    if (detailed) pen.setLineDash(isConverter ? [2, 2] : marks[line.mark].dashes);
    pen.stroke();
    const [length, head] = [Math.hypot(bx - ax, by - ay), 3 + thickness];
    if (detailed && line.directed && length > (isConverter ? 40 : 4 * head)) {
      const [x, y, ux, uy] = [(ax + bx) / 2, (ay + by) / 2, (head * (bx - ax)) / length, (head * (by - ay)) / length];
      pen.beginPath();
      pen.moveTo(x + ux, y + uy);
      pen.lineTo(x - 0.7 * ux - 0.8 * uy, y - 0.7 * uy + 0.8 * ux);
      pen.lineTo(x - 0.7 * ux + 0.8 * uy, y - 0.7 * uy - 0.8 * ux);
      pen.fill();
    }
  }
  pen.setLineDash([]);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Sight["nodes"]} nodes
 * @param {Scene["range"]} range
 */
function paintNodes(pen, nodes, range) {
  const [colours, blank, edge] = [marks.map((mark) => colour(mark.name)), colour("rule"), colour("muted")];
  for (const { node, x, y, radius } of nodes) {
    const share =
      range && node.value !== null ? (range.high > range.low ? (node.value - range.low) / (range.high - range.low) : 0.5) : undefined;
    const shade = share === undefined ? undefined : ramp[Math.round(Math.min(Math.max(share, 0), 1) * (ramp.length - 1))];
    pen.fillStyle = shade ?? (marks[node.mark].name === "cut" ? colours[node.mark] : radius < 3 ? colours[0] : blank);
    if (node.kind === "store") pen.fillStyle = node.mark > 0 ? colours[node.mark] : edge;
    if (node.kind === "store" || radius < 2) {
      pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      continue;
    }
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
    if (radius < 3) continue;
    [pen.strokeStyle, pen.lineWidth] = [edge, 1];
    pen.stroke();
    if (node.mark > 0) {
      pen.beginPath();
      pen.arc(x, y, radius + 2.5, 0, 2 * Math.PI);
      [pen.strokeStyle, pen.lineWidth] = [colours[node.mark], 2];
      pen.stroke();
    }
  }
}

/**
 * The largest nodes are named first, and a name that would cover another is left out.
 * @param {CanvasRenderingContext2D} pen
 * @param {Sight["nodes"]} nodes
 */
function paintNames(pen, nodes) {
  Object.assign(pen, { font: "11px system-ui, sans-serif", textAlign: "center", lineJoin: "round", lineWidth: 3 });
  [pen.fillStyle, pen.strokeStyle] = [colour("ink"), colour("surface")];
  /** @type {{ x: number, y: number, half: number }[]} */
  const taken = [];
  for (const { node, x, y, radius } of nodes) {
    const name = node.id.length > 26 ? `${node.id.slice(0, 25)}…` : node.id;
    const place = { x, y: y + radius + 14, half: pen.measureText(name).width / 2 + 3 };
    if (taken.some((other) => Math.abs(other.x - x) < other.half + place.half && Math.abs(other.y - place.y) < 13)) continue;
    taken.push(place);
    pen.strokeText(name, x, place.y);
    pen.fillText(name, x, place.y);
  }
}
