// Builds elements. Strings always become text nodes, so nothing from the API is read as markup.

/** @typedef {Record<string, string | number | boolean | null | undefined | Function>} Attributes */

const FOCUSABLE = "a[href], button, input, summary, [tabindex]";

/**
 * @param {Child} child
 * @returns {(Node | string)[]}
 */
function nodesOf(child) {
  if (Array.isArray(child)) return child.flatMap(nodesOf);
  if (child == null || child === false) return [];
  return [child instanceof Node ? child : String(child)];
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes a function listens to the event of its name
 * @param {Child} children
 */
function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, (event) => value(event));
    else if (value != null && value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  element.append(...nodesOf(children));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return build(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id of an element of the page's own HTML */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {Element} control is told from its like in other rows by its row's key */
function identityOf(control) {
  const own = control.getAttribute("data-key") ?? control.getAttribute("href");
  return JSON.stringify([control.closest("tr")?.dataset.row, own ?? control.textContent]);
}

/**
 * @param {Element} within
 * @param {Element} control has been redrawn; its successor, if there is one, takes the focus
 */
export function refocus(within, control) {
  const identity = identityOf(control);
  const same = [...within.querySelectorAll(FOCUSABLE)].find((one) => identityOf(one) === identity);
  if (same instanceof HTMLElement || same instanceof SVGElement) {
    same.focus({ preventScroll: true });
  }
}

/**
 * Replaces an element's content without losing the keyboard's place or a table's scrolling.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  const scrolled = [...element.querySelectorAll(".scrolls")].map((part) => part.scrollLeft);
  element.replaceChildren(...nodesOf(children));
  element.querySelectorAll(".scrolls").forEach((part, i) => {
    if (scrolled[i]) part.scrollLeft = scrolled[i];
  });
  if (focused) refocus(element, focused);
}
