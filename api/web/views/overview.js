import { needing } from "../lib/access.js";
import { get } from "../lib/api.js";
import { age, aheadNote, isAhead } from "../lib/clock.js";
import { h } from "../lib/dom.js";
import * as format from "../lib/format.js";
import { live } from "../lib/live.js";
import { burstFeed } from "../parts/burst-feed.js";
import { address } from "../parts/links.js";
import { skyPlot } from "../parts/sky.js";
import { passTable, solutionTable, windowTable } from "../parts/tables.js";
import { openUpload } from "../parts/upload.js";
import {
  badge, button, caption, code, columns, empty, heading, notice, panel, readouts, table,
} from "../parts/widgets.js";
import { openWithdrawBursts, openWithdrawOrbit } from "../parts/withdraw.js";

const STALE_AFTER_MS = 7 * format.DAY_MS;

/** @returns {Promise<Status>} without the time, which would make every answer a new one */
async function loadStatus() {
  return { ...await get("status"), time: "" };
}

/** @returns {Promise<Satellite[]>} */
async function loadSatellites() {
  const { items } = await get("satellites", { limit: 1000 });
  // Few stations hear all the higher systems, so their orbits are not missed.
  return items.filter((/** @type {Satellite} */ one) =>
    (one.in_service && one.class === "low") || one.epoch);
}

/**
 * @param {Satellite[]} satellites
 * @returns {import("../parts/widgets.js").Readout}
 */
function orbitReadout(satellites) {
  const needed = satellites.filter((satellite) => satellite.in_service);
  const [oldest] = needed.flatMap((satellite) => satellite.epoch ?? []).sort();
  const missing = needed.filter((satellite) => !satellite.epoch).length;
  const stale = needed.filter((satellite) => satellite.stale).length;
  const faults = [missing && `${missing} missing`, stale && `${stale} stale`].filter(Boolean);
  return {
    label: "Oldest orbit",
    value: age(oldest),
    note: `${faults.join(", ") || "none stale"} of ${needed.length} in service`,
    tone: faults.length > 0 ? "warn" : undefined,
  };
}

/**
 * A source that has only bursts dated ahead counts when there is no other.
 * @param {Status} status
 * @returns {import("../parts/widgets.js").Readout}
 */
function lastBurstReadout({ sources: heard }) {
  const times = heard.map((source) => source.last_heard).sort();
  const last = times.filter((time) => !isAhead(time)).at(-1) ?? times[0];
  return {
    label: "Last burst",
    value: age(last),
    note: last ? [format.dateTime(last), aheadNote(heard[0])] : "none yet",
  };
}

/** @param {[Status, Satellite[]]} data */
function stationReadouts([status, satellites]) {
  return readouts([
    lastBurstReadout(status),
    {
      label: "Copies stored",
      value: format.number(status.bursts),
      note: `from ${format.counted(status.sources.length, "source")}`,
    },
    {
      label: "Solver",
      value: status.pending ? "Working" : "Idle",
      note: `${status.pending ? format.counted(status.pending, "batch", "batches") : "nothing"} ` +
        "waiting",
    },
    orbitReadout(satellites),
  ]);
}

/** @param {Status["sources"][number]} source */
function clockOffset({ clock_offset_s: offset, clock_settled: settled }) {
  if (offset === null) return h("span", { class: "muted" }, "not compared");
  if (Math.abs(offset) <= 0.1) return settled ? "agrees" : "in doubt";
  return `${format.number(Math.abs(offset), 2)} s ${offset > 0 ? "ahead" : "behind"}` +
    (settled ? "" : ", in doubt");
}

/** @param {Status} status */
function sources(status) {
  if (status.sources.length === 0) {
    return empty("No source has sent anything.", "Upload a file, run ", code("lut406 send FILE"),
      ", or add an ", code("[sdr NAME]"), " section to the configuration.");
  }
  return table(status.sources, [
    ["Source", ({ source }) => source ?? h("span", { class: "muted" }, "not named"), "wraps"],
    ["Copies", ({ bursts }) => format.number(bursts), "number"],
    ["Age", ({ last_heard, last_burst }) => [age(last_heard),
      isAhead(last_burst) && h("div", { class: "doubt" }, "dated ahead")], "number"],
    ["Clock", clockOffset, "number"],
    ["Record", ({ source }) => button("Withdraw…", () => openWithdrawBursts(source), "quiet"),
      "own-line needs-admin"],
  ]);
}

/** @param {Receiver} receiver */
function receiverDetail({ up, center_hz, distinct_bursts, error, fault, remedy }) {
  if (!up || fault) return [fault?.cause ?? error, remedy && h("div", { class: "muted" }, remedy)];
  return [center_hz != null && `${format.number(center_hz / 1e6, 3)} MHz, `,
    distinct_bursts !== undefined && format.counted(distinct_bursts, "burst")];
}

/** @param {Status} status */
function services({ receivers = {}, orbit_refresh = {}, webhooks = {} }) {
  /** @type {{name: string, works: boolean, fault?: string, detail: Child}[]} */
  const rows = [
    ...Object.entries(receivers).map(([name, receiver]) => ({
      name: `Receiver ${name}`,
      works: receiver.up,
      fault: receiver.fault?.title,
      detail: receiverDetail(receiver),
    })),
    ...Object.entries(orbit_refresh).map(([name, { time, error }]) =>
      ({ name: `Orbits from ${name}`, works: !error, detail: error ?? ["fetched ", age(time)] })),
    ...Object.entries(webhooks).map(([name, { last_success, last_failure, last_error }]) => {
      const works = (last_success ?? "") >= (last_failure ?? "");
      const delivered = last_success ? ["delivered ", age(last_success)] : "nothing sent yet";
      return { name: `Webhook ${name}`, works, detail: works ? delivered : last_error };
    }),
  ];
  return rows.length > 0 && table(rows, [
    ["Service", (row) => row.name, "wraps"],
    ["State", (row) => row.works && !row.fault ? badge("good", "Up")
      : badge("bad", row.fault ?? "Down")],
    ["Detail", (row) => row.detail, "wraps"],
  ]);
}

