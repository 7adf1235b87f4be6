import { needing } from "../lib/access.js";
import { find, get, queryText } from "../lib/api.js";
import { aheadNote, timeAndAge } from "../lib/clock.js";
import { fill, h } from "../lib/dom.js";
import * as format from "../lib/format.js";
import { distanceKm } from "../lib/geo.js";
import { livePages, watch } from "../lib/live.js";
import { activationTable, benchAddress, loadActivations, spanOf } from "../parts/activations.js";
import { bitAnalysis, identityFacts } from "../parts/identity.js";
import { incidentTable } from "../parts/incidents.js";
import { address, passAddress, reportLink, windowAddress } from "../parts/links.js";
import { MarkMap } from "../parts/map.js";
import { disagrees, isDoubtful, SURE } from "../parts/positions.js";
import { burstTable, solutionTable, windowTable } from "../parts/tables.js";
import {
  caption, card, columns, empty, facts, heading, hex, notice, panel, slots, stack,
} from "../parts/widgets.js";

const PASSES_MAPPED = 50;
const NEAR_KM = 20; // the beacon may have been elsewhere before
const ACTIVATIONS_SHOWN = 10;

/** @type {Record<string, import("../parts/chart.js").Kind>} */
const KINDS = {
  pass: { shape: "ring", tone: "plain", label: `Nominal pass within ${NEAR_KM} km` },
  window: { shape: "plus", tone: "plain", label: `Nominal DOA fix within ${NEAR_KM} km` },
  encoded: { shape: "diamond", tone: "warn", label: "Encoded" },
  stated: { shape: "cross", tone: "good", label: "Stated place" },
  combined: { shape: "dot", tone: "info", label: "Combined, with its 50 % ellipse" },
};

/**
 * @typedef {object} Dossier
 * @property {Beacon} beacon
 * @property {Message} message its latest
 * @property {Solution[]} solutions
 * @property {DoaSolution[]} windows
 * @property {import("../parts/activations.js").Activation[]} activations
 */

/**
 * @param {string} hex_id
 * @returns {Promise<Dossier | null>} null when it has not been heard
 */
async function loadDossier(hex_id) {
  const beacon = await find(`beacons/${hex_id}`);
  if (!beacon) return null;
  const [message, solutions, windows, activations] = await Promise.all([
    get(`decode/${beacon.hex ?? hex_id}`),
    get("solutions", { hex_id, order: "desc", limit: PASSES_MAPPED }),
    get("solutions", { hex_id, order: "desc", limit: PASSES_MAPPED, method: "doa" }),
    loadActivations(hex_id, ACTIVATIONS_SHOWN),
  ]);
  return { beacon, message, solutions: solutions.items, windows: windows.items, activations };
}

/** @param {Dossier} dossier of each pass, the side that lies nearer the combined position */
function marksOf({ beacon: { position, encoded_position, reference }, solutions, windows }) {
  const fixes = windows.map(({ hex_id, first_burst, quality, a }) =>
    position && a && quality === "nominal" && distanceKm(a, position) <= NEAR_KM && {
      place: a,
      kind: KINDS.window,
      title: `DOA ${format.dateMinute(first_burst)}`,
      href: windowAddress(hex_id, first_burst),
    });
  const passes = solutions.map(({ hex_id, satellite, tca, quality, a, b }) => {
    if (!position || !a || !tca || quality !== "nominal") return null;
    const place = b && distanceKm(b, position) < distanceKm(a, position) ? b : a;
    return distanceKm(place, position) <= NEAR_KM && {
      place,
      kind: KINDS.pass,
      title: `${satellite} ${format.dateMinute(tca)}`,
      href: passAddress(hex_id, satellite, tca),
    };
  });
  return [
    ...fixes,
    ...passes,
    encoded_position && { place: encoded_position, kind: KINDS.encoded },
    reference && { place: reference, kind: KINDS.stated },
    position && { place: position, ellipse: position.ellipse, kind: KINDS.combined },
  ];
}

/** @param {Dossier} dossier */
function methodOf({ solutions, windows }) {
  if (windows.length === 0) return "Doppler";
  return solutions.length === 0 ? "DOA" : "Doppler and DOA";
}

/** @param {Dossier} dossier a pass has two sides, and a DOA fix may have a second place */
function termsOf({ windows }) {
  return windows.length > 0
    ? { one: "fix", many: "fixes", choice: "place", rivals: "The fixes below show the others." }
    : { one: "pass", many: "passes", choice: "side", rivals: "Each pass shows its other side." };
}

/**
 * @param {Beacon} beacon
 * @returns {import("../parts/widgets.js").Fact[]}
 */
function referenceFacts({ reference }) {
  if (!reference) return [];
  const { name, doubt_km, distance_km } = reference;
  return [
    ["Reference", name ?? "of this station"],
    ["Stated place",
      `${format.position(reference)}, to within ${format.number(doubt_km, 2, " km")}`],
    ["Distance from it", distance_km !== null && format.number(distance_km, 2, " km")],
  ];
}

