// One bench test: its bursts as they come, what it still needs, and its verdict.

import { get } from "../lib/api.js";
import { age } from "../lib/clock.js";
import { fill, h } from "../lib/dom.js";
import * as format from "../lib/format.js";
import { watch } from "../lib/live.js";
import { calibrationText } from "../parts/calibrations.js";
import { checkTable } from "../parts/checks.js";
import { address, beaconLink, wayUp } from "../parts/links.js";
import { samplesPanel } from "../parts/samples.js";
import { VERDICT_TONES } from "../parts/verdicts.js";
import {
  badge, button, caption, columns, empty, facts, heading, notice, panel, readouts, remarks, slots,
  stack, table,
} from "../parts/widgets.js";
import { changeButton, definitionActions, mainActions } from "./bench-actions.js";
import { changeTest } from "./bench-change.js";
import { labelOf } from "./bench-form.js";

const LATEST_BURSTS = 12;
const MOST_BURSTS = 20000;

/** @type {[string, (burst: BenchBurst) => number | null | undefined, number][]} with decimals */
const MEASUREMENTS = [
  ["Period, s", (burst) => burst.interval_s, 2],
  ["MHz", (burst) => burst.frequency_hz && burst.frequency_hz / 1e6, 7],
  ["Power, dBm", (burst) => burst.level_dbm, 2],
  ["C/N0, dB-Hz", (burst) => burst.cn0_dbhz, 0],
  ["Length, ms", ({ signal }) => signal?.duration_ms, 1],
  ["Preamble, ms", ({ signal }) => signal?.preamble_ms, 1],
  ["bit/s", ({ signal }) => signal?.bit_rate, 2],
  ["Phase +", ({ signal }) => signal?.phase_positive_rad, 2],
  ["Phase −", ({ signal }) => signal?.phase_negative_rad, 2],
  ["Rise, µs", ({ signal }) => signal?.rise_us, 0],
  ["Fall, µs", ({ signal }) => signal?.fall_us, 0],
  ["Symmetry", ({ signal }) => signal?.symmetry, 3],
  ["chip/s", ({ chips }) => chips?.rate, 2],
  ["EVM, %", ({ chips }) => chips?.evm_percent, 1],
  ["°C", (burst) => burst.temperature_c, 1],
];

/** @param {number} seconds is rounded up to a minute */
function waitText(seconds) {
  return format.duration(Math.ceil(seconds / 60) * format.MINUTE_MS);
}

/**
 * @param {BenchStatus} test
 * @returns {import("../parts/widgets.js").Readout}
 */
function timeReadout({ started_at, stopped_at, running_verdict, report, needs }) {
  if (stopped_at) {
    return { label: "Stopped", value: format.timeOfDay(stopped_at),
      note: `after ${format.duration(Date.parse(stopped_at) - Date.parse(started_at))}` };
  }
  const label = "Still needs";
  if (!report) return { label, value: "A burst", note: ["started ", age(started_at)] };
  if (running_verdict === "FAIL") return { label, value: "Nothing", note: "it has failed" };
  const wait = Math.max(0, ...needs.map(({ remaining_s }) => remaining_s ?? 0));
  const others = needs.filter(({ required, remaining_s }) => required && !remaining_s).length;
  const lacking = others > 0 &&
    `${format.counted(others, "row needs", "rows need")} more than time`;
  if (wait > 0) return { label, value: waitText(wait), note: lacking || "from the last burst" };
  if (lacking) return { label, value: "See below", note: lacking };
  return { label, value: "Nothing", note: needs[0] ? "a dossier needs more" : "it can be stopped" };
}

/** @param {BenchStatus} test */
function headline(test) {
  const { running_verdict: verdict, report, stopped_at } = test;
  const power = report?.checks.find(({ quantity }) => quantity === "power");
  return readouts([
    { label: stopped_at ? "Verdict" : "Verdict so far", value: verdict,
      tone: VERDICT_TONES[verdict],
      note: report ? `${report.failed.length} failed, ${report.not_measured.length} open` : "" },
    { label: "Bursts", value: format.number(report?.bursts ?? 0),
      note: report && (stopped_at ? format.span(report.first_burst, report.last_burst)
        : ["the last ", age(report.last_burst)]) },
    { label: "Mean power", value: format.number(power?.mean, 2, " dBm"),
      note: report && !power?.mean ? "not measured" : "" },
    timeReadout(test),
  ]);
}

/** @param {BenchStatus} test rows that lack the same thing share a line */
function needsPanel({ needs, stopped_at }) {
  const alike = (/** @type {BenchNeed} */ one) => needs.filter(({ why, required, remaining_s }) =>
    why === one.why && required === one.required && remaining_s === one.remaining_s);
  return needs.length > 0 && panel(stopped_at ? "What it lacks" : "What it still needs",
    table(needs.filter((need) => alike(need)[0] === need), [
      ["For", (need) => [alike(need).map(({ what }) => what).join("; "),
        need.why && h("div", { class: "muted" }, format.sentence(need.why))], "wraps"],
      ["About", ({ remaining_s, required }) => [remaining_s && `${waitText(remaining_s)} more `,
        !required && badge("plain", "For a dossier")], "wraps"],
    ]));
}

