import { needing } from "../lib/access.js";
import { ApiError, call, get, messageOf, newKey } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { dateMinute, span } from "../lib/format.js";
import { coordinateOf, listOf, numberOf, placeOf, timeEntry, timeOf } from "../parts/entry.js";
import { choice, field, form, inputOf, submitButton, textOf } from "../parts/forms.js";
import { guarded } from "../parts/guard.js";
import { heardSpan, heardWindows } from "../parts/heard-span.js";
import { codingBadge, countryOf } from "../parts/identity.js";
import { address, wayUp } from "../parts/links.js";
import { planPreview } from "../parts/plan.js";
import { campaignOf, followUnit, joinCampaign, unitChoice } from "../parts/project/campaigns.js";
import { button, columns, heading, notice, panel } from "../parts/widgets.js";

const CONFIGURATIONS = { 5: "on water", 7: "on a ground plane", 8: "above a ground plane" };
const METHODS = {
  doppler: "Doppler: passes of low orbits, for a day",
  doa: "DOA: ten-minute windows of medium orbits, for an hour",
};
/** @type {Record<string, {to: string, satellites: string, needed: string}>} */
const METHOD_WORDS = {
  doppler: {
    to: "If empty: a day after From, or the table's end.",
    satellites: "Such as S13, C15. Those in service, if empty.",
    needed: "Qualifying passes needed",
  },
  doa: {
    to: "If empty: an hour after From, or the table's end.",
    satellites: "Such as 419, 436. Those that the station hears, if empty.",
    needed: "Qualifying windows needed",
  },
};
const ID_DIGITS = 15;
const SATELLITE_TEST = 14; // its number in Table F.1

/** @type {Record<string, (form: HTMLFormElement, name: string) => unknown>} */
const READERS = {
  hex_id: textOf, lat: coordinateOf, lon: coordinateOf, height_m: numberOf, from: timeOf,
  to: timeOf, model: textOf, configuration: textOf, antenna: textOf, battery: textOf,
  station: textOf, satellites: listOf, min_passes: numberOf, method: textOf,
  keep_samples: (within, name) => textOf(within, name) === "true",
};

/**
 * A bound that nobody gave stays empty, and shows what it has come to.
 * @param {string | undefined} time
 * @param {boolean | undefined} given
 */
function bound(time, given) {
  const entry = timeEntry(time);
  return given || !time ? { value: entry, placeholder: "YYYY-MM-DD HH:MM" }
    : { placeholder: entry, "data-implied": time };
}

/** @param {HTMLFormElement} within */
function useMethodWords(within) {
  const { to, satellites, needed } = METHOD_WORDS[textOf(within, "method")];
  for (const [name, part, text] of [["to", ":last-child", to],
    ["satellites", ":last-child", satellites], ["min_passes", "span", needed]]) {
    inputOf(within, name).parentElement?.querySelector(part)?.replaceChildren(text);
  }
}

/**
 * @param {Partial<Campaign>} given
 * @param {Beacon[]} heard
 * @param {HTMLElement} beaconNote
 */
function fields(given, heard, beaconNote) {
  const required = true;
  const words = METHOD_WORDS.doppler; // until the form has its method
  return [
    field("hex_id", "Beacon ID", { value: given.hex_id, required, class: "hex", list: "heard" }),
    h("datalist", { id: "heard" },
      heard.map(({ hex_id, protocol }) => h("option", { value: hex_id }, protocol))),
    beaconNote,
    choice("method", "Method", METHODS, given.method ?? "doppler"),
    h("div", { class: "fields" },
      field("lat", "Latitude", { value: given.lat, required }, "Surveyed: 44.5867 or 44 35.2N."),
      field("lon", "Longitude", { value: given.lon, required }, "West is negative, or has a W."),
      field("height_m", "Height, m", { value: given.height_m, placeholder: 0 },
        "Above WGS 84. Positions are solved at it.")),
    h("div", { class: "fields" },
      field("from", "From, UTC", bound(given.from, given.from_given),
        `If empty: ${given.id ? "when it was made" : "now"}, or an uploaded table's start.`),
      field("to", "To, UTC", bound(given.to, given.to_given), words.to)),
    h("div", { class: "fields" },
      field("model", "Beacon model", { value: given.model }),
      field("configuration", "Configuration", { value: given.configuration, list: "setups" })),
    h("div", { class: "fields" },
      field("antenna", "Antenna", { value: given.antenna }),
      field("battery", "Battery", { value: given.battery }),
      field("station", "Station", { value: given.station }, "Who received the beacon.")),
    h("datalist", { id: "setups" },
      Object.entries(CONFIGURATIONS).map(([value, meaning]) => h("option", { value }, meaning))),
    h("div", { class: "fields" },
      field("satellites", "Satellites", { value: given.satellites?.join(", ") }, words.satellites),
      field("min_passes", words.needed, { value: given.min_passes, placeholder: 5 })),
    choice("keep_samples", "Samples of its bursts", { false: "Not kept", true: "Kept" },
      String(given.keep_samples ?? false),
      "As this station's radios hear them from now on, within its disk budget."),
  ];
}

/**
 * @param {HTMLFormElement} filled
 * @param {string[]} names
 */
function membersOf(filled, names) {
  return Object.fromEntries(names.map((name) => [name, READERS[name](filled, name)]));
}

/**
 * Sends only the fields that were changed, each with the value that it replaces.
 * @param {HTMLFormElement} filled
 * @param {Record<string, any>} seen the campaign as this user knows it; is brought up to date
 */