/** @param {Dossier} dossier */
function beaconFacts(dossier) {
  const { beacon } = dossier;
  const { one, many, choice } = termsOf(dossier);
  const { position, encoded_position } = beacon;
  return facts([
    ...identityFacts(beacon),
    ["Bursts", format.burstsAndCopies(beacon)],
    ["First burst", format.dateTime(beacon.first_burst)],
    ["Last burst", [timeAndAge(beacon.last_heard), aheadNote(beacon)]],
    [`${methodOf(dossier)} position`, position && format.position(position)],
    ["50 % ellipse", position && format.ellipse(position.ellipse)],
    ["From", position && format.counted(position.passes, one, many) +
      `${dossier.windows.length > 0 ? ", taking each hour's best DOA fix" : ""}; ` +
      `${format.percent(position.probability)} for this ${choice}`],
    ["Encoded position", encoded_position && format.position(encoded_position)],
    ...referenceFacts(beacon),
  ]);
}

/** @param {Dossier} dossier */
function doubtNotice(dossier) {
  const [{ beacon }, method] = [dossier, methodOf(dossier)];
  const { position, encoded_position } = beacon;
  if (position && encoded_position && disagrees(beacon)) {
    return notice("warn", `The ${method} and the encoded position are ` +
      `${format.number(distanceKm(position, encoded_position), 0, " km")} apart.`);
  }
  if (!position || !isDoubtful(position)) return null;
  const { choice, rivals } = termsOf(dossier);
  return notice("warn", `The ${method} position is doubtful. `,
    position.probability < SURE &&
      `This ${choice} is ${format.percent(position.probability)} likely. ${rivals} `,
    `Its 50 % ellipse reaches ${format.number(position.ellipse.major_km, 1, " km")}.`);
}

/** @param {Dossier} dossier */
function actionsOf({ beacon: { hex_id }, activations }) {
  const latest = activations.find(({ self_test }) => !self_test) ?? activations[0];
  return [
    latest && h("a", { class: "button", href: benchAddress(hex_id, {}) }, "Bench test"),
    latest && reportLink("Signal measurements", `beacons/${hex_id}/measurements`, spanOf(latest)),
    needing("admin", h("a",
      { class: "button", href: address("campaigns", "new") + queryText({ hex_id }) },
      "New campaign")),
  ];
}

/**
 * @param {AbortSignal} signal
 * @param {string} hex_id
 */
function historyPanels(signal, hex_id) {
  const query = { hex_id, limit: 10 };
  return {
    passes: panel("Passes", livePages(signal, { path: "solutions", query, on: ["solution"] },
      (items) => items.length > 0 ? solutionTable(items, false)
        : empty("No pass.", "Only bursts that a satellite relays give a Doppler position."))),
    windows: panel("DOA fixes", livePages(signal,
      { path: "solutions", query: { ...query, method: "doa" }, on: ["solution"] },
      (items) => windowTable(items, false))),
    bursts: panel("Copies of its bursts",
      livePages(signal, { path: "bursts", query, on: ["burst"] },
        (items) => burstTable(items, false))),
    incidents: panel("Incidents",
      livePages(signal, { path: "incidents", query, on: ["alert", "incident"] },
        (items) => items.length > 0 ? incidentTable(items, false)
          : empty("No incident.", "Self-tests and system beacons raise none."))),
  };
}

/** @param {string} hexId */
function notHeard(hexId) {
  return card(empty("This beacon has not been heard.",
    "It appears here with its first valid burst. Meanwhile you can ",
    h("a", { href: address("decode", hexId) }, "decode its ID"), "."));
}

/** @param {View} view */
export function beaconView({ params: [hexId], signal }) {
  const map = new MarkMap(signal, "medium");
  const actions = h("div", { class: "actions" });
  const [identity, unlocated, analysis, absent, bench] = slots(5);
  const { passes, windows, bursts, incidents } = historyPanels(signal, hexId);
  const body = stack(
    columns("even", panel("Beacon", identity), panel("Position", [map.element, unlocated])),
    columns("even", [windows, passes, bursts],
      [bench, incidents, panel("Bit analysis", analysis)]));
  body.hidden = true;

  const source = { load: () => loadDossier(hexId), on: ["burst", "solution"] };
  const watched = watch(signal, source, (dossier) => {
    body.hidden = !dossier;
    fill(absent, !dossier && notHeard(hexId));
    if (!dossier) return;
    fill(actions, actionsOf(dossier));
    fill(identity, doubtNotice(dossier), beaconFacts(dossier));
    windows.hidden = dossier.windows.length === 0;
    passes.hidden = !windows.hidden && dossier.solutions.length === 0;
    bench.hidden = dossier.activations.length === 0;
    fill(bench, panel("Activations", activationTable(hexId, dossier.activations)));
    fill(analysis, bitAnalysis(dossier.message.fields),
      caption("Of its latest valid message, ", hex(dossier.beacon.hex)));
    map.show(marksOf(dossier));
    fill(unlocated, map.element.hidden && empty("No position yet.",
      "It needs three bursts in a low pass, one through two higher satellites, or a position in " +
      "its message."));
  });
  return [
    heading(hexId, { within: ["Beacons", address("beacons")], actions }),
    watched.notice, absent, body,
  ];
}
