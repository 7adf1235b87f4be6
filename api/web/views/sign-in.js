import { readAccess } from "../lib/access.js";
import { ApiError, request } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { token } from "../lib/token.js";
import { field, form, openDialog, submitButton, textOf } from "../parts/forms.js";
import { card, code, heading } from "../parts/widgets.js";

/** @type {Record<number, string>} */
const REFUSALS = {
  401: "token: the station does not know this token",
  403: "token: this token may only send data; give a read or admin token",
};

function tokenField() {
  return field("token", "Token",
    { type: "password", required: true, pattern: "[ -~]+", "data-first": true },
    ["One of the ", code("[tokens]"), " of the station's configuration: read to look, admin to " +
      "make changes. It is kept until you sign out or this tab closes."]);
}

/**
 * Tries the token on a route that answers even while the database is away.
 * @param {HTMLFormElement} filled
 */
async function adoptToken(filled) {
  const secret = textOf(filled, "token");
  await request("GET", "access", { secret }).catch((error) => {
    const refusal = error instanceof ApiError && REFUSALS[error.status];
    throw refusal ? new Error(refusal) : error;
  });
  token.set(secret);
  await readAccess();
}

/** @param {() => void} onSignedIn */
export function signInView(onSignedIn) {
  return h("div", { class: "narrow stack" }, heading("Sign in"), card(
    form(tokenField(), submitButton("Sign in"), (filled) => adoptToken(filled).then(onSignedIn))));
}

export function openTokenDialog() {
  openDialog({
    title: "Change token", content: tokenField(), submit: "Use this token", action: adoptToken,
  });
}
