import { get, messageOf } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { counted, position } from "../lib/format.js";
import { bitAnalysis, identityFacts } from "../parts/identity.js";
import { address, beaconLink } from "../parts/links.js";
import {
  badge, card, columns, empty, facts, heading, hex, notice, panel, remarks,
} from "../parts/widgets.js";

const EXAMPLE = "FFFE2F8C92F423F03340210CC8F786A4D7C0";
const TYPING_PAUSE_MS = 200;

/** @param {Message} message */
function isIdAlone({ hex: digits }) {
  return digits?.length === 15 || digits?.length === 23;
}

/** @param {Message} message */
function validity(message) {
  if (isIdAlone(message)) return badge("plain", "An ID alone");
  if (!message.valid) return badge("bad", "Not valid");
  return message.complete ? badge("good", "Valid and complete")
    : badge("warn", "Valid, not complete");
}

/** @param {Message} message */
function corrections({ bit_errors, generation }) {
  const [first, second] = bit_errors.map((count) =>
    count == null ? "beyond correction" : counted(count, "bit"));
  return generation === 2 ? first : `first field ${first}, second ${second}`;
}

/** @param {Message} message */
function decoded(message) {
  const damaged = !isIdAlone(message) && message.bit_errors.some((count) => count !== 0);
  return columns("wide-right",
    panel("Message", [remarks("warn", message.warnings), facts([
      ["Status", h("span", { class: "actions" }, validity(message),
        message.self_test && badge("info", "Self-test"),
        message.cancellation && badge("info", "Cancellation"))],
      ["Corrected", damaged && corrections(message)],
      ["Message", !isIdAlone(message) && hex(message.hex)],
      ["Beacon ID", message.hex_id && beaconLink(message.hex_id)],
      ["Generation", message.generation && ["first", "second"][message.generation - 1]],
      ...identityFacts(message),
      ["Position", message.position && position(message.position, 5)],
    ])]),
    panel("Bit analysis", bitAnalysis(message.fields)));
}

function invitation() {
  return card(empty("Nothing to decode yet.", "Paste a message or an ID above, or try ",
    h("a", { href: address("decode", EXAMPLE) }, "an example"), "."));
}

/** @param {View} view */
export function decodeView({ params: [given], signal }) {
  const result = h("div", { "aria-live": "polite" });
  const input = h("input", {
    name: "message", class: "hex", value: given, autocomplete: "off", spellcheck: "false",
    "data-first": !given,
  });
  const lookUp = async (/** @type {string} */ text) => {
    // Dots alone would be taken for a part of the path, and slashes for its separators.
    const part = encodeURIComponent(text.replaceAll("/", " ").replace(/^\.+$/, "$& "));
    return decoded(await get(`decode/${part}`));
  };
  const decode = async () => {
    const text = input.value.trim();
    const outcome = !text ? invitation()
      : await lookUp(text).catch((error) => notice("bad", messageOf(error)));
    if (signal.aborted || text !== input.value.trim()) return;
    fill(result, outcome);
    history.replaceState(null, "", text ? address("decode", text) : address("decode"));
  };
  let timer = 0;
  input.addEventListener("input", () => {
    fill(result, h("p", { class: "loading" }, "Decoding…"));
    clearTimeout(timer);
    timer = setTimeout(decode, TYPING_PAUSE_MS);
  });
  decode();
  return [
    heading("Decode"),
    card(h("div", { class: "form" }, h("label", { class: "field" },
      h("span", {}, "Message or beacon ID"), input,
      h("small", {}, "Hexadecimal, of either generation, with or without its sync. " +
        "Nothing is stored.")))),
    result,
  ];
}
