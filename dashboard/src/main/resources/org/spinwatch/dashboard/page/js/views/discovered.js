// The items that discovery has found: a list, and the chosen one beside it. Decisions never make the user wait.
import { get, path, send, url } from "../api.js";
import { fill, h } from "../dom.js";
import { clock, count, plural } from "../format.js";
import { addressForm, ask, select, tell } from "../forms.js";
import { nameOf, player } from "../items.js";
import { every } from "../live.js";
import { stationOptions } from "../names.js";
import { amended, href, reload, zone } from "../route.js";
import { badge, button, empty, heading, notice, pager } from "../widgets.js";
import { itemCard } from "./item.js";

/** @import { Accepted, Item, ItemPage } from "../items.js" */
/** @import { Visit } from "../types.js" */

const PAGE = 200;
const LOOK_MILLIS = 15_000;

/** @type {[string, string][]} */
const STATES = [
  ["", "Waiting"],
  ["accepted", "Accepted"],
  ["ignored", "Ignored"],
  ["merged", "Merged"],
  ["known", "In the catalogue since"],
  ["replaced", "Replaced by the recording"],
];

/** @type {[string, string][]} */
const KINDS = [
  ["", "All"],
  ["song", "Songs"],
  ["advert", "Adverts"],
  ["jingle", "Jingles"],
];

const KEYS = {
  "J K": "next, previous",
  P: "play",
  "← →": "10 s",
  N: "name",
  A: "accept",
  I: "ignore",
  U: "undo ignoring",
  T: "trim",
  M: "merge",
};

/** Decisions reach the server one at a time and in order, also after the view has been left. */
let queue = Promise.resolve();
let unsent = 0;
addEventListener("beforeunload", (event) => unsent > 0 && event.preventDefault());

/** @param {Visit} visit */
export async function discovered(visit) {
  const { query, stations, admin, left } = visit;
  const { state, station, kind, from, to, cursor } = query;
  const filter = { state, station, kind, from, to, tz: zone() };
  await queue;
  /** @type {ItemPage} */
  const page = await get("items", { ...filter, cursor, limit: PAGE });
  if (query.item && !page.items.some(({ id }) => id === query.item))
    page.items.unshift(await get(path`items/${query.item}`));

  const news = h("div", { hidden: true });
  const shown = new Set(page.items.map(({ id }) => id));
  if (!state && !cursor && !page.next) {
    every(left, LOOK_MILLIS, async () => {
      /** @type {ItemPage} */
      const now = await get("items", { ...filter, limit: PAGE }).catch(() => page);
      const fresh = now.items.filter(({ id }) => !shown.has(id)).length;
      if (fresh && !shown.size) reload();
      news.hidden = !fresh;
      fill(news, button(`Show ${plural(fresh, "new item")}`, reload));
    });
  }
  return [
    heading(
      "Discovered",
      "Audio that no play explains and that keeps coming back. It is in no report until you accept it.",
      news,
      admin &&
        page.firm.length > 0 &&
        button(`Accept ${count(page.firm.length)} firmly named`, () => acceptFirm(filter), "primary"),
    ),
    addressForm(
      "card filters",
      select("Show", "state", STATES, state),
      select("Station", "station", [["", "All"], ...stationOptions(stations)], station),
      select("Guessed kind", "kind", KINDS, kind),
    ),
    Boolean(from || to) &&
      notice(
        "info",
        "Only what aired in the report’s period. ",
        h("a", { href: amended({ from: null, to: null }) }, "Show all"),
      ),
    page.items.length
      ? desk(page.items, visit)
      : h(
          "div",
          "card",
          empty(
            state ? "No such items" : "Nothing is waiting",
            "An item appears a few minutes after its second airing, while the discovery role runs. What aired only once is in ",
            h("a", { href: href("stations") }, "each station’s day"),
            ".",
          ),
        ),
    pager(cursor, page.next),
  ];
}

/**
 * @param {Item[]} items
 * @param {Visit} visit
 */
