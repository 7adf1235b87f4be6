// The land of Natural Earth at 1:50 million, which is built into the program.

import { svg } from "../lib/dom.js";
import { unwrap } from "../lib/geo.js";

const LAND = new URL("../vendor/land-50m.json", import.meta.url);
const DEEPEST_ZOOM = 12.5; // beyond it, the coast's error of a few kilometres would fill the map
const MARGIN_PX = 5000; // far points are drawn at this distance, which browsers handle exactly
const WORLD_PX = 256; // at zoom 0

/** @typedef {import("../vendor/leaflet.js").Map} LeafletMap */
/** @typedef {[number, number][]} Ring latitudes and longitudes, with no jump at the antimeridian */
/** @typedef {{points: {x: number, y: number}[], box: number[]}} Shape in pixels at zoom 0 */

/**
 * TopoJSON gives a ring as numbered arcs, a negative one backwards, and an arc as steps on a grid.
 * @param {any} topology
 * @returns {Ring[]}
 */
function ringsOf({ transform: { scale, translate }, arcs, objects }) {
  /** @type {Ring[]} */
  const lines = arcs.map((/** @type {number[][]} */ steps) => {
    let [x, y] = [0, 0];
    return steps.map(([dx, dy]) =>
      [(y += dy) * scale[1] + translate[1], (x += dx) * scale[0] + translate[0]]);
  });
  /** @type {number[][]} */
  const rings = objects.land.geometries.flatMap((/** @type {any} */ land) => land.arcs.flat());
  return rings.map((numbers) => {
    const ring = numbers.flatMap((n) => n < 0 ? [...lines[~n]].reverse() : lines[n]);
    let near = ring[0][1];
    return ring.map(([lat, lon]) => [lat, near = unwrap(lon, near)]);
  });
}

/**
 * A ring around the south pole is closed through it, unless the map is centred there. Antarctica
 * has two: its coast, and the last parallel of the data, which is no coast.
 * @param {Ring} ring
 * @param {number | undefined} pole of the map
 * @returns {Ring[]}
 */
function closed(ring, pole) {
  const [start, end] = [ring[0][1], ring[ring.length - 1][1]];
  if (Math.abs(end - start) < 180) return [ring];
  if (ring.every(([lat]) => lat < -89)) return [];
  if (pole === -1) return [ring];
  /** @type {Ring} */
  const edge = Array.from({ length: 91 }, (_, i) => [-90, end + (start - end) * i / 90]);
  return [[...ring, ...edge]];
}

/** @type {Promise<Ring[]> | undefined} */
let land;
/** @type {Map<object, Shape[]>} by projection */
const projected = new Map();

/**
 * @param {LeafletMap} map
 * @param {Ring[]} rings
 */
function shapesFor(map, rings) {
  const { crs } = map.options;
  const shapeOf = (/** @type {Ring} */ ring) => {
    const points = ring.map((place) => map.project(place, 0));
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    return { points, box: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)] };
  };
  const shapes = projected.get(crs) ?? rings.flatMap((ring) => closed(ring, crs.pole)).map(shapeOf);
  projected.set(crs, shapes);
  return shapes;
}

/**
 * @param {Shape} shape
 * @param {{scale: number, left: number, top: number, width: number, height: number}} view
 */
function pathOf({ points, box }, { scale, left, top, width, height }) {
  const [west, north, east, south] = box.map((edge, i) => edge * scale - (i % 2 ? top : left));
  const unseen = east < 0 || west > width || south < 0 || north > height;
  if (unseen || east - west + south - north < 2) return "";
  const near = (/** @type {number} */ px) => Math.max(-MARGIN_PX, Math.min(px, width + MARGIN_PX));
  let [path, lastX, lastY] = ["", Infinity, Infinity];
  for (const point of points) {
    const [x, y] = [near(point.x * scale - left), near(point.y * scale - top)];
    if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1.5) continue;
    path += `${path ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`;
    [lastX, lastY] = [x, y];
  }
  return `${path}Z`;
}

/**
 * @param {LeafletMap} map
 * @param {Ring[]} rings
 */
function landPath(map, rings) {
  const [{ min }, size, scale] = [map.getPixelBounds(), map.getSize(), 2 ** map.getZoom()];
  if (size.x === 0 || map.getZoom() > DEEPEST_ZOOM) return "";
  // Mercator's world repeats, and a ring may reach into the next one.
  const world = WORLD_PX * scale;
  const [first, last] = map.options.crs.pole ? [0, 0]
    : [Math.floor(min.x / world) - 1, Math.floor((min.x + size.x) / world) + 1];
  let path = "";
  for (let copy = first; copy <= last; copy++) {
    const view = { scale, left: min.x - copy * world, top: min.y, width: size.x, height: size.y };
    path += shapesFor(map, rings).map((shape) => pathOf(shape, view)).join("");
  }
  return path;
}

/**
 * @param {LeafletMap} map
 * @param {AbortSignal} signal
 */
export function coast(map, signal) {
  const path = svg("path");
  land ??= fetch(LAND).then((response) => response.json()).then(ringsOf);
  land.then((rings) => {
    if (signal.aborted) return;
    const draw = () => path.setAttribute("d", landPath(map, rings));
    map.on("move resize", draw);
    draw();
  }, () => {
    land = undefined; // the next map tries again
  });
  return svg("svg", { class: "coast", "aria-hidden": "true" }, path);
}
