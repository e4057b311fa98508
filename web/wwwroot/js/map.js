// @ts-check
// The map's view: panning, zooming and the tooltip. Names only ever go into the page as text.
import { describe, legend } from "./map-key.js";
import { paint } from "./map-paint.js";
import { look, read } from "./map-scene.js";
import { keepDrawn } from "./watch.js";

/** @typedef {import("./map-scene.js").Scene} Scene */
/** @typedef {import("./map-scene.js").View} View */

/** @type {WeakMap<HTMLElement, NetworkMap>} */
const maps = new WeakMap();

/** @type {Promise<number[][][]> | undefined} */
let countries;

/** @returns {Promise<number[][][]>} Every outline, or none if they cannot be had. */
async function fetchCountries() {
  try {
    /** @type {{ features: { geometry: { type: string, coordinates: any[] } }[] }} */
    const { features } = await (await fetch("files/countries.json")).json();
    return features.flatMap(({ geometry }) => (geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat()));
  } catch {
    return [];
  }
}

/**
 * @param {HTMLElement | null} element
 * @param {import("./map-scene.js").Drawing} drawing
 * @returns {Promise<void>}
 */
export async function draw(element, drawing) {
  if (!element?.isConnected) return;
  const scene = read(drawing);
  const map = maps.get(element) ?? new NetworkMap(element, scene);
  maps.set(element, map);
  map.show(scene);
  if (!drawing.narrowing || map.countries.length > 0) return;
  countries ??= fetchCountries();
  map.countries = await countries;
  map.paint();
  element.dataset.outlines = `${map.countries.length}`;
}

class NetworkMap {
  /**
   * @param {HTMLElement} element
   * @param {Scene} scene
   */
  constructor(element, scene) {
    this.element = element;
    this.scene = scene;
    this.canvas = /** @type {HTMLCanvasElement} */ (element.querySelector("canvas"));
    this.tip = /** @type {HTMLElement} */ (element.querySelector(".map-tip"));
    /** @type {View} */
    this.view = { x: 0, y: 0, scale: 1, zoom: 1, room: 1 };
    /** @type {import("./map-scene.js").Sight} */
    this.sight = { nodes: [], lines: [] };
    /** @type {number[][][]} */
    this.countries = [];
    this.dragged = 0;
    this.moved = false;
    this.pending = false;
    this.listen();
    keepDrawn(element, () => this.show(this.scene));
  }

  /** @param {Scene} scene */
  show(scene) {
    this.scene = scene;
    this.element.querySelector(".map-legend")?.replaceChildren(...legend(scene));
    if (!this.moved) this.fit();
    this.paint();
    this.element.dataset.nodes = `${scene.nodes.length}`;
  }

  paint() {
    this.sight = look(this.scene, this.view, this.canvas.clientWidth, this.canvas.clientHeight);
    paint(this.canvas, this.scene, this.view, this.sight, this.countries);
  }

  fit() {
    const { left, right, bottom, top } = this.scene.bounds;
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    const fitting = Math.min((width - Math.min(110, width / 5)) / (right - left), (height - 100) / (top - bottom));
    const scale = Number.isFinite(fitting) && fitting > 0 ? fitting : 1;
    const [x, y] = [width / 2 - (scale * (left + right)) / 2, height / 2 + 12 + (scale * (bottom + top)) / 2];
    this.view = { x, y, scale, zoom: 1, room: Math.min(width, height) };
    this.moved = false;
  }

  /**
   * Zooms about a point, and then pans. A factor of 0 shows the whole network.
   * @param {number} factor
   * @param {{ x?: number, y?: number, dx?: number, dy?: number }} [where]
   */
  move(factor, { x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2, dx = 0, dy = 0 } = {}) {
    const view = this.view;
    const by = Math.min(Math.max(view.zoom * factor, 0.5), 2000) / view.zoom;
    this.view = { ...view, x: x + by * (view.x - x) + dx, y: y + by * (view.y - y) + dy, scale: view.scale * by, zoom: view.zoom * by };
    this.moved = true;
    this.tip.hidden = true;
    if (factor === 0) this.fit();
    if (this.pending) return;
    this.pending = true;
    requestAnimationFrame(() => {
      this.pending = false;
      this.paint();
    });
  }

