// Chooses a report, says what it would hold, and downloads it.
import { ApiError, get, url } from "../api.js";
import { h } from "../dom.js";
import { addDays, count, date, day, plural, span } from "../format.js";
import { addressForm, field, select } from "../forms.js";
import { filterFields, filterOf, REJECTED_KINDS } from "../names.js";
import { amended, href, zone } from "../route.js";
import { card, facts, failure, heading, notice, segments } from "../widgets.js";
import { stretchTable } from "./unidentified.js";

/** @import { Visit } from "../types.js" */
/** @typedef {{fileName: string, from: string, to: string, plays: number, seconds: number, missingIsrc: string[], notices: string[], unidentified: import("./unidentified.js").Unidentified}} Summary */

const FORMATS = [
  ["csv", "CSV", "A row for each play, or your own layout."],
  ["xlsx", "Excel", "The same, as a workbook."],
  ["jsonl", "JSON Lines", "Every field, for programs."],
  ["npr", "NPR playlist log", "One station’s music, play by play."],
  ["soundexchange", "SoundExchange", "One station’s Report of Use."],
];

/** @type {[string, string][]} */
const CATEGORIES = [
  ["", "Choose…"],
  ["A", "A: webcast"],
  ["B", "B: simulcast of music"],
  ["C", "C: simulcast of news, talk or sports"],
  ["H", "H: subscription webcast"],
  ["I", "I: subscription simulcast of music"],
  ["J", "J: subscription news, talk or sports"],
  ["K", "K: business establishment service"],
];

/** @type {[string, string][]} */
const REJECTED = [["", "Leave out"], ["include", "Include"], ["only", "Only these"], ...REJECTED_KINDS];

/** @param {Visit} visit */
export async function reports(visit) {
  const { query, stations } = visit;
  /** @type {{layouts: {name: string}[]}} */
  const { layouts } = await get("layouts");
  const { format = "csv", service, category, channel, tuningHours } = query;
  const licensee = format === "soundexchange" ? { service, category, channel, tuningHours } : null;
  const tabular = format === "csv" || format === "xlsx";
  const layout = tabular ? query.layout : undefined;
  const marksRejected = !layout && (tabular || format === "jsonl");
  // A choice of rejected plays is never dropped unseen: the server says why another format cannot have them.
  const request = { ...filterOf(query), format, layout, rejected: query.rejected, ...licensee };
  const ownZone = stations.find(({ id }) => id === query.station)?.zone;
  const missing = [
    (licensee || format === "npr") && !query.station && "the station",
    licensee && !service && "the name of the service",
    licensee && !category && "the transmission category",
  ].filter((item) => typeof item === "string");
  return [
    heading(
      "Reports",
      [
        `Plays that have ended. Days are in ${zone()}. `,
        ownZone && ownZone !== zone() && h("a", { href: amended({ tz: ownZone }) }, "Use the station’s time"),
      ],
      months(query),
    ),
    addressForm(
      "stack",
      h(
        "div",
        "formats",
        FORMATS.map(([value, name, about]) =>
          h(
            "label",
            "choice card",
            h("input", { type: "radio", name: "format", value, checked: value === format }),
            h("span", "", h("span", "clip strong", name), h("span", "soft small", about)),
          ),
        ),
      ),
      h(
        "div",
        "card filters",
        filterFields(visit),
        (marksRejected || Boolean(query.rejected)) && select("Rejected plays", "rejected", REJECTED, query.rejected),
        tabular &&
          select(
            "Layout",
            "layout",
            [["", "Every column"], ...layouts.map(({ name }) => /** @type {[string, string]} */ ([name, name]))],
            layout,
          ),
      ),
      licensee &&
        h(
          "div",
          "card filters",
          field("Name of the service", { name: "service", value: service }),
          select("Transmission category", "category", CATEGORIES, category),
          field("Channel", { name: "channel", value: channel, placeholder: "The station’s name" }),
          field("Aggregate tuning hours", { name: "tuningHours", value: tuningHours, inputmode: "decimal" }),
        ),
    ),
    missing.length
      ? notice("info", `This report needs ${new Intl.ListFormat("en-GB").format(missing)}.`)
      : await preview(request, stations).catch((error) =>
          error instanceof ApiError ? failure(error) : Promise.reject(error),
        ),
  ];
}

/** @param {Record<string, string>} query */
function months(query) {
  const today = day(Date.now());
  const first = `${today.slice(0, 8)}01`;
  const before = addDays(first, -1);
  /** @returns {[string, string, boolean]} */
  const link = (/** @type {string} */ text, /** @type {{from?: string, to?: string}} */ { from, to }) => [
    text,
    amended({ from, to }),
    query.from === from && query.to === to,
  ];
  return segments(
    link("Last month", { from: `${before.slice(0, 8)}01`, to: before }),
    link("This month", { from: first, to: today }),
    link("All time", {}),
  );
}

/**
 * @param {import("../route.js").Query} request
 * @param {Visit["stations"]} stations
 */
async function preview(request, stations) {
  /** @type {Summary} */
  const summary = await get("report/summary", request);
  const { longest, waitingItems } = summary.unidentified;
  const waiting = href("discovered", "", { station: request.station, from: summary.from, to: summary.to });
  return card(
    "This report",
    h("a", { class: "button primary", href: url("report", request), download: true }, "Download"),
    facts(
      ["File", summary.fileName],
      ["Period", `${date(summary.from)} to ${date(Date.parse(summary.to) - 1)}`],
      ["Plays", count(summary.plays)],
      ["Airtime", span(summary.seconds)],
    ),
    ...summary.notices.map((text) => notice("warn", text)),
    summary.missingIsrc.length > 0 &&
      h(
        "p",
        "soft",
        "An ISRC added in the ",
        h("a", { href: href("tracks") }, "catalogue"),
        " also applies to past plays.",
      ),
    !summary.notices.length && notice("good", "The whole period was monitored, and no ISRC is missing."),
    waitingItems > 0 && h("p", "", h("a", { href: waiting }, `Go through the ${plural(waitingItems, "waiting item")}`)),
    longest.length > 0 && [h("h2", "", "Longest unidentified stretches"), stretchTable(longest.slice(0, 5), stations)],
  );
}
