// Satellites in the sky: the zenith in the middle, the horizon around it, and north at the top.

import { h, svg } from "../lib/dom.js";
import { number } from "../lib/format.js";

/**
 * @param {number} azimuthDeg
 * @param {number} elevationDeg
 */
function pointAt(azimuthDeg, elevationDeg) {
  const [radius, angle] = [90 - elevationDeg, azimuthDeg * Math.PI / 180];
  return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
}

/** @param {LookAngles} seen */
function mark({ satellite, azimuth_deg, elevation_deg }) {
  const { x, y } = pointAt(azimuth_deg, elevation_deg);
  return svg("g", { class: "satellite" },
    svg("title", {}, `${satellite}: azimuth ${number(azimuth_deg, 0, "°")}, ` +
      `elevation ${number(elevation_deg, 0, "°")}`),
    svg("circle", { cx: x, cy: y, r: 2.5 }),
    svg("text", { x, y: y + (y > 0 ? -7 : 8) }, satellite));
}

/**
 * @param {LookAngles[]} satellites
 * @param {string} title
 */
export function skyPlot(satellites, title) {
  return h("figure", { class: "sky" },
    svg("svg", { viewBox: "-104 -104 208 208", role: "img", "aria-label": title },
      [0, 30, 60].map((elevation) => svg("circle", { class: "ring", r: 90 - elevation })),
      [..."NESW"].map((name, i) => svg("text", { class: "compass", ...pointAt(90 * i, -8) }, name)),
      satellites.map(mark)),
    h("figcaption", { class: "caption" }, `${title}. The rings are 30° apart.`));
}