/** @param {Satellite} satellite */
function orbitState({ in_service, epoch, stale, precise_until }) {
  if (!in_service) return badge("plain", "Not in service");
  if (!epoch && precise_until) return badge("plain", "Precise only");
  if (!epoch) return badge("warn", "Missing");
  return stale ? badge("warn", "Stale") : badge("good", "Fresh");
}

/** @param {Satellite[]} satellites */
function orbits(satellites) {
  if (!satellites.some((satellite) => satellite.epoch ?? satellite.precise_until)) {
    return empty("No element sets.", "Nothing can be located or predicted without them. Upload a " +
      "TLE or OMM file, or set ", code("[orbits] url"), " in the configuration.");
  }
  const sorted = [...satellites].sort((one, other) =>
    Number(other.in_service) - Number(one.in_service) ||
    format.bySatelliteName(one.satellite, other.satellite));
  return table(sorted, [
    ["Satellite", (row) => row.satellite],
    ["Host", (row) => row.host ?? format.UNKNOWN, "wide-only"],
    ["Epoch", (row) => age(row.epoch), "number"],
    satellites.some((row) => row.precise_until) &&
      ["Precise to", (row) => age(row.precise_until), "number wide-only"],
    ["State", orbitState],
    ["Record", (row) => (row.epoch ?? row.precise_until) &&
      button("Withdraw…", () => openWithdrawOrbit(row.satellite), "quiet"),
    "own-line needs-admin"],
  ], (row) => !row.in_service && "faint");
}

/** @returns {Promise<{site: Status["site"], passes: Pass[]}>} */
async function loadNextPasses() {
  const { site } = await loadStatus();
  return { site, passes: site ? (await get("passes", { limit: 6 })).items : [] };
}

/** @param {{site: Status["site"], passes: Pass[]}} data */
function nextPasses({ site, passes }) {
  if (!site) {
    return empty("The site is not set.", "Set ", code("[station] at"), " in the configuration, or ",
      h("a", { href: address("campaigns", "new") }, "plan a campaign"), " at any place.");
  }
  if (passes.length === 0) {
    return empty("No pass is predicted for the next day.",
      "Upload recent element sets of the satellites in service.");
  }
  const stale = passes.some(({ tca, elements_epoch }) =>
    Math.abs(Date.parse(tca) - Date.parse(elements_epoch)) > STALE_AFTER_MS);
  return [
    stale && notice("warn", "Predicted from stale element sets. Upload newer ones."),
    passTable(passes, ["Rise", (pass) => age(pass.rise), "number"]),
    caption(`Over ${format.position(site)}.`,
      passes.some((pass) => !pass.qualifies) && " Grey passes do not qualify."),
  ];
}

/** @param {[{items: Solution[]}, {items: DoaSolution[]}]} pages */
function latestSolutions([{ items: passes }, { items: windows }]) {
  if (passes.length + windows.length === 0) {
    return empty("Nothing solved yet.", "A pass is solved as soon as a satellite's bursts arrive.");
  }
  return [passes.length > 0 && solutionTable(passes, true),
    windows.length > 0 && windowTable(windows, true)];
}

/** @returns {Promise<LookAngles[]>} */
async function loadSky() {
  return (await loadStatus()).site ? (await get("sky")).items : [];
}

/** @param {LookAngles[]} satellites */
function sky(satellites) {
  return satellites.length > 0 &&
    panel("Sky", skyPlot(satellites, "Medium and geostationary orbits over the station now"));
}

function uploadBursts() {
  openUpload({
    title: "Upload bursts", method: "POST", path: "bursts", dated: true,
    about: "JSON Lines, or a table with at least the columns time and hex. Bursts that are " +
      "already stored are skipped.",
  });
}

function uploadOrbits() {
  openUpload({
    title: "Upload orbits", method: "POST", path: "orbits", dated: false,
    about: "TLE, OMM, SP3 or RINEX, also as .gz. What they fit better is solved again.",
  });
}

/** @param {View} view */
export function overviewView({ signal }) {
  const loadBoth = () => Promise.all([loadStatus(), loadSatellites()]);
  const loadSolutions = () => Promise.all([get("solutions", { order: "desc", limit: 8 }),
    get("solutions", { order: "desc", limit: 5, method: "doa" })]);
  return [
    heading("Overview", {
      actions: [needing("ingest", button("Upload bursts", uploadBursts)),
        needing("ingest", button("Upload orbits", uploadOrbits))],
    }),
    live(signal, { load: loadBoth, on: ["burst", "solution", "orbits"] }, stationReadouts),
    columns("wide-left", [
      burstFeed(signal),
      panel("Latest solutions",
        live(signal, { load: loadSolutions, on: ["solution"] }, latestSolutions)),
    ], [
      panel("Sources", live(signal, { load: loadStatus, on: ["burst"] },
        (status) => [sources(status), services(status)])),
      panel("Next passes", live(signal, { load: loadNextPasses, on: ["orbits"] }, nextPasses)),
      live(signal, { load: loadSky, on: ["orbits"] }, sky),
      panel("Orbits", live(signal, { load: loadSatellites, on: ["orbits"] }, orbits)),
    ]),
  ];
}
