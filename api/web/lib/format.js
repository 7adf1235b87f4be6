// Values as text. Times are UTC, and a value that is not known is a dash.

export const UNKNOWN = "–";

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** @typedef {number | null | undefined} Quantity */
/** @typedef {string | number | null | undefined} Instant RFC 3339, or milliseconds */

/** @param {Instant} instant is rounded to the second, as in the reports */
export function dateTime(instant) {
  if (instant == null) return UNKNOWN;
  return new Date(new Date(instant).getTime() + 500).toISOString().slice(0, 19).replace("T", " ");
}

/** @param {Instant} instant */
export function dateMinute(instant) {
  return dateTime(instant).slice(0, 16);
}

/** @param {Instant} instant */
export function timeOfDay(instant) {
  return dateTime(instant).slice(-8);
}

/**
 * @param {string} from
 * @param {string} to
 */
export function span(from, to) {
  const sameDay = from.slice(0, 10) === to.slice(0, 10);
  return `${dateMinute(from)} to ${dateMinute(to).slice(sameDay ? 11 : 0)}`;
}

/** @param {number} ms */
export function duration(ms) {
  if (ms < MINUTE_MS) return `${Math.floor(ms / 1000)} s`;
  if (ms < HOUR_MS) return `${Math.floor(ms / MINUTE_MS)} min`;
  if (ms < 2 * DAY_MS) {
    return `${Math.floor(ms / HOUR_MS)} h ${Math.floor(ms % HOUR_MS / MINUTE_MS)} min`;
  }
  if (ms < 731 * DAY_MS) return `${Math.floor(ms / DAY_MS)} days`;
  return `${Math.floor(ms / DAY_MS / 365.25)} years`;
}

/**
 * @param {Quantity} value
 * @param {number} decimals
 * @param {string} unit with its space, if it takes one
 */
export function number(value, decimals = 0, unit = "") {
  if (value == null) return UNKNOWN;
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
  const sign = Number(value.toFixed(decimals)) < 0 ? "−" : "";
  const grouped = whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, "\u202f") : whole;
  return `${sign}${grouped}${fraction ? `.${fraction}` : ""}${unit}`;
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 */
export function counted(count, one, many = `${one}s`) {
  return `${number(count)} ${count === 1 ? one : many}`;
}

/** @param {{bursts: number, distinct_bursts: number}} counts `bursts` has every copy */
export function burstsAndCopies({ bursts, distinct_bursts }) {
  const copies = bursts > distinct_bursts ? `, in ${number(bursts)} copies` : "";
  return number(distinct_bursts) + copies;
}

/** @param {Quantity} hz */
export function megahertz(hz) {
  return number(hz == null ? null : hz / 1e6, 6);
}

/**
 * Low-orbit satellites, whose names begin with a letter, come before the numbered ones.
 * @param {string} one
 * @param {string} other
 */
export function bySatelliteName(one, other) {
  return Number(/^\d/.test(one)) - Number(/^\d/.test(other)) ||
    one.localeCompare(other, "en", { numeric: true });
}

/** @param {Quantity} share from 0 to 1; never rounded to a certainty */
export function percent(share) {
  if (share == null) return UNKNOWN;
  if (share > 0.995) return "> 99 %";
  return share < 0.005 ? "< 1 %" : number(100 * share, 0, " %");
}

/**
 * @param {number} degrees
 * @param {string} sides the letters of the positive and the negative side
 * @param {number} decimals
 */
export function angle(degrees, sides, decimals) {
  return `${Math.abs(degrees).toFixed(decimals)}°\u202f${sides[degrees < 0 ? 1 : 0]}`;
}

/** @param {{lat: Quantity, lon: Quantity} | null | undefined} place */
export function position(place, decimals = 4) {
  if (place?.lat == null || place.lon == null) return UNKNOWN;
  return `${angle(place.lat, "NS", decimals)}, ${angle(place.lon, "EW", decimals)}`;
}

/** @param {Ellipse} shape holds the beacon half of the time */
export function ellipse(shape) {
  return `semi-axes ${number(shape.major_km, 2)} × ${number(shape.minor_km, 2)} km, ` +
    `heading ${number(shape.heading_deg, 0, "°")}`;
}

/** @param {boolean | null} answer */
export function yesNo(answer) {
  if (answer == null) return UNKNOWN;
  return answer ? "yes" : "no";
}

/** @param {string} name such as "last_burst" */
export function words(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
}

/** @param {string} text */
export function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? "" : ".");
}
