// One discovered item: its audio and airings, and what can be made of it.
import { get, path, send, url } from "../api.js";
import { fill, h } from "../dom.js";
import { clock, count, date, dateTime, plural, secondsBetween } from "../format.js";
import { actionForm, field, select, show, valuesOf } from "../forms.js";
import { nameOf, namingFields, player, stretchHref } from "../items.js";
import { stationName } from "../names.js";
import { href } from "../route.js";
import { badge, button, card, facts, failure, notice, table } from "../widgets.js";

/** @import { Item, ItemPage } from "../items.js" */
/** @import { Station, Visit } from "../types.js" */

/**
 * @typedef {object} Actions
 * @property {Item[]} others those in the same list
 * @property {(verb: string, body?: Record<string, string>) => void} decide
 * @property {(item: Item) => void} changed
 */

const MARGIN_SECONDS = 10;
const FEW_AIRINGS = 5;

const FATES = {
  accepted: "It is a track now: ",
  merged: "Its airings count as those of ",
  known: "The catalogue has got its recording. A re-scan logs the past airings of ",
  replaced: "Its plays have gone over to the real recording, ",
};

/**
 * @param {Item} item
 * @param {HTMLElement} sound
 * @param {Visit & Actions} visit
 * @returns {{element: HTMLElement, keys: Record<string, () => unknown>}}
 */
export function itemCard(item, sound, { query, stations, admin, others, decide, changed }) {
  const offered = query.item === item.id && query.title ? query : {};
  const open = admin && (item.state === "waiting" || item.state === "ignored");
  const reopen =
    admin && ["ignored", "merged", "known"].includes(item.state) && button("Put back", () => decide("reopen"));
  const keys = {
    n: () => form.querySelector("input")?.select(),
    a: () => form.requestSubmit(),
    i: () => item.state === "waiting" && decide("ignore"),
    t: () => trim(item, changed),
    m: () => merge(item, others, decide),
  };
  /** @type {HTMLFormElement} */
  const form = h(
    "form",
    { class: "stack", onsubmit: (event) => (event.preventDefault(), decide("accept", valuesOf(form))) },
    namingFields({ kind: item.kind, ...item.name, ...offered }),
    h(
      "div",
      "row",
      h("button", "primary", "Accept"),
      reopen || button("Ignore", keys.i),
      button("Trim", keys.t),
      button("Merge", keys.m),
    ),
  );
  form.querySelector("input")?.setAttribute("required", "");
  const votes = item.name?.votes;
  const element = card(
    nameOf(item),
    votes
      ? badge(item.name?.firm ? "good" : "warn", `Stream’s title at ${count(votes)} of ${plural(item.count, "airing")}`)
      : null,
    sound,
    fate(item),
    open ? form : reopen && h("div", "row", reopen),
    facts(
      ["Length", `${clock(item.seconds)}, as for ${item.kind === "advert" ? "an" : "a"} ${item.kind}`],
      [
        "Airings",
        Object.entries(item.stations)
          .map(([id, times]) => `${count(times)} on ${stationName(stations, id)}`)
          .join(", "),
      ],
      ["First heard", dateTime(item.first)],
      ["Id", item.id],
    ),
    airings(item, stations),
  );
  return { element, keys: open ? keys : {} };
}

/** @param {Item} item */
function fate({ state, target }) {
  if (!target || state === "waiting" || state === "ignored") return null;
  const address = state === "merged" ? href("discovered", "", { item: target }) : href("tracks", target);
  return notice("info", FATES[state], h("a", { href: address }, target), ".");
}

/**
 * @param {Item} item
 * @param {Station[]} stations
 */
function airings(item, stations) {
  const box = h("div", "stack");
  const list = (/** @type {Item["airings"]} */ shown) =>
    table([...shown].reverse(), [
      [
        "Aired",
        "text",
        (airing) => h("a", { class: "link", href: stretchHref(airing.station, airing) }, dateTime(airing.start)),
      ],
      ["Station", "text", (airing) => stationName(stations, airing.station)],
      ["Length", "number", (airing) => clock(secondsBetween(airing.start, airing.end))],
      ["Stream’s title", "text wide soft", (airing) => airing.streamTitle],
    ]);
  const showAll = () =>
    get(path`items/${item.id}`).then(
      (/** @type {Item} */ whole) => fill(box, list(whole.airings)),
      (error) => box.append(failure(error)),
    );
  fill(
    box,
    list(item.airings.slice(-FEW_AIRINGS)),
    item.count > FEW_AIRINGS && h("div", "row", button(`All ${count(item.count)} airings`, showAll)),
  );
  return box;
}

/**
 * @param {Item} item
 * @param {Actions["changed"]} changed
 */
function trim(item, changed) {
  document.querySelector("audio")?.pause();
  const closed = new AbortController();
  const sound = player(closed.signal);
  const zero = Date.parse(item.audio.start);
  sound.load(url(path`items/${item.id}/audio`, { margin: MARGIN_SECONDS }), false, zero);
  const end = (/** @type {string} */ label, /** @type {string} */ name, /** @type {number} */ value) => {
    const box = field(`${label}, in seconds`, {
      name,
      type: "number",
      step: "any",
      value: value.toFixed(1),
      required: true,
    });
    const here = () => {
      const input = box.querySelector("input");
      if (input) input.value = ((sound.position() - zero) / 1000).toFixed(1);
    };
    return h("div", "stack", box, button(`${label} at the player`, here));
  };
  const fields = [
    h(
      "p",
      "soft",
      `The player has ${MARGIN_SECONDS} s more on either side. Seconds count from the item’s present start.`,
    ),
    sound.element,
    h("div", "pair", end("Start", "start", 0), end("End", "end", item.seconds)),
  ];
  const dialog = show(
    `Trim ${nameOf(item)}`,
    actionForm(fields, [button("Cancel", () => dialog.close()), h("button", "primary", "Trim")], async (values) => {
      /** @type {Item} */
      const trimmed = await send("POST", path`items/${item.id}/trim`, {
        start: Number(values.start),
        end: Number(values.end),
      });
      dialog.close();
      changed(trimmed);
    }),
  );
  dialog.querySelector("input")?.select();
  dialog.addEventListener("close", () => closed.abort());
}

/**
 * @param {Item} item
 * @param {Item[]} others
 * @param {Actions["decide"]} decide
 */
async function merge(item, others, decide) {
  /** @type {ItemPage} */
  const accepted = await get("items", { state: "accepted", limit: 1000 }).catch(() => ({ items: [] }));
  const byId = new Map([...accepted.items, ...others].map((other) => [other.id, other]));
  const likeness = (/** @type {Item} */ other) =>
    item.name && nameOf(other) === nameOf(item) ? -1 : Math.abs(other.seconds - item.seconds);
  /** @type {[string, string][]} */
  const choices = [...byId.values()]
    .filter(({ id, state }) => id !== item.id && ["waiting", "accepted"].includes(state))
    .sort((a, b) => likeness(a) - likeness(b))
    .map((other) => [
      other.id,
      `${nameOf(other)} (${clock(other.seconds)}, ${other.state}, first heard ${date(other.first)})`,
    ]);
  const into = select("It is the same as", "into", choices);
  into.querySelector("select")?.setAttribute("required", "");
  const dialog = show(
    `Merge ${nameOf(item)}`,
    actionForm(
      [
        h("p", "soft", "Its airings count as the other’s from now on, and as plays if that one has been accepted."),
        into,
      ],
      [button("Cancel", () => dialog.close()), h("button", "primary", "Merge")],
      async (values) => (dialog.close(), decide("merge", values)),
    ),
  );
}