function desk(items, visit) {
  const { query, left, admin } = visit;
  const sound = player(left);
  const problems = h("div", { class: "stack", hidden: true });
  const side = h("div", "item-side");
  const rows = items.map((item) => ({
    item,
    pending: "",
    element: h("button", { type: "button", class: "item-row" }),
  }));
  /** @typedef {(typeof rows)[number]} Row */
  /** @type {Row[]} */
  const ignored = [];
  /** @type {Record<string, () => unknown>} what the keys do to the chosen item */
  let keys = {};
  let place = Math.max(
    0,
    items.findIndex(({ id }) => id === query.item),
  );

  const drawRow = (/** @type {Row} */ { item, pending, element }) =>
    fill(
      element,
      h(
        "span",
        "",
        h("span", "strong", nameOf(item)),
        h("span", "soft small", `${item.kind} · ${clock(item.seconds)} · ${plural(item.count, "airing")}`),
      ),
      pending
        ? badge("info", pending)
        : item.state !== "waiting"
          ? badge(item.state === "accepted" ? "good" : "", item.state)
          : item.name?.firm && badge("good", "firm"),
    );

  /**
   * @param {number} index
   * @param {boolean} [byUser]
   */
  function choose(index, byUser = true) {
    const row = rows[index];
    if (!row) return;
    place = index;
    rows.forEach(({ element }, at) => {
      element.ariaCurrent = at === index ? "true" : null;
      element.tabIndex = at === index ? 0 : -1;
    });
    if (byUser) row.element.focus();
    drawCard(row);
    sound.load(url(path`items/${row.item.id}/audio`), byUser);
  }

  /** @param {Row} row */
  function drawCard(row) {
    const card = itemCard(row.item, sound.element, {
      ...visit,
      admin: admin && !row.pending,
      others: rows.filter((other) => other !== row).map(({ item }) => item),
      decide: (verb, body) => decide(row, verb, body),
      changed: (item) => {
        row.item = item;
        drawRow(row);
        choose(rows.indexOf(row));
      },
    });
    keys = card.keys;
    fill(side, card.element);
  }

  /**
   * @param {Row} row
   * @param {string} verb
   * @param {Record<string, string>} [body]
   */
  function decide(row, verb, body) {
    row.pending = "saving";
    if (verb === "ignore") ignored.push(row);
    drawRow(row);
    const open = (/** @type {Row} */ other) => other.item.state === "waiting" && !other.pending;
    const next = [...rows.slice(place), ...rows.slice(0, place)].find(open);
    choose(rows.indexOf(verb === "reopen" || !next ? row : next), verb === "reopen" || Boolean(next));
    unsent++;
    queue = queue.then(async () => {
      try {
        /** @type {Accepted & Item} */
        const answer = await send("POST", path`items/${row.item.id}/${verb}`, body);
        row.item = await get(path`items/${row.item.id}`);
        if (verb === "accept")
          row.item.name = {
            title: answer.track.title ?? answer.track.id,
            artist: answer.track.artist,
            votes: 0,
            firm: false,
          };
        for (const home of rows.filter(({ item }) => verb === "merge" && item.id === answer.id)) {
          home.item = { ...answer, name: home.item.name };
          drawRow(home);
        }
      } catch (error) {
        problems.hidden = false;
        problems.append(
          notice("bad", `${body?.title || nameOf(row.item)}: ${error instanceof Error ? error.message : error}`),
        );
        if (body?.title) row.item.name = { title: body.title, artist: body.artist ?? null, votes: 0, firm: false };
      }
      unsent--;
      row.pending = "";
      drawRow(row);
      if (rows[place] === row) drawCard(row);
    });
  }

  /** @type {Record<string, () => unknown>} */
  const moves = {
    j: () => choose(place + 1),
    k: () => choose(place - 1),
    p: sound.toggle,
    ArrowLeft: () => sound.skip(-10),
    ArrowRight: () => sound.skip(10),
    u: () => {
      const last = ignored.pop();
      if (last) decide(last, "reopen");
    },
  };
  const onKey = (/** @type {KeyboardEvent} */ event) => {
    const target = /** @type {Element} */ (event.target);
    if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog")) return;
    if (event.key === "Escape") rows[place]?.element.focus();
    if (target.matches("input, select, textarea") || (target.matches("audio") && event.key.length > 1)) return;
    const arrows = /** @type {Record<string, string>} */ (
      target.matches(".item-row") ? { ArrowDown: "j", ArrowUp: "k" } : {}
    );
    const key = arrows[event.key] ?? (event.key.length === 1 ? event.key.toLowerCase() : event.key);
    // A key that is held down must not decide on one item after another.
    const action = moves[key] ?? (event.repeat ? undefined : keys[key]);
    if (!action) return;
    event.preventDefault();
    action();
  };
  document.addEventListener("keydown", onKey, { signal: left });

  rows.forEach((row, index) => {
    row.element.addEventListener("click", () => choose(index));
    drawRow(row);
  });
  choose(place, false);
  const hints = h(
    "p",
    "row soft small item-keys",
    Object.entries(KEYS)
      .slice(0, admin ? undefined : 3)
      .map(([key, effect]) =>
        h(
          "span",
          "",
          key.split(" ").map((one) => h("kbd", "", one)),
          ` ${effect}`,
        ),
      ),
  );
  return h(
    "div",
    "stack",
    problems,
    hints,
    h(
      "div",
      "item-desk",
      h(
        "div",
        { class: "card item-list", role: "group", "aria-label": "Items" },
        rows.map(({ element }) => element),
      ),
      side,
    ),
  );
}

/** @param {import("../route.js").Query} filter */
async function acceptFirm(filter) {
  await queue;
  /** @type {ItemPage} */
  const { items, firm } = await get("items", { ...filter, limit: 1000 });
  const names = new Map(items.map((item) => [item.id, nameOf(item)]));
  const progress = h(
    "p",
    { class: "soft", role: "status" },
    "Each becomes a track of this name, and its airings become plays.",
  );
  const list = h(
    "ul",
    { class: "item-names", tabindex: 0, "aria-label": "Their names" },
    firm.map((id) => h("li", "", names.get(id) ?? id)),
  );
  ask(`Accept ${plural(firm.length, "item")}?`, [list, progress], "Accept", async () => {
    const refusals = [];
    // One at a time, to show progress and to stop when the dialog is cancelled.
    for (const [done, id] of firm.entries()) {
      if (!progress.isConnected) break;
      progress.textContent = `Accepted ${count(done)} of ${count(firm.length)}…`;
      /** @type {{refused: Record<string, string>}} */
      const { refused } = await send("POST", "items/accept", { items: [id] });
      if (refused[id]) refusals.push(notice("warn", `${names.get(id) ?? id}: ${refused[id]}`));
    }
    if (refusals.length) tell("Some were not accepted", refusals);
  });
}
