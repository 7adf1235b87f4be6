// The dialogs that take a source's bursts or an element set out of the record.

import { call, get } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { field, openDialog, textOf } from "./forms.js";

const EFFECT = "What was derived is worked out again. Closed campaigns and alerts stay.";

/** @param {string | null} source */
export function openWithdrawBursts(source) {
  openDialog({
    title: `Withdraw bursts of ${source ?? "the unnamed source"}`,
    content: [h("p", {}, EFFECT),
      field("from", "From, UTC", { required: true }, "As they are dated: 2026-11-27 09:00"),
      field("to", "To, UTC", { required: true })],
    submit: "Withdraw bursts",
    style: "danger",
    action: async (filled) => {
      const [from, to] = [textOf(filled, "from"), textOf(filled, "to")];
      const query = { source, unnamed: !source, from, to };
      const { withdrawn } = await call("POST", "bursts/withdraw", { query });
      if (withdrawn === 0) throw new Error("This source has no burst in that span.");
    },
  });
}

/** @param {string} satellite */
export async function openWithdrawOrbit(satellite) {
  /** @type {ElementSet[]} */
  const sets = (await get("orbits", { satellite, order: "desc", limit: 50 })).items;
  openDialog({
    title: `Withdraw an element set of ${satellite}`,
    content: [h("p", {}, EFFECT), h("label", { class: "field" }, "Epoch, UTC",
      h("select", { name: "epoch" }, sets.map(({ epoch }) => h("option", {}, epoch))))],
    submit: "Withdraw element set",
    style: "danger",
    action: async (filled) => {
      const query = { satellite, epoch: textOf(filled, "epoch") };
      await call("POST", "orbits/withdraw", { query });
    },
  });
}
