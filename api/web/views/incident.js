import { call, find, get, request } from "../lib/api.js";
import { timeAndAge } from "../lib/clock.js";
import { fill, h } from "../lib/dom.js";
import * as format from "../lib/format.js";
import { distanceKm } from "../lib/geo.js";
import { livePages, watch } from "../lib/live.js";
import { downloadButton, field, openDialog, textOf } from "../parts/forms.js";
import { identityFacts } from "../parts/identity.js";
import { alertTable, needsAttention, stateBadge, statusText } from "../parts/incidents.js";
import { address, beaconLink, passAddress, windowAddress } from "../parts/links.js";
import { MarkMap } from "../parts/map.js";
import { radiusText, situationPosition, withEarlierPosition } from "../parts/positions.js";
import {
  button, columns, empty, facts, heading, notice, panel, slots, stack,
} from "../parts/widgets.js";

/** @type {Record<string, import("../parts/chart.js").Kind>} */
const KINDS = {
  doppler: { shape: "ring", tone: "info", label: "Latest Doppler position, with its 50 % ellipse" },
  otherClock: { shape: "ring", tone: "plain", label: "By another clock" },
  doa: { shape: "plus", tone: "info", label: "Latest DOA position, with its 50 % ellipse" },
  encoded: { shape: "diamond", tone: "warn", label: "Encoded" },
  earlier: { shape: "ring", tone: "warn", label: "Earlier, in conflict" },
  confirmed: { shape: "dot", tone: "good", label: "Confirmed" },
};

/** @type {Record<string, string>} */
const ENDINGS = {
  silence: "the beacon fell silent",
  cancellation: "the beacon cancelled its alert",
  operator: "an operator closed it",
  merge: "late bursts joined it to another incident",
  withdrawal: "none of its bursts is left",
};

/**
 * @param {Incident} incident
 * @param {"acknowledge" | "close"} verb
 */
function openChange({ id }, verb) {
  const effect = verb === "close"
    ? "This also acknowledges it. If the beacon goes on sending, it opens a new incident."
    : "It no longer asks for attention. While it is open, it still raises alerts.";
  openDialog({
    title: `${format.words(verb)} incident ${id}`,
    content: [h("p", {}, effect), field("note", "Note", { spellcheck: "true" },
      "Optional: what was found, and who was told.")],
    submit: `${format.words(verb)} incident`,
    action: async (filled) => {
      const text = textOf(filled, "note");
      await call("POST", `incidents/${id}/${verb}`, { body: text ? { note: text } : {} });
    },
  });
}

/** @param {Incident} incident */
function openNote({ id }) {
  openDialog({
    title: `Add a note to incident ${id}`,
    content: field("note", "Note", { required: true, spellcheck: "true" },
      "A note is dated, and cannot be changed afterwards."),
    submit: "Add note",
    action: async (filled) => {
      await call("POST", `incidents/${id}/notes`, { body: { note: textOf(filled, "note") } });
    },
  });
}

/** @param {Incident} incident */
function incidentFacts(incident) {
  const { hex_id, doppler, doa, encoded, reference, closed_by, last_detection } = incident;
  const side = (/** @type {Fix | null | undefined} */ fix) =>
    fix && `${format.position(fix)} (${format.percent(fix.probability)})`;
  return facts([
    ["Status", [statusText(incident), closed_by && `: ${ENDINGS[closed_by] ?? closed_by}`]],
    ["Beacon", beaconLink(hex_id)],
    ["Taken over by", incident.merged_into && h("a",
      { href: address("incidents", incident.merged_into) }, `Incident ${incident.merged_into}`)],
    ["Message", !incident.reliable && "Unreliable: what it decodes to may be wrong"],
    ...identityFacts(incident.beacon),
    ["Aircraft operator", incident.operator],
    ["First heard", format.dateTime(incident.first_detection)],
    ["Last heard", timeAndAge(last_detection)],
    ["Position", [stateBadge(incident),
      (incident.position ? !reference : incident.clock_ahead_s) &&
        h("div", {}, situationPosition(incident))]],
    ["Confirmed", reference && format.position(reference)],
    ["Encoded", encoded && format.position(encoded)],
    ["Doppler A", side(doppler?.a)],
    ["Doppler B", side(doppler?.b)],
    ["By another clock", doppler?.other_clocks.length ? doppler.other_clocks.map((other) =>
      h("div", {}, [side(other.a), side(other.b)].filter(Boolean).join(" or "))) : null],
    ["From the pass", doppler && h("a",
      { href: passAddress(hex_id, doppler.satellite, doppler.tca) },
      `${doppler.satellite}, ${format.dateMinute(doppler.tca)}`)],
    ["Processed data", doppler?.processed_data && "yes; its layout is unverified on a real frame"],
    ["DOA", doa && [
      h("a", { href: windowAddress(hex_id, doa.first_burst) }, format.position(doa.a)),
      h("div", {}, radiusText(doa)),
      doa.station_unproved &&
        h("div", { class: "muted" }, "No reference beacon proves the station's place and clock")]],
    ["Second DOA place", side(doa?.b)],
    ["Acknowledged", incident.acknowledged_at && format.dateTime(incident.acknowledged_at)],
    ["Notes", incident.notes.length > 0 && incident.notes.map(({ time, text }) =>
      h("div", {}, h("span", { class: "muted" }, format.dateMinute(time)), " ", text))],
  ]);
}

