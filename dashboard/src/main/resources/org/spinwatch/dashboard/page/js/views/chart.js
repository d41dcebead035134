// The weekly chart, and a track's plays week by week.
import { get, url } from "../api.js";
import { barChart } from "../charts.js";
import { h } from "../dom.js";
import { addDays, count, plural } from "../format.js";
import { addressForm, field, select } from "../forms.js";
import { live } from "../live.js";
import { groupFields, stationName, stationOptions, titleOf } from "../names.js";
import { amended, href, zone } from "../route.js";
import { badge, card, empty, failure, heading, notice, segments, table } from "../widgets.js";

/** @import { Track, Visit } from "../types.js" */

/**
 * @typedef {object} Entry
 * @property {number} rank
 * @property {number | null} lastRank
 * @property {Track} track
 * @property {number} plays
 * @property {number} change
 * @property {boolean} onlyMonitoring
 * @property {number} stations
 * @property {Record<string, number>} dayparts
 */

/** @typedef {{week: string, plays: number, tracks: number, entries: Entry[], notices: string[]}} Chart */
/** @typedef {{station: string, onlyMonitoring: boolean}} Move */
/** @typedef {{week: string, over: boolean, plays: number, change: number, onlyMonitoring: boolean, stations: number, added: Move[], dropped: Move[]}} Week */

/** @type {[string, string][]} */
const DAYPARTS = [
  ["morning", "06–10"],
  ["midday", "10–15"],
  ["afternoon", "15–19"],
  ["evening", "19–24"],
  ["overnight", "00–06"],
];

/** @type {[string, string][]} */
const KINDS = [
  ["", "Music"],
  ["advert", "Adverts"],
  ["jingle", "Jingles"],
  ["promo", "Promos"],
  ["speech", "Speech"],
];

const footnote = () =>
  h("p", "soft small", "* Only down to time that was not monitored in one of the two weeks, or is still to come.");

/** @param {string} isoDay */
const dayName = (isoDay) =>
  new Date(isoDay).toLocaleDateString("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });

/** @param {{change: number, onlyMonitoring: boolean}} step */
function change({ change: by, onlyMonitoring }) {
  const text = by ? `${by > 0 ? "+" : "−"}${count(Math.abs(by))}` : "0";
  return onlyMonitoring || !by
    ? h("span", "soft", text, onlyMonitoring && "*")
    : h("span", by > 0 ? "up" : "down", text);
}

/** @param {Visit} visit */
export async function chart({ query, stations, left }) {
  const { week, station, tag, country, owner, kind } = query;
  const request = { week, tz: zone(), station, tag, country, owner, kind };
  let monday = "";
  const body = await live(
    left,
    async () => {
      /** @type {Chart} */
      const data = await get("chart", request);
      monday = data.week;
      return [
        card(
          `${dayName(data.week)} to ${dayName(addDays(data.week, 6))} ${addDays(data.week, 6).slice(0, 4)}`,
          h("span", "soft small", `${plural(data.plays, "play")} of ${plural(data.tracks, "track")}`),
          data.entries.length ? entries(data, request) : empty("No plays", "Nothing that fits aired in this week."),
          data.entries.some((entry) => entry.onlyMonitoring) && footnote(),
        ),
        data.notices.length > 0 && notice("info", data.notices.join(" ")),
      ];
    },
    30_000,
    false,
  ).catch(failure);
  return [
    heading(
      "Weekly chart",
      "Monday to Sunday, by each station’s own clock.",
      monday &&
        segments(
          ["Earlier", amended({ week: addDays(monday, -7) }), false],
          ["This week", amended({ week: null }), !week],
          ["Later", amended({ week: addDays(monday, 7) }), false],
        ),
      h(
        "a",
        { class: "button", href: url("chart", { ...request, limit: 100_000, format: "csv" }), download: true },
        "CSV",
      ),
    ),
    addressForm(
      "card filters",
      field("Week of", { name: "week", type: "date", value: week }),
      select("Station", "station", [["", "All stations"], ...stationOptions(stations)], station),
      groupFields(stations, query),
      field("Rights owner", { name: "owner", type: "search", value: owner, placeholder: "Full name" }),
      select("Kind", "kind", KINDS, kind),
    ),
    body,
  ];
}

/**
 * @param {Chart} data
 * @param {import("../route.js").Query} request
 */
function entries(data, { week, station, tag, country }) {
  return table(data.entries, [
    ["Rank", "number strong", (entry) => count(entry.rank)],
    ["Last", "number soft", (entry) => (entry.lastRank ? count(entry.lastRank) : badge("info", "New"))],
    [
      "Title",
      "text strong",
      ({ track }) => h("a", { href: href("tracks", track.id, { week, station, tag, country }) }, titleOf(track)),
    ],
    ["Artist", "text roomy", ({ track }) => track.artist],
    ["Plays", "number strong", (entry) => count(entry.plays)],
    ["Change", "number", change],
    ["Stations", "number roomy", (entry) => count(entry.stations)],
    ...DAYPARTS.map(
      ([part, title]) =>
        /** @type {[string, string, (entry: Entry) => string]} */ ([
          title,
          "number soft wide",
          (entry) => count(entry.dayparts[part] ?? 0),
        ]),
    ),
  ]);
}

/**
 * A card for a track's view; nothing if it has not aired in these weeks.
 * @param {Visit} visit
 */
export async function trackWeeks({ id, query: { week, station, tag, country }, stations }) {
  /** @type {{weeks: Week[]}} */
  const { weeks } = await get("chart/weeks", { track: id, week, tz: zone(), station, tag, country });
  const moving = weeks.filter((one) => one.plays || one.change).reverse();
  const names = (/** @type {Move[]} */ moves) =>
    moves.map((move) => stationName(stations, move.station) + (move.onlyMonitoring ? "*" : "")).join(", ");
  return (
    moving.length > 0 &&
    card(
      "Week by week",
      null,
      barChart(
        "Plays by week",
        weeks.map((one) => ({
          label: dayName(one.week),
          value: one.plays,
          tip: `Week of ${dayName(one.week)}: ${plural(one.plays, "play")}`,
        })),
      ),
      h(
        "div",
        "weeks",
        table(moving, [
          [
            "Week of",
            "time",
            (one) => [
              h("a", { href: href("chart", "", { week: one.week, station, tag, country }) }, dayName(one.week)),
              !one.over && h("span", "soft roomy", " so far"),
            ],
          ],
          ["Plays", "number strong", (one) => count(one.plays)],
          ["Change", "number roomy", change],
          ["Stations", "number roomy", (one) => count(one.stations)],
          ["Added by", "moves", (one) => names(one.added)],
          ["Dropped by", "moves", (one) => names(one.dropped)],
        ]),
      ),
      moving.some((one) => [one, ...one.added, ...one.dropped].some((step) => step.onlyMonitoring)) && footnote(),
    )
  );
}
