// One beacon's position by differences of arrival, from one window of bursts.

import { get } from "../lib/api.js";
import { fill } from "../lib/dom.js";
import * as format from "../lib/format.js";
import { watch } from "../lib/live.js";
import { address } from "../parts/links.js";
import { radiusText } from "../parts/positions.js";
import { rowSource, stateCaption } from "../parts/row-solution.js";
import { sidePanel } from "../parts/side-panel.js";
import { skyPlot } from "../parts/sky.js";
import { qualityBadge } from "../parts/tables.js";
import {
  caption, card, columns, empty, facts, heading, hex, panel, slots, table,
} from "../parts/widgets.js";

const SEARCH_MS = 10 * format.MINUTE_MS;

/** @type {Record<string, string>} */
const REASONS = {
  no_orbit: "no usable orbits of its satellites; upload them",
  no_fit: "no place in view of its satellites fits",
  one_satellite: "only one satellite heard it",
  two_satellites: "only two satellites, so nothing checks it",
  second_place: "a second place fits",
  poor_geometry: "the satellites stand too close together",
  moving_or_wild: "the beacon moves, or a copy is wild",
  station_astray: "the station's place or clock seems wrong",
  two_places: "its bursts come from two places: two beacons share the ID, or it was moved",
  dated_ahead: "its bursts came before they are dated, so the source's clock is ahead or the " +
    "station's is behind",
  time_in_doubt: "the receiver could not know the bursts' times",
  clocks_disagree: "its sources disagree, as when a clock is off; only the best was used",
};

/**
 * Late copies change a solution's times, so the nearest one is taken.
 * @param {string[]} params
 * @returns {Promise<DoaSolution | null>}
 */
async function loadSolution([hex_id, timeText]) {
  const time = Date.parse(timeText);
  if (Number.isNaN(time)) return null;
  const [from, to] = [time - SEARCH_MS, time + SEARCH_MS].map((ms) => new Date(ms).toISOString());
  /** @type {{items: DoaSolution[]}} */
  const { items } = await get("solutions", { hex_id, from, to, method: "doa", limit: 1000 });
  const apart = (/** @type {DoaSolution} */ one) => Math.abs(Date.parse(one.first_burst) - time);
  return items.sort((one, other) => apart(one) - apart(other))[0] ?? null;
}

/** @param {DoaSolution} solution */
function motion({ moving, speed_m_per_s, course_deg }) {
  if (!moving) return "none seen";
  if (speed_m_per_s == null) return "no steady course, so each burst stands alone";
  return `${format.number(speed_m_per_s, 1, " m/s")} towards ${format.number(course_deg, 0, "°")}`;
}

/** @param {DoaSolution["faulty_satellites"][number]} fault */
function satelliteFault({ satellite, left_out, delay_us, frequency_hz }) {
  if (left_out) return `${satellite} left out`;
  const errors = [delay_us != null && format.number(delay_us, 0, " µs"),
    frequency_hz != null && format.number(frequency_hz, 1, " Hz")];
  return `${satellite} corrected for ${errors.filter(Boolean).join(" and ")}`;
}

/** @param {DoaSolution} solution */
function solutionFacts(solution) {
  const { reason, a, b, radius_95_km } = solution;
  return facts([
    ["Quality", [qualityBadge(solution.quality), reason && ` ${REASONS[reason] ?? reason}`]],
    ["Heard", format.span(solution.first_burst, solution.last_burst)],
    ["Bursts", `${solution.bursts}, of which ${solution.bursts_used} used`],
    ["Accuracy", a && radiusText({ a, b, radius_95_km })],
    ["Motion", a && motion(solution)],
    ["Carrier",
      solution.carrier_hz === null ? null
      : `${format.megahertz(solution.carrier_hz)} MHz`],
    ["Calibrated", a && (solution.calibrated ? "yes, by reference beacons"
      : "no, so the station's place and clock are unproved")],
    ["Reference refused", hex(solution.rejected_reference)],
    ["Faulty satellites", solution.faulty_satellites.map(satelliteFault).join("; ") || null],
  ]);
}

/** @param {DoaSolution} solution */
function satellitePanels({ residuals }) {
  const seen = residuals.flatMap(({ satellite, azimuth_deg, elevation_deg }) =>
    azimuth_deg == null || elevation_deg == null ? []
      : [{ satellite, azimuth_deg, elevation_deg }]);
  return columns("wide-left", panel("Satellites", [table(residuals, [
    ["Satellite", (row) => row.satellite],
    ["Copies used", (row) => `${row.copies_used} of ${row.copies}`, "number"],
    ["Time, µs", (row) => format.number(row.residual_us, 1), "number"],
    ["Frequency, Hz", (row) => format.number(row.residual_hz, 3), "number"],
    ["Azimuth", (row) => format.number(row.azimuth_deg, 0, "°"), "number wide-only"],
    ["Elevation", (row) => format.number(row.elevation_deg, 0, "°"), "number wide-only"],
  ], (row) => row.copies_used === 0 && "faint"),
  caption("Time and frequency are the mean residuals of a satellite's copies.")]),
  seen.length > 0 && panel("Sky", skyPlot(seen, "Over the beacon")));
}

/**
 * @param {AbortSignal} signal
 * @param {Omit<import("../parts/row-solution.js").SolutionSource, "satellite">} source
 */
function windowPage(signal, { load, within, time }) {
  const [a, b] = [sidePanel(signal, "A", "info"), sidePanel(signal, "B", "plain")];
  const [summary, satellites] = slots(2);
  const on = ["solution", "campaign"];
  const { notice } = watch(signal, { load, on }, ({ solution, state }) => {
    fill(summary, solution ? panel("Solution", [solutionFacts(solution), stateCaption(state)])
      : card(empty("No such window is stored.", `${within[0]} lists those that are.`)));
    a.show(solution?.a);
    b.show(solution?.b);
    fill(satellites, solution && satellitePanels(solution));
  });
  return [
    heading(`DOA fix, ${time.slice(0, 16).replace("T", " ")}`, { within }),
    notice, columns("even", summary, [a.element, b.element]), satellites,
  ];
}

/** @param {View} view */
export function windowView({ params, signal }) {
  const [hexId, time] = params;
  const load = async () => ({ solution: await loadSolution(params) });
  return windowPage(signal, { load, within: [`Beacon ${hexId}`, address("beacons", hexId)], time });
}

/** @param {View} view */
export function campaignWindowView({ params: [id, start], signal }) {
  return windowPage(signal, rowSource(id, "DOA", start));
}