/** @param {Incident} incident once it is confirmed, the mirror side is of no interest */
function marksOf({ state, doppler, doa, encoded, reference, earlier }) {
  const rivals = [earlier?.encoded, earlier?.doppler?.a, earlier?.doppler?.b, earlier?.doa?.a]
    .map((place) => place ? { place, kind: KINDS.earlier } : null);
  // The ellipse of a clock in doubt only spans the other clock's place, which is marked itself.
  const ellipseOf = (/** @type {Fix} */ fix) =>
    doppler?.other_clocks.length ? undefined : fix.ellipse;
  const sides = Object.entries({ A: doppler?.a, B: doppler?.b }).flatMap(([name, fix]) =>
    fix ? [{ name, place: fix, ellipse: ellipseOf(fix), kind: KINDS.doppler }] : []);
  if (reference && state !== "conflict") {
    sides.sort((a, b) => distanceKm(a.place, reference) - distanceKm(b.place, reference)).splice(1);
  }
  const otherClocks = (reference ? [] : doppler?.other_clocks ?? [])
    .map(({ a }) => ({ name: "A", place: a, kind: KINDS.otherClock }));
  const places = [doa?.a, doa?.b]
    .map((place) => place ? { place, ellipse: place.ellipse, kind: KINDS.doa } : null);
  return [...rivals, ...sides, ...otherClocks, ...places,
    encoded && { place: encoded, kind: KINDS.encoded },
    reference && { place: reference, kind: KINDS.confirmed }];
}

/**
 * @param {string} id
 * @param {string | null} alertId the newest, if none is given or the incident has no such alert
 * @returns {Promise<{incident: Incident, alert: Alert | undefined, text: string}>}
 */
async function loadIncident(id, alertId) {
  const incident = await withEarlierPosition(await get(`incidents/${id}`));
  const chosen = alertId && await find(`alerts/${Number(alertId)}`);
  const alert = chosen?.incident === incident.id ? chosen
    : (await get("alerts", { incident: id, order: "desc", limit: 1 })).items[0];
  const text = alert && await (await request("GET", `alerts/${alert.id}/sit185`)).text();
  return { incident, alert, text };
}

/**
 * @param {Alert} alert
 * @param {string} text
 */
function sit185({ id, incident, type, time, corrected_by }, text) {
  const corrected = corrected_by && notice("warn", "This alert is no longer true. ",
    h("a", { href: `${address("incidents", incident)}?alert=${corrected_by}` },
      `Alert ${corrected_by}`), " corrects it.");
  return panel(`SIT 185: ${type}, ${format.dateTime(time)}`,
    [corrected, h("pre", { class: "scrolls", tabindex: 0 }, text)],
    downloadButton("Download", { name: `alert-${id}.txt`, path: `alerts/${id}/sit185` }));
}

/** @param {View} view */
export function incidentView({ params: [id], query, signal }) {
  const on = ["alert", "incident", "solution"];
  const map = new MarkMap(signal, "medium");
  const actions = h("div", { class: "actions needs-admin" });
  const [warning, summary, unlocated, message] = slots(4);
  const alerts = livePages(signal, { path: "alerts", query: { incident: id, limit: 15 }, on },
    (items) => alertTable(items, false));
  const body = stack(warning,
    columns("even", panel("Incident", summary), panel("Position", [map.element, unlocated])),
    columns("even", panel("Alerts", alerts), message));
  body.hidden = true;

  const load = () => loadIncident(id, query.get("alert"));
  const watched = watch(signal, { load, on }, ({ incident, alert, text }) => {
    body.hidden = false;
    fill(actions,
      !incident.acknowledged_at && incident.closed_by !== "withdrawal" &&
        button("Acknowledge", () => openChange(incident, "acknowledge"), "primary"),
      button("Add note", () => openNote(incident)),
      incident.status === "open" && button("Close incident", () => openChange(incident, "close")));
    fill(warning, needsAttention(incident) && notice("bad",
      h("strong", {}, "This beacon is not test-coded. "), "It is either a real emergency or a " +
      "false alert, and both must be reported: call your rescue coordination centre."));
    fill(summary, incidentFacts(incident));
    map.show(marksOf(incident));
    fill(unlocated, map.element.hidden && empty("No position yet.", incident.clock_ahead_s
      ? "Its bursts came before they are dated. Set the source's clock, or the station's."
      : "It needs three bursts in a low pass, one through two higher satellites, or a position " +
        "in the beacon's message."));
    const unknown = query.has("alert") && Number(query.get("alert")) !== alert?.id;
    fill(message, alert && stack(
      unknown && notice("warn", "This incident has no such alert. Its newest is shown."),
      sit185(alert, text)));
  });
  return [heading(`Incident ${id}`, { within: ["Alerts", address("alerts")], actions }),
    watched.notice, body];
}
