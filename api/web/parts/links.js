// The addresses of the views, and the links that several of them share.

import { queryText } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { UNKNOWN } from "../lib/format.js";

const LISTS = { "campaigns": "Campaigns", "bench-tests": "Bench tests" };

/** @param {(string | number)[]} parts */
export function address(...parts) {
  return `#/${parts.map((part) => encodeURIComponent(part).replaceAll("%3A", ":")).join("/")}`;
}

/**
 * @param {string} hexId
 * @param {string} satellite
 * @param {string} time any time in the pass
 */
export function passAddress(hexId, satellite, time) {
  return address("beacons", hexId, "passes", satellite, time);
}

/**
 * @param {string} hexId
 * @param {string} time of its first burst
 */
export function windowAddress(hexId, time) {
  return address("beacons", hexId, "windows", time);
}

/**
 * A test's page leads up to its project, or else to the list of its kind.
 * @param {number | null} project
 * @param {keyof LISTS} list
 * @returns {[string, string]}
 */
export function wayUp(project, list) {
  return project ? [`Project ${project}`, address("projects", project)]
    : [LISTS[list], address(list)];
}

/** @param {string | null} hexId */
export function beaconLink(hexId) {
  return hexId ? h("a", { class: "hex", href: address("beacons", hexId) }, hexId) : UNKNOWN;
}

/**
 * Opens a route's printable page in a new tab, which inherits the token from its opener.
 * @param {string} label
 * @param {string} path below /api/v1
 * @param {Query} [query]
 */
export function reportLink(label, path, query) {
  const href = `report${queryText({ of: path, ...query })}`;
  return h("a", { class: "button", href, target: "_blank", rel: "opener" }, label);
}
