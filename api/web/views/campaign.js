import { needing } from "../lib/access.js";
import { get } from "../lib/api.js";
import { now } from "../lib/clock.js";
import { fill, h } from "../lib/dom.js";
import * as format from "../lib/format.js";
import { watch } from "../lib/live.js";
import { checkTable } from "../parts/checks.js";
import { downloadButton } from "../parts/forms.js";
import { address, beaconLink, reportLink, wayUp } from "../parts/links.js";
import { MarkMap } from "../parts/map.js";
import { samplesPanel } from "../parts/samples.js";
import { rowName, rowTitle, solutionAddress, timeline } from "../parts/timeline.js";
import { caveatOf, outcomeOf, stageOf, termsOf, VERDICT_TONES } from "../parts/verdicts.js";
import {
  badge, button, caption, columns, empty, facts, heading, notice, panel, readouts, remarks,
  retitle, slots, stack, table,
} from "../parts/widgets.js";
import * as change from "./campaign-actions.js";

/** @type {import("../parts/chart.js").Kind} */
const SITE = { shape: "plus", tone: "plain", label: "Actual location, with the 5 km circle" };
const LIMIT = { major_km: 5, minor_km: 5, heading_deg: 0 };
const USUAL_MINIMUM = 5;
const FARTHEST_MAPPED_KM = 50;
const DOWNLOADS = [["html", "HTML"], ["csv", "CSV"], ["json", "JSON"], ["text", "Text"]];

/**
 * @param {string} label
 * @param {boolean | null} met
 * @param {string} note
 * @returns {import("../parts/widgets.js").Readout}
 */
function criterion(label, met, note) {
  if (met == null) return { label, value: format.UNKNOWN, note: "nothing to judge yet" };
  return { label, value: met ? "Met" : "Not met", note, tone: met ? undefined : "bad" };
}

/** @param {Summary} summary */
function locationCriterion(summary) {
  const label = "(b) 80 % within 5 km";
  if (summary.location_decides === false) {
    return { label, value: format.UNKNOWN, note: "not asked of an ELT(DT)" };
  }
  return criterion(label, summary.location_criterion,
    `${summary.bracketed_within_5km} of ${summary.bracketed} ` +
    (summary.method === "doa" ? "with a location" : "that bracket TCA"));
}

/** @param {NonNullable<Summary["own"]>} own */
function ownSolutions({ verdict, passes }) {
  return panel("Beside this station's own solutions", [
    table(passes, [
      ["Pass or window", (row) => `${row.satellite} ${format.dateMinute(row.tca)}`,
        "wraps-on-phone"],
      ["Their error", (row) => format.number(row.table_error_km, 2, " km"), "number"],
      ["Our error", (row) => format.number(row.error_km, 2, " km"), "number"],
      ["Apart", (row) => format.number(row.apart_km, 2, " km"), "number"],
      ["Our result", (row) => row.remark, "wraps wide-only"],
    ]),
    caption(`The verdict rests on the other station's. This station's alone give ${verdict}.`),
  ]);
}

/** @param {Summary} summary */
function evidence({ checks, checks_decide, station_proof, own }) {
  return [
    own && ownSolutions(own),
    checks?.length ? panel("Checks of the beacon", [checkTable(checks), caption(checks_decide
      ? "These also decide the verdict." : "These stand beside the verdict.")]) : null,
    station_proof && panel("The station's proof",
      facts(station_proof.facts.map(({ term, value }) => [term, value]))),
  ];
}

/**
 * A frozen report cannot warn of a campaign that was made after it.
 * @param {Campaign} campaign
 * @param {Summary} summary
 */
function laterOverlaps({ overlaps }, { warnings }) {
  return overlaps.filter(({ id }) => !warnings.some((text) => text.startsWith(`Campaign ${id} `)))
    .map(({ id, configuration }) => notice("warn",
      h("a", { href: address("campaigns", id) }, `Campaign ${id}`),
      ` has this beacon at the same time in configuration ${configuration}. Only one of the two ` +
      "can be right."));
}

/** @param {Summary} summary */
function calibration({ passes }) {
  const located = passes.filter((row) => row.calibrated != null);
  const calibrated = located.filter((row) => row.calibrated).length;
  return located.length > 0 && `${calibrated} of ${located.length} locations`;
}

/**
 * @param {Campaign} campaign
 * @param {Summary} summary
 */
