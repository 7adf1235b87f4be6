// What the tab's token allows. The style sheet hides the controls that it does not, so a change of
// token shows at once.

import { get } from "./api.js";

/** @typedef {"ingest" | "admin"} Right */

export async function readAccess() {
  /** @type {Record<Right, boolean> | null} */
  const access = await get("access").catch(() => null);
  if (!access) return;
  document.body.classList.toggle("may-ingest", access.ingest);
  document.body.classList.toggle("may-admin", access.admin);
}

/**
 * @template {Element} E
 * @param {Right} right
 * @param {E} control is shown only to those who have the right
 */
export function needing(right, control) {
  control.classList.add(`needs-${right}`);
  return control;
}
