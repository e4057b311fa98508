// @ts-check
// A network as the map holds it, and where its parts fall on the screen. MapDrawing.cs says what a drawing holds.

/** @typedef {number | string | null} Fact */
/** @typedef {[x: number, y: number, right?: number, up?: number]} Spot */
/**
 * @typedef {object} Drawing
 * @property {[string, boolean, Spot, Fact, number | null, number, Fact[]][]} nodes
 * @property {[string, boolean, Spot, Spot, Fact, boolean, number, Fact[]][]} lines
 * @property {Record<string, string[]>} facts
 * @property {(string | null)[]} nodeKeys
 * @property {(string | null)[]} lineKeys
 * @property {string | null} scale
 * @property {number[]} beside
 * @property {number | null} narrowing
 * @property {string} note
 */
/** @typedef {ReturnType<typeof read>} Scene */
/** @typedef {ReturnType<typeof look>} Sight */
/** @typedef {{ x: number, y: number, scale: number, zoom: number, room: number }} View */

/**
 * Gives the arrays names, and turns sizes into shares of a large one.
 * @param {Drawing} drawing
 */
export function read(drawing) {
  const [nodeShare, lineShare] = [shares(drawing.nodes.map((node) => node[3])), shares(drawing.lines.map((line) => line[4]))];
  const nodes = drawing.nodes.map(([id, isStore, at, size, value, mark, facts]) => {
    return { id, kind: isStore ? "store" : "node", at, isAside: at.length > 2, size: nodeShare(size), value, mark, facts };
  });
  const lines = drawing.lines.map(([id, isConverter, from, to, size, directed, mark, facts]) => {
    return { id, kind: isConverter ? "converter" : "line", from, to, size: lineShare(size), directed, mark, facts };
  });

  // Hydrogen or heat beside a bus has prices of another order, and does not set the scale.
  const places = nodes.filter((node) => !node.isAside);
  const shaded = places.some((node) => node.value !== null) ? places : nodes;
  const shades = [...shaded.flatMap((node) => node.value ?? []), ...drawing.beside];
  const [xs, ys, values] = [nodes.map((node) => node.at[0]), nodes.map((node) => node.at[1]), shades].map(sorted);
  const bounds = { left: xs[0] ?? 0, right: xs.at(-1) ?? 0, bottom: ys[0] ?? 0, top: ys.at(-1) ?? 0 };
  return { drawing, nodes: nodes.sort((a, b) => b.size - a.size), places: places.length, lines, bounds, range: spanOf(values) };
}

/**
 * What is in view, in pixels.
 * @param {Scene} scene
 * @param {View} view
 * @param {number} width
 * @param {number} height
 */
export function look(scene, view, width, height) {
  const bold = boldness(scene, view);
  /** @type {(spot: Spot) => number[]} */
  const pixel = ([x, y, right = 0, up = 0]) => [view.x + x * view.scale + 22 * bold * right, view.y - y * view.scale - 22 * bold * up];
  const lines = scene.lines
    .map((line) => {
      const [[ax, ay], [bx, by]] = [pixel(line.from), pixel(line.to)];
      return { line, ax, ay, bx, by };
    })
    .filter(({ ax, ay, bx, by }) => Math.max(ax, bx) > 0 && Math.min(ax, bx) < width && Math.max(ay, by) > 0 && Math.min(ay, by) < height);
  const nodes = scene.nodes
    .map((node) => {
      const [x, y] = pixel(node.at);
      return { node, x, y, radius: Math.max(bold * (node.isAside ? 4 + 2 * node.size : 4.5 + 7.5 * node.size), 1.2) };
    })
    .filter(({ x, y }) => x > -20 && x < width + 20 && y > -20 && y < height + 20);
  return { nodes, lines };
}

/**
 * Marks shrink as a network grows, and grow again as it is zoomed.
 * @param {Scene} scene
 * @param {View} view
 * @returns {number}
 */
export const boldness = (scene, view) => Math.min((view.room * view.zoom) / 70 / Math.sqrt(scene.places), 1);

/**
 * What the colours span. A few extreme values would leave all the others one colour, so they are left off, unless the others are alike.
 * @param {Float64Array} values In order.
 */
function spanOf(values) {
  if (values.length === 0) return undefined;
  const [least, most, trim] = [values[0], values[values.length - 1], Math.floor(values.length / 50)];
  /** @type {(low: number, high: number) => boolean} */
  const alike = (low, high) => high - low <= 1e-3 * Math.max(Math.abs(low), Math.abs(high));
  const inner = [values[trim], values[values.length - 1 - trim]];
  const [low, high] = alike(least, most) ? [most, most] : alike(inner[0], inner[1]) ? [least, most] : inner;
  return { low, high, hasLower: least < low, hasHigher: most > high };
}

/**
 * @param {number[]} values
 * @returns {Float64Array}
 */
const sorted = (values) => Float64Array.from(values).sort();

/**
 * @param {Fact[]} sizes
 * @returns {(size: Fact) => number}
 */
function shares(sizes) {
  const known = sorted(sizes.filter((size) => typeof size === "number"));
  const large = known[Math.floor(0.98 * known.length)] || known.at(-1) || 1;
  return (size) => (typeof size === "number" ? Math.sqrt(Math.min(Math.max(size / large, 0), 1)) : 1);
}