/** @param {BenchBurst[]} bursts */
function burstTable(bursts) {
  const measured = MEASUREMENTS.filter(([, value]) => bursts.some((one) => value(one) != null));
  return table([...bursts].reverse(), [
    ["No.", ({ number }) => number, "number"],
    ["Time, UTC", ({ time, hex, hex_received, self_test }) => [
      h("a", { href: address("decode", hex_received ?? hex), title: "Decode this message",
        "data-key": time }, format.timeOfDay(time)),
      self_test && [" ", badge("info", "Self-test")]]],
    ...measured.map(([title, value, decimals]) =>
      /** @type {import("../parts/widgets.js").Column<BenchBurst>} */ (
        [title, (burst) => format.number(value(burst), decimals), "number"])),
  ]);
}

/**
 * @param {BenchStatus} test
 * @param {BenchFields} fields
 */
function definitionFacts(test, { settings }) {
  const { project, report, calibration } = test;
  return facts([
    ["Project", project && h("a", { href: address("projects", project) }, `Project ${project}`)],
    ["Unit", test.unit],
    ["Beacon", beaconLink(test.applied.beacon)],
    ["Temperature", test.by_temperature && test.temperature],
    ["From, UTC", format.dateTime(test.started_at)],
    ["Receiver", report?.source ?? test.source],
    ["Its calibration", report && (calibration ? calibrationText(calibration)
      : ["None; give one on ", h("a", { href: address("receivers") }, "Receivers")])],
    ...settings.map((setting) => {
      const { name, kind } = setting;
      const own = kind === "time" ? test.applied[name] && format.dateTime(test.applied[name])
        : test.settings[name];
      const declared = test.inherited[name] && `${test.inherited[name]}, as declared`;
      return /** @type {[string, Child]} */ ([labelOf(setting), own ?? declared]);
    }),
    ["Chamber's log", test.has_chamber_log && "uploaded"],
    ["Note", test.note],
  ]);
}

/**
 * @param {BenchStatus} test
 * @param {Calibration[]} current
 * @param {HTMLElement} outcome
 */
function calibrationNotice(test, current, outcome) {
  const newer = test.report && current.find(({ source }) => source === test.report?.source);
  const used = test.calibration && calibrationText(test.calibration);
  return newer && calibrationText(newer) !== used && notice("info",
    `This test does not use the receiver's present calibration: ${calibrationText(newer)}. `,
    changeButton("Judge it with that", outcome,
      () => changeTest({ ...test }, { recalibrate: true }), "small"));
}

/**
 * @param {string} id
 * @param {number} bursts how many of its latest
 * @returns {Promise<[BenchStatus & {bursts: BenchBurst[]}, BenchFields, {items: Calibration[]}]>}
 */
function loadTest(id, bursts) {
  return Promise.all([get(`bench-tests/${id}`, { bursts }), get("bench-form"),
    get("calibrations")]);
}

/** @param {View} view */
export function benchTestView({ params: [id], signal }) {
  const [top, outcome, content] = slots(3);
  let limit = LATEST_BURSTS;
  const showAll = () => {
    limit = MOST_BURSTS;
    watched.reload();
  };
  const source = { load: () => loadTest(id, limit), on: ["burst", "bench_test"] };
  const watched = watch(signal, source, ([test, fields, calibrations]) => {
    const { bursts, project, report, unit, title } = test;
    fill(top, heading(`Bench test ${id}`, {
      within: wayUp(project, "bench-tests"),
      about: [title, unit && `unit ${unit}`, test.by_temperature && test.temperature]
        .filter(Boolean).join(" · "),
      actions: mainActions(test, fields, outcome),
    }));
    fill(content, stack(
      headline(test),
      test.problem && notice("bad", `It cannot be judged: ${test.problem}.`),
      calibrationNotice(test, calibrations.items, outcome),
      remarks("warn", report?.warnings ?? test.notes),
      panel("Bursts", bursts.length > 0 ? burstTable(bursts) : empty("No burst to show.",
        "A test takes the bursts of its beacon that a receiver hears directly."),
      bursts[0]?.number > 1 && button("Show all", showAll, "small")),
      columns("even", [
        needsPanel(test),
        panel("Test", definitionFacts(test, fields), definitionActions(test, outcome)),
        report?.not_checked[0] && panel("Not checked", remarks("plain", report.not_checked)),
      ], report && panel("Measurements", [checkTable(report.checks), caption(report.note)]))));
  });
  fill(top, heading(`Bench test ${id}`, { within: ["Bench tests", address("bench-tests")] }));
  return [top, watched.notice, stack(outcome, content, samplesPanel(signal, { bench_test: id }))];
}
