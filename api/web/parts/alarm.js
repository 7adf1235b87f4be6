// The banner over every view while an operational beacon has not been acknowledged.

import { get } from "../lib/api.js";
import { byId, fill, h } from "../lib/dom.js";
import { dateTime } from "../lib/format.js";
import { watch } from "../lib/live.js";
import { address } from "./links.js";
import { situationPosition, withEarlierPosition } from "./positions.js";
import { hex } from "./widgets.js";

const MOST_COUNTED = 99;

/** @param {Incident[]} incidents at least one, newest first */
function banner([newest, ...others]) {
  const { beacon_type, country } = newest.beacon;
  const about = [beacon_type, country, `first heard ${dateTime(newest.first_detection)} UTC`];
  const more = `${others.length}${others.length + 1 === MOST_COUNTED ? " or" : ""} more`;
  return h("div", { class: "alarm-banner" },
    h("p", {},
      h("strong", {}, "Operational beacon ", hex(newest.hex_id)), " ",
      h("span", { class: "wide-only" }, about.filter(Boolean).join(" · "),
        (newest.position || newest.clock_ahead_s) && [" · ", situationPosition(newest)])),
    h("span", { class: "actions" },
      others.length > 0 && h("a", { href: `${address("alerts")}?show=unacknowledged` },
        `and ${more}`),
      h("a", { class: "button small", href: address("incidents", newest.id) }, "Open")));
}

/** @returns {Promise<Incident[]>} */
async function loadIncidents() {
  const query = { test: false, acknowledged: false, order: "desc", limit: MOST_COUNTED };
  const [newest, ...others] = (await get("incidents", query)).items;
  return newest ? [await withEarlierPosition(newest), ...others] : [];
}

/**
 * No banner must mean no beacon, so a check that fails is shown in its place.
 * @param {AbortSignal} signal
 * @param {(checked: boolean) => void} onCheck
 */
export function watchAlarm(signal, onCheck) {
  const [known, unknown] = [h("div"), h("p", { class: "alarm-unknown", hidden: true })];
  fill(byId("alarm"), known, unknown);
  const show = (/** @type {Incident[]} */ incidents) => {
    fill(known, incidents.length > 0 && banner(incidents));
    fill(byId("alert-count"), incidents.length, incidents.length === MOST_COUNTED && "+");
    byId("alert-count").hidden = incidents.length === 0;
  };
  const onOutcome = (/** @type {string | null} */ failure) => {
    const text = failure ? `Cannot check for operational beacons. ${failure}` : "";
    if (unknown.textContent !== text) unknown.textContent = text;
    unknown.hidden = !failure;
    onCheck(!failure);
  };
  watch(signal, { load: loadIncidents, on: ["alert", "incident"], onOutcome }, show);
  signal.addEventListener("abort", () => {
    show([]);
    fill(byId("alarm"));
  });
}
