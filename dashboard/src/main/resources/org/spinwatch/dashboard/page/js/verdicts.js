// The verdicts on bookings or a playlist, and the fields that say how a file is read.
import { h } from "./dom.js";
import { count, plural } from "./format.js";
import { field, select } from "./forms.js";
import { stationName } from "./names.js";
import { href, zone, zoneOptions } from "./route.js";
import { badge, card, figures, notice, table } from "./widgets.js";

/** @import { Child } from "./dom.js" */
/** @import { Station } from "./types.js" */

/**
 * @typedef {object} Verdict
 * @property {number | null} line
 * @property {string} station
 * @property {string | null} track
 * @property {string} status
 * @property {string | null} play
 * @property {string | null} code
 * @property {string | null} title
 * @property {string | null} promised
 * @property {string | null} start
 * @property {number | null} rate
 * @property {string | null} item
 * @property {string | null} itemTitle
 * @property {string | null} itemArtist
 * @property {string | null} note
 */

/** @typedef {{currency: string, booked: number, delivered: number, credit: number, open: number}} Money */

/**
 * @typedef {object} Verification
 * @property {string} name
 * @property {string} terms
 * @property {number | null} offsetSeconds
 * @property {{lines: number, statuses: Record<string, number>, tooClose: number, money: Money | null}} totals
 * @property {string[]} notices
 * @property {Verdict[]} rows
 */

/** How many rows a view lists. */
export const LISTED = 500;

/** @type {Record<string, [import("./widgets.js").Tone, string]>} */
const STATUSES = {
  aired: ["good", "Aired"],
  "outside-time": ["warn", "Outside its time"],
  "cut-short": ["warn", "Cut short"],
  "wrong-copy": ["warn", "Wrong copy"],
  missed: ["bad", "Missed"],
  unmonitored: ["", "Unmonitored"],
  "not-due": ["", "Not yet due"],
  "unknown-station": ["warn", "Unknown station"],
  "unknown-code": ["warn", "Unknown code"],
  "make-good": ["info", "Make-good"],
  "not-booked": ["info", "Not booked"],
  "not-heard": ["bad", "Logged, not heard"],
  "not-in-catalog": ["", "Not in the catalogue"],
  "not-logged": ["info", "Heard, not logged"],
};

/** @type {[format: string, text: string][]} */
export const DOWNLOADS = [
  ["html", "Proof of play"],
  ["zip", "With audio"],
  ["csv", "CSV"],
];

/** @param {string} status */
const look = (status) => STATUSES[status] ?? ["", status];

/**
 * @param {number} value
 * @param {string} currency
 */
function amount(value, currency) {
  const number = value.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
  return /\p{L}/u.test(currency) ? `${number} ${currency}` : currency + number;
}

/**
 * A time by the station's clock, whose day a phone puts on a line of its own.
 * @param {string} time
 */
const moment = (time) => [h("span", "soft day", `${time.slice(0, 10)} `), time.slice(11)];

/** @param {Verdict} row */
function remark({ item, itemTitle, itemArtist, note }) {
  return item
    ? h(
        "a",
        { class: "link", href: href("discovered", "", { item, title: itemTitle, artist: itemArtist }) },
        "Name the item that aired",
      )
    : note;
}

/**
 * @param {Verification} result
 * @param {Station[]} stations
 * @param {string | undefined} chosen the status whose rows are listed
 * @param {(status: string | undefined) => void} choose
 * @returns {Child}
 */
export function verdicts({ totals, notices, rows, terms, offsetSeconds }, stations, chosen, choose) {
  const { money, statuses } = totals;
  const playlist = offsetSeconds !== null;
  const all = Object.values(statuses).reduce((sum, some) => sum + some, 0);
  const fitting = chosen ? (statuses[chosen] ?? 0) : all;
  /** @type {[string, string][]} */
  const counts = [
    [playlist ? "Lines logged" : "Spots booked", count(totals.lines)],
    ["Aired", count(statuses.aired ?? 0)],
    playlist ? ["Not heard", count(statuses["not-heard"] ?? 0)] : ["Missed", count(statuses.missed ?? 0)],
  ];
  if (playlist) counts.push(["Not logged", count(statuses["not-logged"] ?? 0)]);
  if (totals.tooClose) counts.push(["Too close", count(totals.tooClose)]);
  if (money) {
    counts.push(["Delivered", amount(money.delivered, money.currency)]);
    counts.push(["To be credited", amount(money.credit, money.currency)]);
  }
  /** @type {(status: string | undefined, text: string) => Child} */
  const choice = (status, text) =>
    h("button", { type: "button", "aria-pressed": String(status === chosen), onclick: () => choose(status) }, text);
  return [
    figures(...counts),
    ...notices.map((text) => notice("warn", text)),
    card(
      "",
      null,
      h(
        "div",
        { class: "row choices", role: "group", "aria-label": "Verdicts to list" },
        choice(undefined, `All ${count(all)}`),
        ...Object.entries(statuses).map(([status, some]) => choice(status, `${look(status)[1]} ${count(some)}`)),
      ),
      h(
        "div",
        "verdicts",
        table(rows, [
          ["Line", "number soft roomy", (row) => row.line?.toString()],
          ["Station", "roomy", (row) => stationName(stations, row.station)],
          [
            playlist ? "Track" : "Copy",
            "strong",
            (row) => {
              const name = row.code ?? row.title ?? row.track;
              return [
                row.track ? h("a", { href: href("tracks", row.track) }, name) : name,
                h("span", "soft small where", stationName(stations, row.station)),
              ];
            },
          ],
          [playlist ? "Logged" : "Promised", "time", (row) => row.promised && moment(row.promised)],
          [
            "Aired",
            "time roomy",
            ({ play, start }) => play && start && h("a", { href: href("plays", play) }, moment(start.slice(0, 19))),
          ],
          ["Verdict", "", (row) => badge(...look(row.status))],
          ["", "notes soft small roomy", remark],
        ]),
      ),
      rows.length < fitting &&
        h("p", "soft small", `The first ${count(rows.length)} of ${plural(fitting, "row")}. The downloads have all.`),
    ),
    h("p", "soft small", terms),
  ];
}

/** The file itself. */
export const fileField = (/** @type {string} */ label, /** @type {string} */ hint) =>
  field(label, { name: "file", type: "file", required: true }, hint);

/**
 * How a file's times are read, and the terms of bookings.
 * @param {Station[]} stations
 * @param {boolean} bookings
 */
export function termFields(stations, bookings) {
  const ownZones = stations.some((station) => station.zone);
  return [
    select("Its times are in", "tz", [["", "Each station’s zone, else UTC"], ...zoneOptions()], ownZones ? "" : zone()),
    select("03/02/2026 means", "dates", [
      ["", "What the other dates show"],
      ["dmy", "3 February"],
      ["mdy", "March 2"],
    ]),
    field("Tolerance", { name: "tolerance", placeholder: bookings ? "15 min" : "2 min" }),
    ...(bookings
      ? [
          field("Least share heard", { name: "leastShare", placeholder: "70%" }),
          field("Separation", { name: "separation", placeholder: "None" }),
          field("The day starts at", { name: "dayStart", placeholder: "00:00" }),
        ]
      : [field("Its day, if it has times alone", { name: "date", type: "date" })]),
  ];
}

/**
 * The file that was chosen in a {@link fileField}.
 * @param {Element} chooser
 */
export function chosenFile(chooser) {
  const file = chooser.querySelector("input")?.files?.[0];
  if (!file) throw new Error("Choose a file.");
  return file;
}
