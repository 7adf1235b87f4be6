// Reads /events with fetch, because EventSource cannot send a token.

import { request } from "./api.js";

const RETRY_MS = 2000;
const SILENCE_MS = 30_000; // the daemon writes at least every ten seconds

const events = new EventTarget();

/**
 * @param {string} type an event of the stream; "gap" says that some were missed
 * @param {(data: any) => void} listener
 * @param {AbortSignal} signal
 */
export function onEvent(type, listener, signal) {
  events.addEventListener(type, (event) => listener(/** @type {CustomEvent} */ (event).detail),
    { signal });
}

/** Makes every part of the page load its data again. */
export function reloadAll() {
  events.dispatchEvent(new CustomEvent("reload"));
}

/** @param {string} block */
function dispatch(block) {
  const [, type, data] = /^event: (.+)\ndata: ([^\n]*)$/.exec(block) ?? [];
  if (type) events.dispatchEvent(new CustomEvent(type, { detail: JSON.parse(data) }));
}

/**
 * Reads one connection to its end.
 * @param {AbortController} connection
 * @param {() => void} onOpen
 */
async function readStream(connection, onOpen) {
  const response = await request("GET", "events",
    { query: { method: "all" }, signal: connection.signal });
  const body = /** @type {ReadableStream} */ (response.body);
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  onOpen();
  for (let unread = ""; ;) {
    const watchdog = setTimeout(() => connection.abort(), SILENCE_MS);
    const { done, value } = await reader.read().finally(() => clearTimeout(watchdog));
    if (done) return;
    const blocks = (unread + value).split("\n\n");
    unread = blocks.pop() ?? "";
    blocks.forEach(dispatch);
  }
}

/**
 * Keeps the stream open until `signal` aborts. A browser has six connections to a server for all
 * its tabs, so a hidden tab gives up its own and relies on polling.
 * @param {AbortSignal} signal
 * @param {(connected: boolean) => void} onChange
 */
export function followEvents(signal, onChange) {
  let connection = new AbortController();
  let retry = 0;
  const onOpen = () => {
    onChange(true);
    events.dispatchEvent(new CustomEvent("gap"));
  };
  const connect = async () => {
    clearTimeout(retry);
    connection.abort();
    if (signal.aborted || document.hidden) return;
    const mine = connection = new AbortController();
    await readStream(mine, onOpen).catch(() => mine.abort());
    if (mine !== connection || signal.aborted || document.hidden) return;
    onChange(false);
    retry = setTimeout(connect, RETRY_MS);
  };
  document.addEventListener("visibilitychange", connect, { signal });
  signal.addEventListener("abort", connect);
  connect();
}