  listen() {
    const canvas = this.canvas;
    /** @type {Record<string, [number, number, number]>} */
    const keys = {
      ArrowLeft: [1, 60, 0],
      ArrowRight: [1, -60, 0],
      ArrowUp: [1, 0, 60],
      ArrowDown: [1, 0, -60],
      "+": [1.5, 0, 0],
      "=": [1.5, 0, 0],
      "-": [1 / 1.5, 0, 0],
      0: [0, 0, 0],
    };
    canvas.addEventListener("keydown", (event) => {
      const action = keys[event.key];
      if (!action || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.move(action[0], { dx: action[1], dy: action[2] });
    });
    canvas.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        this.move(Math.exp(-event.deltaY / 400), { x: event.offsetX, y: event.offsetY });
      },
      { passive: false },
    );
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.dragged = 0;
      this.hover(event.offsetX, event.offsetY);
    });
    canvas.addEventListener("pointermove", (event) => {
      this.dragged += Math.hypot(event.movementX, event.movementY);
      if (canvas.hasPointerCapture(event.pointerId)) this.move(1, { dx: event.movementX, dy: event.movementY });
      else this.hover(event.offsetX, event.offsetY);
    });
    canvas.addEventListener("click", (event) => {
      const found = this.element.dataset.opens && this.dragged < 5 ? this.find(event.offsetX, event.offsetY) : undefined;
      if (!found) return;
      const address = new URL(location.href);
      address.searchParams.set("element", found.kind);
      address.searchParams.set("name", found.id);
      Reflect.get(window, "Blazor").navigateTo(address.href);
    });
    canvas.addEventListener("pointerleave", (event) => {
      this.tip.hidden ||= event.pointerType === "mouse";
    });
    for (const button of this.element.querySelectorAll(".map-tools > button")) {
      button.addEventListener("click", () => this.move(Number(button.getAttribute("data-zoom"))));
    }
  }

  /**
   * The nearest node under the pointer, or else the nearest line.
   * @param {number} x
   * @param {number} y
   */
  find(x, y) {
    /** @type {(line: { ax: number, ay: number, bx: number, by: number }) => number} */
    const fromLine = ({ ax, ay, bx, by }) => {
      const along = Math.min(Math.max(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1), 0), 1);
      return Math.hypot(ax + along * (bx - ax) - x, ay + along * (by - ay) - y);
    };
    const { nodes, lines } = this.sight;
    return nearest(nodes, (each) => Math.hypot(each.x - x, each.y - y) - each.radius + 3)?.node ?? nearest(lines, fromLine)?.line;
  }

  /**
   * @param {number} left
   * @param {number} top
   */
  hover(left, top) {
    const found = this.find(left, top);
    this.canvas.style.cursor = found && this.element.dataset.opens ? "pointer" : "";
    this.tip.hidden = !found;
    if (!found) return;
    this.tip.replaceChildren(...describe(found, this.scene.drawing.facts[found.kind]));
    this.tip.style.left = `${Math.max(Math.min(left + 14, this.canvas.clientWidth - this.tip.offsetWidth - 4), 0)}px`;
    this.tip.style.top = `${top + 14 + this.tip.offsetHeight > this.canvas.clientHeight ? top - this.tip.offsetHeight - 10 : top + 14}px`;
  }
}

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} pixelsAway
 * @returns {T | undefined}
 */
function nearest(items, pixelsAway) {
  let [best, least] = [/** @type {T | undefined} */ (undefined), 6];
  for (const item of items) {
    const distance = pixelsAway(item);
    if (distance < least) [best, least] = [item, distance];
  }
  return best;
}
