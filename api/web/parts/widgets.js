// The pieces that every view is laid out with.

import { forDashboard } from "../lib/advice.js";
import { h } from "../lib/dom.js";
import { sentence, UNKNOWN } from "../lib/format.js";

/**
 * @param {string} title
 * @param {{within?: [string, string], about?: Child, actions?: Child}} parts `within` is the
 *   label and address of the view above
 */
export function heading(title, { within, about, actions } = {}) {
  return h("div", { class: "heading" },
    h("div", {},
      within && h("a", { class: "up", href: within[1] }, within[0]),
      h("h1", {}, title),
      about && h("div", { class: "about" }, about)),
    actions && h("div", { class: "actions" }, actions));
}

/**
 * @param {string} title
 * @param {Child} content
 * @param {Child} [actions]
 */
export function panel(title, content, actions) {
  return h("section", { class: "panel", "aria-label": title },
    h("header", {}, h("h2", {}, title), actions && h("div", { class: "actions" }, actions)),
    content);
}

/**
 * @param {HTMLElement} element a panel
 * @param {string} title
 */
export function retitle(element, title) {
  element.setAttribute("aria-label", title);
  element.querySelector("h2")?.replaceChildren(title);
}

/** @param {Child} content of a panel that needs no title */
export function card(content) {
  return h("div", { class: "panel" }, content);
}

/**
 * Side by side where there is room.
 * @param {"even" | "wide-left" | "wide-right"} shape
 * @param {Child} left
 * @param {Child} right
 */
export function columns(shape, left, right) {
  return h("div", { class: `columns ${shape}` }, stack(left), stack(right));
}

/** @param {Child[]} children */
export function stack(...children) {
  return h("div", { class: "stack" }, children);
}

/** @param {number} count of places for a view to fill once its data have come */
export function slots(count) {
  return Array.from({ length: count }, () => h("div"));
}

/**
 * A heading, what a row shows under it, and classes: "number" aligns it right, "wraps" lets it
 * take several lines, "wide-only" drops it on a phone, and "own-line" there puts it below the rest.
 * @template Row
 * @typedef {[string, (row: Row) => Child, string?]} Column
 */

/**
 * On a phone a dash would have a line of its own, with no heading to explain it.
 * @param {Child} content
 * @param {string} [style]
 */
function tableCell(content, style) {
  const cell = h("td", { class: style }, content);
  if (cell.textContent === UNKNOWN) cell.classList.replace("own-line", "wide-only");
  return cell;
}

/**
 * @template Row
 * @param {Row[]} rows
 * @param {(Column<Row> | false)[]} shape
 * @param {(row: Row) => string | false} [rowClass]
 */
export function table(rows, shape, rowClass) {
  const shown = /** @type {Column<Row>[]} */ (shape.filter(Boolean));
  const element = h("table", {},
    h("thead", {}, h("tr", {},
      shown.map(([title, , style]) => h("th", { scope: "col", class: style }, title)))),
    h("tbody", {}, rows.map((row) => {
      const cells = shown.map(([, cell, style]) => tableCell(cell(row), style));
      const key = /** @type {{id?: number}} */ (row).id ?? cells[0].textContent;
      return h("tr", { class: rowClass?.(row), "data-row": key }, cells);
    })));
  const onPhone = shown.filter(([, , style]) => !/wide-only|own-line/.test(style ?? ""));
  element.style.setProperty("--phone-columns", String(onPhone.length));
  return h("div", { class: "scrolls" }, element);
}

/** @typedef {[string, Child]} Fact one with no value is left out */

/** @param {Fact[]} list */
export function facts(list) {
  return h("dl", { class: "facts" }, list.map(([term, value]) =>
    value != null && value !== false && [h("dt", {}, term), h("dd", {}, value)]));
}

/** @typedef {{label: string, value: Child, note: Child, tone?: Tone}} Readout */

/** @param {Readout[]} list */
export function readouts(list) {
  return h("dl", { class: "readouts" }, list.map(({ label, value, note, tone }) => h("div", {},
    h("dt", {}, label),
    h("dd", { class: `value ${tone ?? ""}` }, value),
    h("dd", { class: "muted" }, note))));
}

/**
 * @param {Tone} tone
 * @param {string} text
 */
export function badge(tone, text) {
  return h("span", { class: `badge ${tone}` }, text);
}

/**
 * @param {Tone} tone
 * @param {Child[]} children
 */
export function notice(tone, ...children) {
  return h("div", { class: `notice ${tone}` }, children);
}

/**
 * @param {Tone} tone
 * @param {string[]} list
 */
export function remarks(tone, list) {
  return list.length > 0 &&
    notice(tone, h("ul", {}, list.map((remark) => h("li", {}, sentence(forDashboard(remark))))));
}

/**
 * @param {string} state what there is none of
 * @param {Child[]} advice what to do about it
 */
export function empty(state, ...advice) {
  return h("div", { class: "empty" }, h("strong", {}, state), h("p", {}, advice));
}

/** @param {Child[]} children */
export function caption(...children) {
  return h("p", { class: "caption" }, children);
}

/** @param {string} text */
export function code(text) {
  return h("code", {}, text);
}

/** @param {string | null} digits */
export function hex(digits) {
  return digits && h("span", { class: "hex" }, digits);
}

/**
 * @param {string} label
 * @param {() => void} click
 * @param {string} [style]
 */
export function button(label, click, style) {
  return h("button", { type: "button", class: style, click }, label);
}
