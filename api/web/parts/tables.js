// The tables of bursts, solutions and passes, which several views show.

import { isAhead } from "../lib/clock.js";
import { h } from "../lib/dom.js";
import * as format from "../lib/format.js";
import { address, beaconLink, passAddress, windowAddress } from "./links.js";
import { fixText, sidesText, SURE } from "./positions.js";
import { badge, table } from "./widgets.js";

/** @type {Record<Solution["quality"], [Tone, string]>} */
const QUALITIES = {
  nominal: ["good", "Nominal"], marginal: ["warn", "Marginal"], none: ["plain", "No position"],
};

/** @param {Solution["quality"]} quality */
export function qualityBadge(quality) {
  return badge(...QUALITIES[quality]);
}

/**
 * A question mark tells the decoder that a short message's last bits are in doubt.
 * @param {Burst} burst
 */
function receivedText({ hex, hex_received, bit_errors }) {
  const isShort = hex?.length === 22 && parseInt(hex[0], 16) < 8;
  const doubted = isShort && bit_errors[0] !== null && bit_errors[1] === null;
  return `${hex_received ?? hex}${doubted ? "?" : ""}`;
}

/** @param {Burst} burst */
function burstState({ self_test, bit_errors }) {
  if (self_test) return badge("info", "Self-test");
  if (bit_errors.includes(null)) return badge("warn", "Damaged");
  const corrected = (bit_errors[0] ?? 0) + (bit_errors[1] ?? 0);
  return corrected ? `${corrected} corrected` : h("span", { class: "muted" }, "clean");
}

/**
 * @param {Burst[]} bursts
 * @param {boolean} withBeacon
 */
export function burstTable(bursts, withBeacon) {
  return table(bursts, [
    ["Time, UTC", (burst) => [h("a", {
      href: address("decode", receivedText(burst)),
      title: "Decode this message",
      "data-key": burst.time,
    }, format.dateTime(burst.time)),
    isAhead(burst.time) && h("div", { class: "doubt" }, "dated ahead")]],
    withBeacon && ["Beacon", (burst) => beaconLink(burst.hex_id)],
    ["Via", (burst) => burst.satellite ?? burst.path],
    ["MHz", (burst) => format.megahertz(burst.frequency_hz), "number wide-only"],
    !withBeacon && ["Source", (burst) => burst.source ?? format.UNKNOWN, "wraps wide-only"],
    ["Bits", burstState, withBeacon ? "wide-only" : undefined],
  ]);
}

/**
 * @param {Solution[]} solutions
 * @param {boolean} withBeacon
 */
export function solutionTable(solutions, withBeacon) {
  return table(solutions, [
    ["TCA, UTC", ({ hex_id, satellite, tca, first_burst }) => {
      const time = tca ?? first_burst;
      return h("a", { href: passAddress(hex_id, satellite, time) }, format.dateTime(time));
    }],
    withBeacon && ["Beacon", (row) => beaconLink(row.hex_id), "own-line"],
    ["Via", (row) => row.satellite],
    !withBeacon && ["CTA", (row) => format.number(row.cta_deg, 1, "°"), "number wide-only"],
    !withBeacon && ["Bursts", (row) => row.bursts, "number wide-only"],
    ["Position A", (row) => fixText(row.a), "wraps own-line"],
    ["Quality", (row) => qualityBadge(row.quality)],
  ]);
}

/** @param {DoaSolution} solution no circle holds a beacon that may be at either of two places */
function radiusCell({ a, b, radius_95_km }) {
  return a && b && a.probability < SURE ? "two places" : format.number(radius_95_km, 1, " km");
}

/**
 * @param {DoaSolution[]} solutions
 * @param {boolean} withBeacon
 */
export function windowTable(solutions, withBeacon) {
  return table(solutions, [
    ["From, UTC", ({ hex_id, first_burst }) =>
      h("a", { href: windowAddress(hex_id, first_burst) }, format.dateTime(first_burst))],
    withBeacon && ["Beacon", (row) => beaconLink(row.hex_id), "own-line"],
    ["Satellites", (row) => row.satellites.length, withBeacon ? "number" : "number wide-only"],
    ["Position", ({ a, b, moving }) => [a ? sidesText({ a, b }) : format.UNKNOWN,
      moving && ", moving"], "wraps own-line"],
    !withBeacon && ["95 % within", radiusCell, "number"],
    ["Quality", (row) => qualityBadge(row.quality)],
  ]);
}

/**
 * @param {Pass[]} passes
 * @param {import("./widgets.js").Column<Pass>} last
 */
export function passTable(passes, last) {
  return table(passes, [
    ["TCA, UTC", (pass) => format.dateMinute(pass.tca)],
    ["Via", (pass) => pass.satellite],
    ["CTA", (pass) => format.number(pass.cta_deg, 1, "°"), "number"],
    ["Elevation", (pass) => format.number(pass.max_elevation_deg, 0, "°"), "number wide-only"],
    last,
  ], (pass) => !pass.qualifies && "faint");
}
