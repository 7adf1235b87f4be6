// What the operator knows of a bench test, and the bursts do not say.

import { h } from "../lib/dom.js";
import { timeOf } from "../parts/entry.js";
import { choice, field, form, submitButton, textOf } from "../parts/forms.js";

const TIME = { placeholder: "YYYY-MM-DD HH:MM:SS" };
const TIMES = ["activated", "moved", "last-fix"];
const RUNS = {
  "ambient": "Electrical tests", "shock": "Thermal shock", "gradient": "Temperature gradient",
  "lifetime": "Operating lifetime", "navigation": "Navigation", "no-sky": "No sky",
  "full": "Electrical and navigation tests", "self-test": "Self-test",
  "gnss-self-test": "GNSS self-test", "restart": "No sky, after a restart", "vswr": "VSWR check",
};
const TRIGGERS = { "": "Not stated", "manual": "Hand", "crash": "A crash" };
const EDITIONS = { "": "2024", 2014: "2014", 2009: "2009", 2007: "2007", 2000: "2000" };
const YES_NO = { "": "No", "true": "Yes" };

/** The route's parameters that the form sets. */
export const SETTINGS = [
  "run", "at", ...TIMES, "trigger", "edition", "hours", "ppm", "full-scale", "allowance",
  "in-service",
];


/** @param {Record<string, string>} given */
function fields(given) {
  const time = (/** @type {string} */ name) =>
    ({ ...TIME, value: given[name]?.replace("T", " ").replace(/(\.0+)?Z$/, "") });
  const more = SETTINGS.slice(SETTINGS.indexOf("moved")).some((name) => given[name]);
  return [
    h("div", { class: "fields" },
      choice("run", "Kind of run", RUNS, given.run ?? ""),
      field("activated", "Switched on, UTC", time("activated"), "To the second."),
      field("at", "Place", { value: given.at, placeholder: "43.56, 1.48" },
        "Of its GNSS antenna, if it sees the sky.")),
    h("details", { open: more }, h("summary", {}, "More"), h("div", { class: "fields" },
      field("moved", "Moved from, UTC", time("moved"), "Its position kept changing."),
      field("last-fix", "Last GNSS fix, UTC", time("last-fix")),
      choice("trigger", "Switched on by", TRIGGERS, given.trigger ?? ""),
      choice("edition", "Edition of the limits", EDITIONS, given.edition ?? ""),
      field("hours", "Declared lifetime, h", { value: given.hours, placeholder: 24 }),
      field("ppm", "Radio's clock, ppm fast", { value: given.ppm }),
      field("full-scale", "Power at full scale, dBm", { value: given["full-scale"] }),
      choice("allowance", "Allow for uncertainty", YES_NO, given.allowance ?? ""),
      choice("in-service", "Aged in service", YES_NO, given["in-service"] ?? ""))),
  ];
}

/**
 * @param {Record<string, string>} given
 * @param {(settings: Record<string, string>) => Promise<void>} apply
 */
export function benchForm(given, apply) {
  return form(fields(given), submitButton("Judge"), (filled) =>
    apply(Object.fromEntries(SETTINGS
      .map((name) => [name, TIMES.includes(name) ? timeOf(filled, name) : textOf(filled, name)])
      .filter(([, value]) => value))));
}
