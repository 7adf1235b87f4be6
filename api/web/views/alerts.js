import { needing } from "../lib/access.js";
import { call } from "../lib/api.js";
import { age } from "../lib/clock.js";
import { h } from "../lib/dom.js";
import { dateTime, UNKNOWN } from "../lib/format.js";
import { livePages } from "../lib/live.js";
import { openDialog } from "../parts/forms.js";
import { alertTable, incidentTable } from "../parts/incidents.js";
import { address, beaconLink } from "../parts/links.js";
import { withEarlierPosition } from "../parts/positions.js";
import { button, empty, heading, panel, table } from "../parts/widgets.js";

/** @type {Record<string, {label: string, query: Query}>} */
const FILTERS = {
  all: { label: "All", query: {} },
  open: { label: "Open", query: { status: "open" } },
  operational: { label: "Operational", query: { test: false } },
  unacknowledged: { label: "To acknowledge", query: { test: false, acknowledged: false } },
};

/** @param {string} chosen */
function filterLinks(chosen) {
  return h("div", { class: "tabs" }, Object.entries(FILTERS).map(([name, { label }]) =>
    h("a", { href: `${address("alerts")}?show=${name}`, "aria-current": String(name === chosen) },
      label)));
}

/** @param {Delivery} delivery */
function abandon({ id, alert, news, webhook, hex_id }) {
  const [what, later] = news ? [`News ${news}`, "Later news stops"]
    : [`Alert ${alert}, of beacon ${hex_id},`, "The beacon's later alerts stop"];
  openDialog({
    title: `Abandon delivery ${id}`,
    content: h("p", {}, `${what} will not be sent to ${webhook} again. If an attempt is in ` +
      `flight, it may still arrive. ${later} waiting behind it.`),
    submit: "Abandon delivery",
    style: "danger",
    action: async () => {
      await call("POST", `deliveries/${id}/abandon`);
    },
  });
}

/** @param {Delivery} delivery */
function abandonButton(delivery) {
  const control = button("Abandon", () => abandon(delivery), "quiet");
  const { alert, news, hex_id, webhook } = delivery;
  const what = news ? `news ${news}` : `alert ${alert} of ${hex_id}`;
  control.ariaLabel = `Abandon ${what} to ${webhook}`;
  return needing("admin", control);
}

/** @param {Delivery[]} deliveries */
function outbox(deliveries) {
  return deliveries.length > 0 && panel("Waiting for a webhook", table(deliveries, [
    ["Alert", (row) => row.hex_id ? [`Alert ${row.alert} of `, beaconLink(row.hex_id)]
      : `News ${row.news}`, "wraps-on-phone"],
    ["Raised, UTC", (row) => dateTime(row.created_at), "wide-only"],
    ["Webhook", (row) => row.webhook, "wraps"],
    ["Attempts", (row) => row.attempts, "number wide-only"],
    ["Next", (row) => age(row.next_attempt), "wide-only"],
    ["Last error", (row) => row.last_error ?? UNKNOWN, "wraps"],
    ["Delivery", abandonButton, "number needs-admin"],
  ]));
}

/** @param {View} view */
export function alertsView({ query, signal }) {
  const chosen = Object.keys(FILTERS).find((name) => name === query.get("show")) ?? "all";
  const fresh = { on: ["alert", "incident"], add: withEarlierPosition };
  const noIncident = () => chosen === "all"
    ? empty("No incident.", "A test-coded or operational beacon's first valid burst opens one.")
    : empty("No such incident.", "Choose “All” to see the others.");
  return [
    heading("Alerts", {
      about: "For exercises and test sites: this is not a commissioned part of Cospas-Sarsat.",
    }),
    panel("Incidents",
      livePages(signal,
        { path: "incidents", query: { limit: 10, ...FILTERS[chosen].query }, on: fresh.on,
          add: withEarlierPosition },
        (items) => items.length > 0 ? incidentTable(items, true) : noIncident()),
      filterLinks(chosen)),
    panel("Latest alerts", livePages(signal, { path: "alerts", query: { limit: 15 }, ...fresh },
      (items) => items.length > 0 ? alertTable(items, true)
        : empty("No alert.", "They appear here the moment they are raised."))),
    livePages(signal,
      { path: "deliveries", query: { limit: 10, state: "pending", order: "asc" }, on: fresh.on },
      outbox),
  ];
}
