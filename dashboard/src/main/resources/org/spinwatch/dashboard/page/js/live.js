// Keeps parts of a view current.
import { ApiError, url } from "./api.js";
import { fill, h } from "./dom.js";

/** @import { Child } from "./dom.js" */

const TYPES = [
  "ready",
  "reset",
  "play.started",
  "play.ended",
  "play.extended",
  "play.rejected",
  "play.restored",
  "station.down",
  "station.up",
  "station.dead-air",
  "station.audio-back",
  "station.gap",
  "station.recorded",
];
const LEAST_MILLIS = 1000;
const RETRY_MILLIS = 5000;

const changes = new EventTarget();

/**
 * Follows the event stream while the page can be seen: browsers allow a site only six connections in all tabs.
 * @param {(connected: boolean) => void} onState
 */
export function connect(onState) {
  /** @type {EventSource | undefined} */
  let source;
  const open = () => {
    source?.close();
    if (document.hidden) return;
    const opened = (source = new EventSource(url("events")));
    opened.onopen = () => onState(true);
    opened.onerror = () => {
      onState(false);
      // Browsers retry a lost connection by themselves, but not a refused one.
      if (opened.readyState === EventSource.CLOSED) setTimeout(open, RETRY_MILLIS);
    };
    for (const type of TYPES) opened.addEventListener(type, () => changes.dispatchEvent(new Event("change")));
  };
  document.addEventListener("visibilitychange", open);
  open();
}

/**
 * Calls a function at intervals until the view is left.
 * @param {AbortSignal} left
 * @param {number} millis
 * @param {() => unknown} action
 */
export function every(left, millis, action) {
  const timer = setInterval(() => (left.aborted ? clearInterval(timer) : document.hidden || action()), millis);
}

/**
 * An element that is drawn again soon after any event, and at intervals for what changes without one.
 * @param {AbortSignal} left
 * @param {() => Promise<Child>} draw
 * @param {number} [millis]
 * @param {boolean} [onEvents] false for what is dear to fetch, or is not changed by events
 */
export async function live(left, draw, millis = 15_000, onEvents = true) {
  const element = h("div", "stack");
  let stale = false;
  let drawing = false;
  let drawn = Date.now();
  changes.addEventListener("change", () => (stale = onEvents), { signal: left });
  fill(element, await draw());
  every(left, LEAST_MILLIS, async () => {
    if (drawing || inUse(element) || !(stale || Date.now() - drawn >= millis)) return;
    [stale, drawing] = [false, true];
    try {
      const fresh = h("div", "stack", await draw());
      if (inUse(element)) stale = true;
      else if (!fresh.isEqualNode(element)) fill(element, ...fresh.childNodes);
    } catch (error) {
      // What is shown stays; the rail says that the connection is lost.
      if (!(error instanceof ApiError)) throw error;
    } finally {
      [drawing, drawn] = [false, Date.now()];
    }
  });
  return element;
}

/**
 * Whether drawing it again would take away a click, the keyboard's place or selected text.
 * @param {Element} element
 */
function inUse(element) {
  const selection = getSelection();
  return (
    Boolean(element.querySelector(":active, :focus-visible, :is(input, select, textarea):focus")) ||
    (selection?.type === "Range" && element.contains(selection.anchorNode))
  );
}
