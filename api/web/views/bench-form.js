// Starts a bench test, or changes one. The station lists the settings, and reads what is typed.

import { call, find, get, queryText } from "../lib/api.js";
import { age } from "../lib/clock.js";
import { fill, h } from "../lib/dom.js";
import { words } from "../lib/format.js";
import { live, watch } from "../lib/live.js";
import { timeEntry } from "../parts/entry.js";
import { choice, field, form, inputOf, submitButton, textOf } from "../parts/forms.js";
import { address, reportLink, wayUp } from "../parts/links.js";
import { button, card, heading } from "../parts/widgets.js";
import { changeTest, valuesOf } from "./bench-change.js";

const MEMBERS = ["project", "unit", "hex_id", "run", "temperature", "source", "from", "to", "note"];
const TEMPERATURES = { minimum: "Minimum", ambient: "Ambient", maximum: "Maximum" };
const PLACEHOLDERS = { time: "YYYY-MM-DD HH:MM:SS", place: "43.56, 1.48" };
const UNSTATED = ["unknown", "coded"]; // choices that say the same as none
const LATEST_BURSTS = 200;
const MOST_HEARD = 4;

/** @typedef {Record<string, string | undefined>} Values by the names of the fields */

/**
 * @typedef {object} Context
 * @property {BenchFields} fields
 * @property {{id: number, model: string | null}[]} projects
 * @property {string[]} sources
 */

/** @returns {Promise<Context>} */
async function loadContext() {
  const [fields, projects, status] = await Promise.all(
    [get("bench-form"), find("projects", { order: "desc" }), get("status")]);
  const senders = /** @type {Status} */ (status).sources.flatMap(({ source }) => source ?? []);
  const sources = [...new Set([...Object.keys(status.receivers ?? {}), ...senders])].sort();
  return { fields, projects: projects?.items ?? [], sources };
}

/** @param {BenchField} setting */
export function labelOf({ label, kind, unit }) {
  return [label, kind === "time" ? "UTC" : unit].filter(Boolean).join(", ");
}

/**
 * @param {BenchField} setting
 * @param {string} value
 */
function settingField(setting, value) {
  const { name, kind, hint, choices } = setting;
  if (kind !== "choice" && kind !== "flag") {
    return field(name, labelOf(setting), { value }, hint);
  }
  const offered = kind === "flag" ? ["yes", "no"]
    : choices.filter((one) => !UNSTATED.includes(one));
  const options = Object.fromEntries([...offered, value].map((one) => [one, words(one)]));
  return choice(name, setting.label, { ...options, "": "Not stated" }, value, hint);
}

/**
 * An empty field shows what the project declares.
 * @param {HTMLFormElement} within
 * @param {BenchField[]} settings
 * @param {Values} declared
 */
function showDeclared(within, settings, declared) {
  for (const { name, kind } of settings) {
    const input = inputOf(within, name);
    const text = declared[name] && `${declared[name]}, as declared`;
    input.querySelector("option[value='']")?.replaceChildren(text ?? "Not stated");
    input.placeholder = text ?? PLACEHOLDERS[/** @type {"time"} */ (kind)] ?? "";
  }
}

/**
 * @param {string} title
 * @param {Child[]} buttons
 */
function offers(title, buttons) {
  return buttons.length > 0 &&
    h("div", { class: "actions" }, h("span", { class: "muted" }, title), buttons);
}

/**
 * @param {AbortSignal} signal
 * @param {(values: Values) => void} choose
 */
function heardBeacons(signal, choose) {
  const query = { order: "desc", satellite: "none", limit: LATEST_BURSTS };
  return live(signal, { load: () => get("bursts", query), on: ["burst"] },
    (/** @type {{items: Burst[]}} */ { items }) => {
      const direct = items.filter(({ path, hex_id }) => path === "direct" && hex_id);
      const latest = direct.filter((burst) =>
        burst === direct.find(({ hex_id }) => hex_id === burst.hex_id));
      return offers("Heard directly:", latest.slice(0, MOST_HEARD).map(({ hex_id, time }) =>
        h("span", { class: "unbroken" },
          button(hex_id ?? "", () => choose({ hex_id: hex_id ?? "" }), "small hex"), " ",
          h("small", {}, age(time)))));
    });
}

/**
 * @param {Context} context
 * @param {Values} values
 */
function memberFields({ fields, projects, sources }, values) {
  const { project = "", source = "", run = "ambient", temperature = "ambient" } = values;
  const models = Object.fromEntries(projects.map(({ id, model }) => [id, `${id} · ${model}`]));
  const runs = Object.fromEntries(fields.runs.map(({ name, title }) => [name, title]));
  const receivers = Object.fromEntries([...sources, source].map((name) => [name, name]));
  const time = (/** @type {string | undefined} */ text, /** @type {string} */ placeholder) =>
    ({ value: timeEntry(text), placeholder });
  return {
    beacon: [
      choice("project", "Project", { [project]: project, ...models, "": "None" }, project),
      field("unit", "Unit", { value: values.unit }, "Its name or serial number."),
      field("hex_id", "Beacon ID", { value: values.hex_id, class: "hex", required: true })],
    run: [
      choice("run", "Run", runs, run),
      choice("temperature", "Temperature", TEMPERATURES, temperature),
      choice("source", "Receiver", { ...receivers, "": "Whichever hears it best" }, source)],
    span: [
      field("from", "From, UTC", time(values.from, "now"), "Earlier, for stored bursts."),
      field("to", "To, UTC", time(values.to, "until it is stopped")),
      field("note", "Note", { value: values.note }, "It is printed in the report.")],
  };
}