function result(campaign, summary) {
  const { verdict, qualifying } = summary;
  const doa = summary.method === "doa";
  const frozen = campaign.closed_at ? `frozen ${format.dateMinute(campaign.closed_at)}`
    : "not frozen until closed";
  return [
    readouts([
      {
        label: "Verdict",
        value: verdict,
        tone: caveatOf(summary) ? "warn" : VERDICT_TONES[verdict],
        note: [caveatOf(summary), frozen].filter(Boolean).join("; "),
      },
      criterion(`(a) Right ID every ${doa ? "window" : "pass"}`, summary.id_criterion,
        `${summary.with_right_id} of ${qualifying} qualifying ${doa ? "windows" : "passes"}`),
      locationCriterion(summary),
      {
        label: "Annex F ratio",
        value: format.number(summary.ratio_percent, 1, " %"),
        note: `${summary.within_5km} of ${qualifying} within 5 km`,
      },
    ]),
    remarks(VERDICT_TONES[verdict], summary.reasons),
    remarks("warn", summary.warnings),
    laterOverlaps(campaign, summary),
    !campaign.closed_at && summary.unmatched_waivers.map((waiver) => needing("admin",
      notice("plain", `Unused waiver of ${rowName(waiver)}: ${waiver.reason} `,
        button("Remove", () => change.dropWaiver(campaign, waiver), "quiet")))),
  ];
}

/**
 * @param {Campaign} campaign
 * @param {Summary} summary
 */
function setup(campaign, summary) {
  const [fromTable, doa] = [campaign.source === "table", campaign.method === "doa"];
  return [
    facts([
      ["Beacon", beaconLink(campaign.hex_id)],
      ["Protocol", summary.beacon?.protocol],
      ["Model", campaign.model],
      ["Configuration", campaign.configuration],
      ["Antenna", campaign.antenna],
      ["Battery", campaign.battery],
      ["Station", campaign.station],
      ["Actual location", format.position(campaign, 5)],
      ["Height", format.number(campaign.height_m, 0, " m")],
      ["Span", format.span(campaign.from, campaign.to)],
      ["Satellites", [...summary.satellites].sort(format.bySatelliteName).join(", ") || null],
      ["Method", doa && "ten-minute windows through medium orbits: lut406's own rule"],
      [doa ? "Windows needed" : "Passes needed", [campaign.min_passes,
        campaign.min_passes < USUAL_MINIMUM && `, lowered from ${USUAL_MINIMUM}`]],
      ["Calibrated by references", calibration(summary)],
      ["Judged on", fromTable ? "another LUT's table" : "this station's solutions"],
    ]),
    !campaign.closed_at && h("div", { class: "actions foot needs-admin" },
      h("a", { class: "button small", href: address("campaigns", campaign.id, "edit") }, "Edit"),
      button("Use another LUT's table", () => change.uploadTable(campaign), "small"),
      fromTable && button("Remove the table", () => change.dropTable(campaign), "small"),
      button("Delete", () => change.remove(campaign), "small")),
  ];
}

/**
 * @param {Campaign} campaign
 * @param {SummaryRow} row
 */
function waiverButton(campaign, row) {
  const waived = row.status === "waived";
  if (!waived && !row.qualifies && !["awaited", "unproven"].includes(row.status)) return null;
  const label = waived ? "Reinstate" : "Waive";
  return h("button", {
    type: "button",
    class: "quiet",
    "aria-label": `${label} ${rowName(row)}`,
    "data-key": row.satellite + row.tca,
    click: () => (waived ? change.reinstate : change.waive)(campaign, row),
  }, label);
}

/**
 * @param {Campaign} campaign
 * @param {SummaryRow} row
 */
function tcaCell({ id }, row) {
  const href = solutionAddress(id, row);
  return href ? h("a", { href }, format.dateTime(row.tca)) : format.dateTime(row.tca);
}

/**
 * @param {Campaign} campaign
 * @param {SummaryRow[]} rows
 */
function passTable(campaign, rows) {
  const doa = campaign.method === "doa";
  return table(rows, [
    [doa ? "From, UTC" : "TCA, UTC", (row) => tcaCell(campaign, row), "wraps-on-phone"],
    !doa && ["Via", (row) => row.satellite],
    !doa && ["Pass", (row) => row.orbit ?? format.UNKNOWN, "number wide-only"],
    !doa && ["CTA", (row) => format.number(row.cta_deg, 2, "°"), "number wide-only"],
    doa && campaign.source !== "table" &&
      ["Above 5° throughout", (row) => row.in_view, "number wide-only"],
    doa && rows.some((row) => row.satellites_used) &&
      ["Satellites used", (row) => row.satellites_used, "number wide-only"],
    ["Bursts", (row) => row.bursts ?? format.UNKNOWN, "number wide-only"],
    [doa ? "DOA location" : "Doppler location", (row) => format.position(row), "own-line"],
    ["Error", (row) => format.number(row.error_km, 2, " km"), "number"],
    ["Result", (row) => h("span", { class: `result ${outcomeOf(row).tone}` }, row.remark,
      row.status === "wrong_id" && row.hex_id && [" ", beaconLink(row.hex_id)]), "wraps"],
    !campaign.closed_at && ["Waiver", (row) => waiverButton(campaign, row), "number needs-admin"],
  ], (row) => row.status === "not_qualifying" && "faint");
}

