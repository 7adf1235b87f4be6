// A position in words, always with its doubt: the other side, a wide ellipse, or a conflict.

import { get } from "../lib/api.js";
import { isAhead } from "../lib/clock.js";
import { h } from "../lib/dom.js";
import { duration, number, percent, position, UNKNOWN } from "../lib/format.js";
import { distanceKm } from "../lib/geo.js";

export const SURE = 0.99;
const PRECISE_KM = 5; // the accuracy that the qualitative test asks for
const MATCH_KM = 20; // within which an MCC takes two positions to agree
const ALERTS_SEARCHED = 20;

/** @param {string} text */
function doubt(text) {
  return h("span", { class: "doubt" }, text);
}

/** @param {Fix} fix */
export function isDoubtful({ probability, ellipse }) {
  return probability < SURE || ellipse.major_km > PRECISE_KM;
}

/** @param {Fix | null} fix */
export function fixText(fix) {
  if (!fix) return UNKNOWN;
  const doubts = [fix.probability < SURE && `${percent(fix.probability)} likely`,
    fix.ellipse.major_km > PRECISE_KM &&
      `50 % ellipse ±${number(fix.ellipse.major_km, 0, " km")}`];
  return [position(fix, 3),
    isDoubtful(fix) && [" ", doubt(`(${doubts.filter(Boolean).join(", ")})`)]];
}

/** @param {{a: Fix, b: Fix | null}} pass */
export function sidesText({ a, b }) {
  return [fixText(a), b && a.probability < SURE && [" or ", fixText(b)]];
}

/** @param {number} seconds between two clocks */
export function offsetText(seconds) {
  const size = Math.abs(seconds);
  return size < 120 ? number(size, 2, " s") : duration(Math.round(size / 60) * 60_000);
}

/**
 * While the sources' clocks differ, each has its share of the probability.
 * @param {NonNullable<Situation["doppler"]>} pass
 */
function passText(pass) {
  const others = pass.other_clocks;
  if (others.length === 0) return sidesText(pass);
  const places = [pass, ...others].flatMap(({ a, b }) =>
    b && a.probability * (others.length + 1) < SURE ? [a, b] : [a]);
  const offsets = others.map(({ offset_s }) => offsetText(offset_s)).join(" and ");
  return [places.map((fix) => position(fix, 3)).join(" or "), " ",
    doubt(`(the sources' clocks differ by ${offsets})`)];
}

/**
 * The radius is drawn around A, so it holds only if the beacon is not at B.
 * @param {{a: Fix, b: Fix | null, radius_95_km: number | null}} fix by DOA
 */
export function radiusText({ a, b, radius_95_km }) {
  const within = `95 % within ${number(radius_95_km, 1, " km")}`;
  if (!b || a.probability >= SURE) return within;
  return [doubt(`A second place, ${number(distanceKm(a, b), 0, " km")} away, is ` +
    `${percent(b.probability)} likely.`), ` Only if the first is right: ${within}`];
}

/** @param {Beacon} beacon whose computed and encoded positions are too far apart to both be true */
export function disagrees({ position: fix, encoded_position: encoded }) {
  return Boolean(fix && encoded && distanceKm(fix, encoded) > MATCH_KM + 3 * fix.ellipse.major_km);
}

/** @param {Beacon} beacon */
export function beaconPosition(beacon) {
  const encoded = beacon.encoded_position && `encoded ${position(beacon.encoded_position, 3)}`;
  if (!beacon.position) return encoded ?? UNKNOWN;
  return [fixText(beacon.position), disagrees(beacon) && [doubt(", but "), encoded]];
}

/** @param {Situation} situation */
export function situationPosition(situation) {
  const { doppler, doa, clock_ahead_s } = situation;
  const ahead = !clock_ahead_s && [doppler?.tca, doa?.first_burst].some((at) => at && isAhead(at));
  return [claimedPosition(situation),
    ahead && [" ", doubt("(dated in the future: simulated, or misplaced by a wrong clock)")]];
}

/** @param {Situation} situation */
function claimedPosition(situation) {
  const { state, position: best, reference, encoded, doppler, doa, earlier } = situation;
  if (state === "conflict") {
    const claims = [
      reference && `confirmed ${position(reference, 3)}`,
      encoded && `encoded ${position(encoded, 3)}`,
      doppler && ["Doppler ", passText(doppler)],
      doa && ["DOA ", sidesText(doa)],
      earlier?.doa && ["earlier DOA ", sidesText(earlier.doa)],
      earlier?.encoded && `earlier encoded ${position(earlier.encoded, 3)}`,
      earlier?.doppler && ["earlier Doppler ", passText(earlier.doppler)],
    ];
    return [doubt("Conflict: "), claims.filter(Boolean).map((claim, i) => [i > 0 && "; ", claim])];
  }
  if (!best && situation.clock_ahead_s)
    return doubt(`no position: the source's clock is ${offsetText(situation.clock_ahead_s)} ahead`);
  if (!best) return UNKNOWN;
  if (best.from === "doppler" && doppler) return [passText(doppler), ", not confirmed"];
  if (best.from === "doa" && doa) return [sidesText(doa), ", not confirmed"];
  return `${best.from === "encoded" ? "encoded " : ""}${position(best, 3)}`;
}

/**
 * A record holds only its latest position of each kind. Where two of one kind are in conflict, the
 * other is in an earlier alert.
 * @template {Alert | Incident} S
 * @param {S} situation
 * @returns {Promise<S>}
 */
export async function withEarlierPosition(situation) {
  const { state, reference, encoded, doppler, doa } = situation;
  if (state !== "conflict" || reference) return situation;
  const query = "incident" in situation ? { incident: situation.incident, to: situation.time }
    : { incident: situation.id };
  /** @type {{items: Alert[]}} */
  const told = await get("alerts", { ...query, order: "desc", limit: ALERTS_SEARCHED });
  const items = told.items.filter((alert) => !alert.corrected_by);
  const apart = (/** @type {Place | null | undefined} */ one, /** @type {Place?} */ other) =>
    one && other && distanceKm(one, other) > PRECISE_KM;
  return { ...situation, earlier: {
    doa: items.find((alert) => doa && apart(alert.doa?.a, doa.a))?.doa,
    encoded: items.find((alert) => apart(alert.encoded, encoded))?.encoded,
    doppler: items.find((alert) => doppler && apart(alert.doppler?.a, doppler.a) &&
      apart(alert.doppler?.a, doppler.b ?? doppler.a))?.doppler,
  } };
}
