// One station's day as a timeline.
import { get, path } from "../api.js";
import { h } from "../dom.js";
import { addDays, count, dateTime, day, hue, minute, secondsBetween, span, time } from "../format.js";
import { addressForm } from "../forms.js";
import { stretchHref } from "../items.js";
import { live } from "../live.js";
import { playTable, stateBadge, titleOf } from "../names.js";
import { amended, href, zone } from "../route.js";
import { button, card, empty, figures, heading, notice, table } from "../widgets.js";
import { listenCard } from "./listen.js";
import { askRecordings } from "./recordings.js";
import { stretchTable } from "./unidentified.js";

/** @import { Span, Station, Timeline, Visit } from "../types.js" */
/** @typedef {Span & {kind: string, name: string, href?: string, hue?: number, under?: boolean}} Piece */

const LANE_MILLIS = 3600_000;
const KINDS = { play: "Play", unidentified: "Unidentified audio", "dead-air": "Dead air", gap: "Gap: not monitored" };

/** @param {Visit} visit */
export async function stationDay({ id, query, admin, session, stations, left }) {
  const shown = query.day ?? day(Date.now());
  /** @type {Station} */
  const station = await get(path`stations/${id}`);
  const body = await live(left, async () => {
    /** @type {Timeline} */
    const timeline = await get(path`stations/${id}/timeline`, { day: shown, tz: zone() });
    const legend = h(
      "div",
      "row legend soft small",
      Object.entries(KINDS).map(([kind, name]) => h("span", "", h("i", `span-${kind}`), name)),
    );
    const own = timeline.plays.filter((play) => day(play.start) === shown).reverse();
    const longest = timeline.unidentified
      .filter(({ start, end }) => secondsBetween(start, end) >= 10)
      .sort((a, b) => secondsBetween(b.start, b.end) - secondsBetween(a.start, a.end))
      .slice(0, 5)
      .map((piece) => ({ ...piece, station: id }));
    const faults = [...pieces("dead-air", timeline.deadAir), ...pieces("gap", timeline.gaps)];
    return [
      figures(
        ["Plays", count(own.length)],
        ["Unidentified", total(timeline.unidentified)],
        ["Dead air", total(timeline.deadAir)],
        ["Not monitored", total(timeline.gaps)],
      ),
      card("Timeline", legend, lanes(id, timeline)),
      longest.length > 0 &&
        card(
          "Longest unidentified stretches",
          h("span", "soft small", "Open one, here or in the timeline, to hear and name it"),
          stretchTable(longest, stations),
        ),
      faults.length > 0 &&
        card(
          "Dead air and gaps",
          null,
          table(
            faults.sort((a, b) => Date.parse(b.start) - Date.parse(a.start)),
            [
              ["From", "time", (fault) => time(fault.start)],
              ["To", "time", (fault) => time(fault.end)],
              ["What", "text", (fault) => fault.name],
              ["Length", "number", (fault) => total([fault])],
            ],
          ),
        ),
      card("Plays", null, own.length ? playTable(own, stations) : empty("No plays on this day")),
    ];
  });
  const step = (/** @type {number} */ days, /** @type {string} */ sign, /** @type {string} */ label) =>
    h("a", { class: "button", href: amended({ day: addDays(shown, days) }), "aria-label": label }, sign);
  return [
    heading(
      station.name ?? station.id,
      [stateBadge(station), ` Times are in ${zone()}.`],
      step(-1, "‹", "Day before"),
      addressForm("", h("input", { type: "date", max: "9999-12-31", name: "day", value: shown, "aria-label": "Day" })),
      step(1, "›", "Day after"),
      h("a", { class: "button", href: href("airplay", "", { station: id }) }, "Airplay"),
      admin && button("Add recordings", () => askRecordings(session, stations, station)),
    ),
    station.state === "down" &&
      notice("bad", `No signal${station.since ? ` since ${dateTime(station.since)}` : ""}: ${station.reason}`),
    await listenCard(id, shown, left),
    body,
  ];
}

/** @param {Span[]} spans */
const total = (spans) => span(spans.reduce((sum, { start, end }) => sum + secondsBetween(start, end), 0));

/**
 * @param {keyof typeof KINDS} kind
 * @param {Span[]} spans
 * @returns {Piece[]}
 */
const pieces = (kind, spans) => spans.map((piece) => ({ ...piece, kind, name: KINDS[kind] }));

/**
 * A lane for each hour so far: 23 or 25 of them on a day when the clocks change.
 * @param {string} station
 * @param {Timeline} timeline
 */
function lanes(station, { from, to, plays, unidentified, deadAir, gaps }) {
  const now = new Date().toISOString();
  const clear = [...unidentified, ...plays.filter((play) => !play.masked)];
  const isCovered = (/** @type {Span} */ piece) => {
    const middle = (Date.parse(piece.start) + Date.parse(piece.end)) / 2;
    return clear.some(({ start, end }) => Date.parse(start) < middle && middle < Date.parse(end ?? now));
  };
  /** @type {Piece[]} */
  const all = [
    ...pieces("unidentified", unidentified).map((piece) => ({ ...piece, href: stretchHref(station, piece) })),
    ...[...plays]
      .sort((a, b) => Number(a.masked) - Number(b.masked))
      .map(({ id, track, start, end, masked }) => ({
        start,
        end: end ?? now,
        kind: "play",
        name: titleOf(track),
        href: href("plays", id),
        hue: hue(track.id),
        under: masked && isCovered({ start, end: end ?? now }),
      })),
    ...pieces("dead-air", deadAir),
    ...pieces("gap", gaps),
  ];
  const rows = [];
  for (let lane = Date.parse(from); lane < Math.min(Date.parse(to), Date.now()); lane += LANE_MILLIS) {
    rows.push(
      h("span", "soft", minute(lane)),
      h(
        "div",
        "lane",
        all.map((piece) => inLane(piece, lane)),
      ),
    );
  }
  return rows.length ? h("div", "timeline", rows) : empty("This day has not begun");
}

/**
 * @param {Piece} piece
 * @param {number} lane its start
 */
function inLane(piece, lane) {
  const from = Math.max(0, (Date.parse(piece.start) - lane) / LANE_MILLIS);
  const to = Math.min(1, (Date.parse(piece.end) - lane) / LANE_MILLIS);
  return (
    from < to &&
    h(
      piece.href ? "a" : "span",
      {
        class: `span-${piece.kind}${piece.under ? " under" : ""}`,
        href: piece.href,
        title: `${piece.name}, ${time(piece.start)} to ${time(piece.end)}`,
        "--at": from,
        "--share": to - from,
        "--hue": piece.hue,
      },
      piece.kind === "play" && to - from > 0.025 && piece.name,
    )
  );
}
