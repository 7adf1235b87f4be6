import { get } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import * as format from "../lib/format.js";
import { watch } from "../lib/live.js";
import { dopplerCharts } from "../parts/doppler-chart.js";
import { address, passAddress } from "../parts/links.js";
import { offsetText } from "../parts/positions.js";
import { rowSource, stateCaption } from "../parts/row-solution.js";
import { sidePanel } from "../parts/side-panel.js";
import { qualityBadge } from "../parts/tables.js";
import {
  card, columns, empty, facts, heading, hex, panel, slots, table,
} from "../parts/widgets.js";

const SEARCH_MS = 30 * format.MINUTE_MS;

/** @type {Record<string, string>} */
const REASONS = {
  no_frequencies: "the bursts have no frequencies",
  too_few_bursts: "fewer than three bursts have a frequency",
  no_orbit: "no usable element set of this satellite; upload one",
  inverted_spectrum: "the frequency rises, so the spectrum is inverted",
  no_fit: "no place in view of the satellite fits",
  three_bursts: "only three bursts",
  one_sided: "bursts on one side of TCA only",
  unchecked: "so few bursts that one may be wild",
  near_ground_track: "near the ground track",
  far_from_ground_track: "far from the ground track",
  elements_unusable: "no element set of this satellite can be propagated to the pass",
  clocks_disagree: "the sources' clocks differ, and each gives its own position",
  dated_ahead: "its bursts came before they are dated, so the source's clock is ahead or the " +
    "station's is behind",
  clock_off: "only one source heard it, and other passes show that its clock is off",
  time_in_doubt: "the bursts' times are in doubt",
};

/** @type {Record<string, string>} */
const CLOCK_BASES = {
  agreed: "The clocks agree.",
  majority: "Most sources have this clock. The others' times are corrected.",
  reference: "A reference beacon bears this clock out. The others' times are corrected.",
  arrival: "A later clock would date bursts after they came. The others' times are corrected.",
  unsettled: "Nothing shows which is right. Withdraw the wrong source's bursts.",
};
const CLOCKS_AGREE_WITHIN_S = 0.1;

/**
 * Late bursts change a solution's times, so the nearest one is taken.
 * @param {string[]} params
 * @returns {Promise<Solution | null>}
 */
async function loadSolution([hex_id, satellite, timeText]) {
  const time = Date.parse(timeText);
  if (Number.isNaN(time)) return null;
  const [from, to] = [time - SEARCH_MS, time + SEARCH_MS].map((ms) => new Date(ms).toISOString());
  /** @type {{items: Solution[]}} */
  const { items } = await get("solutions", { hex_id, satellite, from, to, points: true });
  const apart = (/** @type {Solution} */ one) =>
    Math.abs(Date.parse(one.tca ?? one.first_burst) - time);
  return items.sort((one, other) => apart(one) - apart(other))[0] ?? null;
}

/** @param {Solution} solution */
function clockFacts({ clocks, hex_id, satellite, tca, first_burst }) {
  if (!clocks) return null;
  const offsetOf = (/** @type {number | null} */ seconds) => {
    if (seconds === null) return "not compared";
    if (Math.abs(seconds) <= CLOCKS_AGREE_WITHIN_S) return "the clock used here";
    const time = new Date(Date.parse(tca ?? first_burst) + 1000 * seconds).toISOString();
    return [`${offsetText(seconds)} ${seconds > 0 ? "ahead" : "behind"}`,
      clocks.basis === "unsettled" &&
        [", ", h("a", { href: passAddress(hex_id, satellite, time) }, "its position")]];
  };
  return [clocks.sources.map(({ source, offset_s }) =>
    h("div", {}, `${source ?? "The unnamed source"}: `, offsetOf(offset_s))),
  h("div", { class: "muted" }, CLOCK_BASES[clocks.basis])];
}

/** @param {Solution} solution */
function solutionFacts(solution) {
  const { reason } = solution;
  /** @type {import("../parts/widgets.js").Fact[]} */
  const fit = solution.quality === "none" ? [] : [
    ["Brackets TCA", format.yesNo(solution.brackets_tca)],
    ["TCA", format.dateTime(solution.tca)],
    ["CTA", format.number(solution.cta_deg, 2, "°")],
    ["Carrier", `${format.megahertz(solution.carrier_hz)} MHz`],
    ["Drift", [format.number(solution.drift_hz_per_min, 2, " Hz/min"),
      solution.warming_up && " (warming up)"]],
    ["Residual", format.number(solution.residual_hz, 2, " Hz rms")],
    ["Calibrated", solution.calibrated ? "yes, by a reference beacon" : "no"],
    ["Processed data", solution.processed_data && "yes; its layout is unverified on a real frame"],
    ["Reference refused", hex(solution.rejected_reference)],
    ["Element set of", format.dateMinute(solution.elements_epoch)],
  ];
  return facts([
    ["Quality", [qualityBadge(solution.quality),
      reason && ` ${REASONS[reason] ?? reason.replaceAll("_", " ")}`]],
    ["Clocks", clockFacts(solution)],
    ["Heard", format.span(solution.first_burst, solution.last_burst)],
    ["Bursts", `${solution.bursts}, of which ${solution.bursts_used} used`],
    ...fit,
  ]);
}

/** @param {Solution} solution */
function curveAndFacts(solution) {
  const points = solution.points ?? [];
  return columns("wide-left",
    panel("Doppler curve", points.length > 0 ? dopplerCharts(solution, points)
      : empty("Nothing to plot.", "These bursts came without frequencies.")),
    panel("Solution", solutionFacts(solution)));
}

/** @param {DopplerPoint[]} points */
function pointTable(points) {
  return table(points, [
    ["Time, UTC", (point) => point.time.slice(11, 23)],
    ["Measured, Hz", (point) => format.number(point.frequency_hz, 2), "number"],
    ["Fitted, Hz", (point) => format.number(point.fitted_hz, 2), "number wide-only"],
    ["Residual, Hz", (point) => format.number(point.residual_hz, 2), "number"],
    ["Used", (point) => format.yesNo(point.used), "number wide-only"],
  ], (point) => !point.used && "faint");
}

/**
 * @param {AbortSignal} signal
 * @param {import("../parts/row-solution.js").SolutionSource} source
 */
function passPage(signal, { load, within, satellite, time }) {
  const [a, b] = [sidePanel(signal, "A", "info"), sidePanel(signal, "B", "plain")];
  const [top, bottom] = slots(2);
  const on = ["solution", "campaign"];
  const { notice } = watch(signal, { load, on }, ({ solution, state }) => {
    fill(top, solution ? [curveAndFacts(solution), stateCaption(state)]
      : card(empty("No such pass is stored.", `${within[0]} lists the passes that are.`)));
    a.show(solution?.a);
    b.show(solution?.b);
    fill(bottom, solution?.points?.length ? panel("Bursts", pointTable(solution.points)) : null);
  });
  return [
    heading(`${satellite} pass, ${time.slice(0, 16).replace("T", " ")}`, { within }),
    notice, top, columns("even", a.element, b.element), bottom,
  ];
}

/** @param {View} view */
export function passView({ params, signal }) {
  const [hexId, satellite, time] = params;
  const load = async () => ({ solution: await loadSolution(params) });
  return passPage(signal,
    { load, within: [`Beacon ${hexId}`, address("beacons", hexId)], satellite, time });
}

/** @param {View} view */
export function campaignPassView({ params: [id, satellite, tca], signal }) {
  return passPage(signal, rowSource(id, satellite, tca));
}