/**
 * @param {AbortSignal} signal
 * @param {Context} context
 * @param {Values} values
 * @param {{submit: string, back: string, action: import("../parts/forms.js").Action}} purpose
 */
function benchForm(signal, context, values, { submit, back, action }) {
  const { runs, settings } = context.fields;
  const members = memberFields(context, values);
  const inputs = settings.map((setting) => settingField(setting, values[setting.name] ?? ""));
  const [usual, rare] = [h("div", { class: "fields" }), h("div", { class: "fields" }, inputs)];
  const units = h("div");
  const choose = (/** @type {Values} */ chosen) => Object.entries(chosen)
    .forEach(([name, value]) => Object.assign(inputOf(element, name), { value }));
  const element = form([
    h("div", { class: "fields" }, members.beacon), units, heardBeacons(signal, choose),
    h("div", { class: "fields" }, members.run), usual, h("div", { class: "fields" }, members.span),
    h("details", {}, h("summary", {}, "More settings"), rare),
  ], [submitButton(submit), h("a", { class: "button", href: back }, "Cancel")], action);

  const followRun = () => {
    const run = textOf(element, "run");
    members.run[1].hidden = !runs.find(({ name }) => name === run)?.by_temperature;
    settings.forEach(({ name, runs: needing }, i) =>
      (needing.includes(run) || textOf(element, name) ? usual : rare).append(inputs[i]));
  };
  const followProject = async () => {
    const number = textOf(element, "project");
    /** @type {BenchProject | null} */
    const project = number ? await get(`projects/${number}`).catch(() => null) : null;
    if (number !== textOf(element, "project")) return;
    const declared = project?.sections.find(({ part }) => part === "beacon")?.keys ?? {};
    showDeclared(element, settings, declared);
    if (declared.id && !textOf(element, "hex_id")) choose({ hex_id: declared.id });
    fill(units, offers("Its units:", (project?.units ?? []).map(({ name, hex_id }) =>
      button(name, () => choose({ unit: name, hex_id: hex_id ?? declared.id ?? "" }), "small"))));
  };
  inputOf(element, "run").addEventListener("change", followRun);
  inputOf(element, "project").addEventListener("change", followProject);
  followRun();
  followProject();
  return element;
}

/**
 * What the form has, as the station takes it.
 * @param {HTMLFormElement} filled
 * @param {BenchFields} fields
 * @param {(input: HTMLInputElement) => boolean} wanted
 */
function bodyOf(filled, { settings }, wanted) {
  const pick = (/** @type {string[]} */ names) => Object.fromEntries(names
    .filter((name) => wanted(inputOf(filled, name))).map((name) => [name, textOf(filled, name)]));
  return { ...pick(MEMBERS), settings: pick(settings.map(({ name }) => name)) };
}

/**
 * Loads what a form needs just once, so that nothing that is typed is drawn over.
 * @template T
 * @param {AbortSignal} signal
 * @param {() => Promise<T>} load
 * @param {(data: T) => Child} render
 */
function once(signal, load, render) {
  const [content, loaded] = [h("div"), new AbortController()];
  signal.addEventListener("abort", () => loaded.abort());
  const { notice } = watch(loaded.signal, { load, on: [] }, (data) => {
    fill(content, render(data));
    loaded.abort();
  });
  return [notice, content];
}

/** @param {Values} values */
export function newTestAddress(values) {
  return address("bench-tests", "new") + queryText(values);
}

/** @param {View} view */
export function newBenchTestView({ query, signal }) {
  const { label, ...values } = Object.fromEntries(query);
  const { hex_id, project } = values;
  const within = wayUp(Number(project), "bench-tests");
  const actions = hex_id && values.to && reportLink("Report without a test",
    `beacons/${hex_id}/measurements`, { ...values, from: values.activated ?? values.from });
  return [
    heading("New bench test", { within, actions, about: values.to
      ? "Of bursts that are stored" : "Start the test, then switch the beacon on" }),
    once(signal, loadContext, (context) => card(benchForm(signal, context, values, {
      submit: values.to ? "Judge" : "Start",
      back: within[1],
      action: async (filled) => {
        const body = { ...bodyOf(filled, context.fields, ({ value }) => value !== ""), label };
        const { id } = await call("POST", "bench-tests", { body });
        location.replace(address("bench-tests", id));
      },
    }))),
  ];
}

/** @param {View} view */
export function editBenchTestView({ params: [id], signal }) {
  const back = address("bench-tests", id);
  const load = () => Promise.all([loadContext(), get(`bench-tests/${id}`)]);
  return [
    heading("Edit bench test", { within: [`Bench test ${id}`, back] }),
    once(signal, load, ([context, test]) => {
      const values = Object.fromEntries(Object.entries(valuesOf(test))
        .filter(([, value]) => value !== null).map(([name, value]) => [name, String(value)]));
      return card(benchForm(signal, context, values, {
        submit: test.stopped_at ? "Save and judge again" : "Save",
        back,
        action: async (filled) => {
          await changeTest(test,
            bodyOf(filled, context.fields, (input) => input.value !== input.defaultValue));
          location.replace(back);
        },
      }));
    }),
  ];
}