/**
 * @param {Campaign} campaign
 * @param {Summary} summary a mirror solution far away would shrink the circle to a dot
 */
function fixMarks({ id }, summary) {
  const fixes = summary.passes.flatMap(({ lat, lon, ...row }) =>
    row.qualifies && lat != null && lon != null ? [{ ...row, lat, lon }] : []);
  const near = fixes.filter((row) => (row.error_km ?? 0) <= FARTHEST_MAPPED_KM);
  const marks = near.map((row) =>
    ({ place: row, kind: outcomeOf(row), title: rowTitle(row),
      href: solutionAddress(id, row) }));
  return {
    marks: [...marks, { place: summary, kind: SITE, ellipse: LIMIT }],
    leftOut: fixes.length - near.length,
  };
}

/** @param {string} id */
function downloads(id) {
  return DOWNLOADS.map(([type, label]) => downloadButton(label, {
    name: `campaign-${id}.${type === "text" ? "txt" : type}`,
    path: `campaigns/${id}/summary`,
    query: { format: type },
  }));
}

/**
 * @param {string} id
 * @returns {Promise<{campaign: Campaign, summary: Summary, minute: number | false}>}
 */
async function loadCampaign(id) {
  const [campaign, summary] = await Promise.all(
    [get(`campaigns/${id}`), get(`campaigns/${id}/summary`)]);
  // While the test runs, the timeline's "now" must move even if nothing else does.
  const minute = stageOf(campaign) === "Running" && Math.floor(now() / format.MINUTE_MS);
  return { campaign, summary, minute };
}

/**
 * @param {Campaign} campaign
 * @param {Summary} summary
 */
function campaignHeading(campaign, summary) {
  const { id, project, model, hex_id, closed_at } = campaign;
  return heading(`Campaign ${id}`, {
    within: wayUp(project, "campaigns"),
    about: [badge(closed_at ? "plain" : "info", stageOf(campaign)), " ",
      [model, hex_id].filter(Boolean).join(" · ")],
    actions: [reportLink("Printable report", `campaigns/${id}/summary`), !closed_at &&
      needing("admin", button("Close campaign", () => change.close(campaign, summary), "primary"))],
  });
}

/** @param {View} view */
export function campaignView({ params: [id], signal }) {
  const map = new MarkMap(signal, "medium");
  const top = h("div", {}, heading(`Campaign ${id}`, { within: wayUp(null, "campaigns") }));
  const [line, offMap, settings, passes] = slots(4);
  const [verdict, proof] = [stack(), stack()];
  const rows = panel("Passes", passes, [h("span", { class: "muted" }, "Report"), downloads(id)]);
  const body = stack(verdict, panel("Timeline", line),
    columns("even", panel("Fixes", [map.element, offMap]), panel("Set-up", settings)), rows,
    proof, samplesPanel(signal, { campaign: id }));
  body.hidden = true;

  const on = ["campaign", "campaign_deleted", "solution", "orbits"];
  const load = () => loadCampaign(id);
  const watched = watch(signal, { load, on }, ({ campaign, summary }) => {
    const terms = termsOf(campaign);
    const none = summary.passes.length === 0 && empty(`No ${terms.pass} lies in this span.`,
      "Check the span and the satellites, and that element sets of those days are stored.");
    const { marks, leftOut } = fixMarks(campaign, summary);
    body.hidden = false;
    fill(top, campaignHeading(campaign, summary));
    retitle(rows, campaign.method === "doa" ? "Windows" : "Passes");
    fill(verdict, result(campaign, summary));
    fill(proof, evidence(summary));
    fill(line, none || timeline(campaign.id, summary));
    map.show(marks);
    fill(offMap, leftOut > 0 && caption(
      `Not drawn: ${format.counted(leftOut, "fix", "fixes")} over ${FARTHEST_MAPPED_KM} km away.`));
    fill(settings, setup(campaign, summary));
    fill(passes, none ? empty(`No ${terms.passes}.`) : passTable(campaign, summary.passes));
  });
  return [top, watched.notice, body];
}
