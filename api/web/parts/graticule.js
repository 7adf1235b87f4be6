// Labelled meridians and parallels, for a map with no tiles.

import { fill, svg } from "../lib/dom.js";
import { angle } from "../lib/format.js";
import { unwrap } from "../lib/geo.js";
import { decimalsOf, multiples, roundStep } from "../lib/ticks.js";
import { LAST_PARALLEL } from "./projections.js";

const SPACING_PX = 90;
const RADIANS = Math.PI / 180;

/**
 * @param {number} degrees across the map
 * @param {number} pixels
 */
function stepFor(degrees, pixels) {
  const least = degrees * SPACING_PX / pixels;
  return least > 10 ? [15, 30, 45].find((step) => step >= least) ?? 90 : roundStep(least);
}

/** @param {import("../vendor/leaflet.js").Map} map */
function lines(map) {
  const [bounds, size] = [map.getBounds(), map.getSize()];
  const [west, east] = [bounds.getWest(), bounds.getEast()];
  const south = Math.max(bounds.getSouth(), -LAST_PARALLEL);
  const north = Math.min(bounds.getNorth(), LAST_PARALLEL);
  if (size.x === 0 || size.y === 0 || north <= south) return null;
  const [lonStep, latStep] = [stepFor(east - west, size.x), stepFor(north - south, 1.5 * size.y)];
  const meridians = multiples(west, east, lonStep).map((lon) => {
    const { x } = map.latLngToContainerPoint([0, lon]);
    return [svg("line", { x1: x, x2: x, y1: 0, y2: size.y }), x > 45 && x < size.x - 70 &&
      svg("text", { x: x + 4, y: 13 }, angle(unwrap(lon, 0), "EW", decimalsOf(lonStep)))];
  });
  const parallels = multiples(south, north, latStep).map((lat) => {
    const { y } = map.latLngToContainerPoint([lat, 0]);
    return [svg("line", { x1: 0, x2: size.x, y1: y, y2: y }), y > 30 &&
      svg("text", { class: "parallel", x: size.x - 5, y: y - 4 },
        angle(lat, "NS", decimalsOf(latStep)))];
  });
  const all = [...meridians, ...parallels];
  return [all.map(([line]) => line), all.map(([, label]) => label)];
}

/**
 * Circles and rays about the pole. Their labels cross a little off the middle of the map.
 * @param {import("../vendor/leaflet.js").Map} map
 * @param {number} pole 1 for the north, −1 for the south
 */
function polarLines(map, pole) {
  const [size, origin] = [map.getSize(), map.getPixelBounds().min];
  const at = (/** @type {number} */ fromPole, /** @type {number} */ lon) => {
    const { x, y } = map.project([pole * (90 - fromPole), lon]);
    return { x: x - origin.x, y: y - origin.y };
  };
  if (size.x === 0) return null;
  const centre = at(0, 0);
  const degreePx = Math.abs(at(1, 0).y - centre.y);
  const reach = Math.hypot(size.x, size.y) / 2 / degreePx;
  const { lat, lng } = map.getCenter();
  const middle = 90 - pole * lat;
  const [inner, outer] = [Math.max(middle - reach, 0), Math.min(middle + reach, 180)];
  const ring = Math.max(middle, 0.3 * size.y / degreePx);
  const latStep = stepFor(1, degreePx);
  const lonStep = Math.min(stepFor(1, ring * degreePx * RADIANS), 45);
  const spread = inner > 0 ? Math.asin(reach / middle) / RADIANS : 179.99;
  const parallels = multiples(inner, outer, latStep).filter(Boolean).map((radius) => [
    svg("circle", { cx: centre.x, cy: centre.y, r: radius * degreePx }),
    svg("text", at(radius, (Math.round(lng / lonStep) + 0.5) * lonStep),
      angle(pole * (90 - radius), "NS", decimalsOf(latStep)))]);
  const meridians = multiples(lng - spread, lng + spread, lonStep).map((lon) => {
    const [start, end] = [at(inner, lon), at(outer, lon)];
    return [svg("line", { x1: start.x, y1: start.y, x2: end.x, y2: end.y }),
      svg("text", at((Math.floor(ring / latStep) + 0.5) * latStep, lon),
        angle(unwrap(lon, 0), "EW", decimalsOf(lonStep)))];
  });
  const all = [...meridians, ...parallels];
  return [all.map(([line]) => line), all.map(([, label]) => label)];
}

/** @param {import("../vendor/leaflet.js").Map} map */
export function graticule(map) {
  const element = svg("svg", { class: "graticule", "aria-hidden": "true" });
  map.on("move zoom resize", () => {
    const { pole } = map.options.crs;
    fill(element, pole ? polarLines(map, pole) : lines(map));
  });
  return element;
}