async function saveChanges(filled, seen) {
  const names = Object.keys(READERS)
    .filter((name) => textOf(filled, name) !== inputOf(filled, name).defaultValue.trim());
  const changes = membersOf(filled, names);
  return guarded(seen, names,
    (was) => call("PATCH", `campaigns/${seen.id}`, { body: { ...changes, was } }),
    (/** @type {Record<string, any>} */ fresh, name) => `${name}: someone else has just changed ` +
      `this to “${fresh[name] ?? ""}”. Save again to replace that`);
}

/**
 * @param {HTMLFormElement} within
 * @param {Beacon} beacon
 */
async function useHeardSpan(within, beacon) {
  const [from, to] = textOf(within, "method") === "doa" ? heardWindows(beacon)
    : await heardSpan(beacon, placeOf(within));
  inputOf(within, "from").value = dateMinute(from);
  inputOf(within, "to").value = dateMinute(to);
  within.dispatchEvent(new Event("input"));
}

/**
 * Says whose ID has been typed, so that a slip shows before the test and not after it.
 * @param {HTMLFormElement} within
 * @param {HTMLElement} note
 */
async function describeBeacon(within, note) {
  const id = textOf(within, "hex_id");
  const lookUp = (/** @type {string} */ path) =>
    id.length < ID_DIGITS ? null : get(`${path}/${encodeURIComponent(id)}`).catch(() => null);
  const [message, beacon] = await Promise.all([lookUp("decode"), lookUp("beacons")]);
  if (id !== textOf(within, "hex_id")) return;
  const useSpan = () => useHeardSpan(within, beacon)
    .catch((error) => note.append(notice("bad", messageOf(error))));
  fill(note, message?.hex_id && notice("plain",
    h("p", {}, codingBadge(message.use), ` ${message.protocol}; ${countryOf(message)}`),
    h("p", {}, beacon
      ? [`Heard ${span(beacon.first_burst, beacon.last_heard)}. `,
        button("Use this span", useSpan, "quiet")]
      : "Not heard yet.")));
}

/**
 * A form's tries make one campaign at most. One that its project refuses is deleted again, so that
 * the form can be corrected.
 * @param {Project} [project]
 * @returns {(filled: HTMLFormElement) => Promise<Campaign>}
 */
function creator(project) {
  let key = newKey();
  return async (filled) => {
    const body = membersOf(filled, Object.keys(READERS));
    const campaign = await call("POST", "campaigns", { body, key });
    try {
      if (project) await joinCampaign(project, campaign, inputOf(filled, "unit")?.value);
    } catch (error) {
      if (!(error instanceof ApiError) || error.status !== 400) throw error;
      await call("DELETE", `campaigns/${campaign.id}`);
      key = newKey();
      throw error;
    }
    return campaign;
  };
}

/**
 * @param {Partial<Campaign>} given one with an `id` is changed; otherwise one is created
 * @param {Beacon[]} heard
 * @param {Project} [project] that a new one joins
 */
function editor(given, heard, project) {
  const note = h("div", { class: "outcome" });
  const back = project ? `${address("projects", project.id)}?open=${SATELLITE_TEST}`
    : given.id ? address("campaigns", given.id) : address("campaigns");
  const buttons = [needing("admin", submitButton(given.id ? "Save" : "Create campaign")),
    h("span", { class: "muted lacks-admin" }, "Saving needs an admin token."),
    h("a", { class: "button", href: back }, "Cancel")];
  const create = creator(project);
  const content = [project && unitChoice(project, given.hex_id), fields(given, heard, note)];
  const element = form(content, buttons, async (filled) => {
    const campaign = await (given.id ? saveChanges(filled, given) : create(filled));
    location.hash = project ? back : address("campaigns", campaign.id);
  });
  if (project) followUnit(element, project);
  inputOf(element, "hex_id").addEventListener("input", () => describeBeacon(element, note));
  describeBeacon(element, note);
  inputOf(element, "method").addEventListener("change", () => useMethodWords(element));
  useMethodWords(element);
  return columns("even", panel("Set-up", element), panel("Plan", planPreview(element)));
}

/**
 * @param {Promise<Partial<Campaign>>} given
 * @param {Promise<Project>} [owner]
 */
function whenLoaded(given, owner) {
  const element = h("div", {}, h("p", { class: "loading" }, "Loading…"));
  const beacons = get("beacons", { order: "desc" });
  Promise.all([given, beacons, owner]).then(([campaign, heard, project]) => {
    fill(element, editor({ ...campaign, ...project && campaignOf(project) }, heard.items, project));
    element.querySelector("input")?.focus();
  }, (error) => fill(element, notice("bad", messageOf(error))));
  return element;
}

/**
 * The method suits the station's receivers or, when it is only sent records, its solutions.
 * @param {string | undefined} hex_id
 * @returns {Promise<Partial<Campaign>>}
 */
async function defaults(hex_id) {
  const has = async (/** @type {Method} */ method) =>
    (await get("solutions", { method, limit: 1 })).items.length > 0;
  const [{ site, test_method }, doa, doppler] =
    await Promise.all([get("status"), has("doa"), has("doppler")]);
  return { ...site, hex_id, method: doa && !doppler ? "doa" : test_method };
}

/** @param {View} view */
export function newCampaignView({ query }) {
  const given = defaults(query.get("hex_id") ?? undefined);
  const project = Number(query.get("project"));
  const within = wayUp(project, "campaigns");
  return [heading("New campaign", { within }),
    whenLoaded(given, project ? get(`projects/${project}`) : undefined)];
}

/** @param {View} view */
export function editCampaignView({ params: [id] }) {
  return [heading(`Edit campaign ${id}`, { within: [`Campaign ${id}`, address("campaigns", id)] }),
    whenLoaded(get(`campaigns/${id}`))];
}
