// How stations, tracks and plays appear in every view.
import { h, icon } from "./dom.js";
import { clock, date, day, hue, percent, secondsBetween, time } from "./format.js";
import { field, select } from "./forms.js";
import { href, zone } from "./route.js";
import { badge, table } from "./widgets.js";

/** @import { Play, Station, Track, Visit } from "./types.js" */

/** @type {Record<Station["state"], [import("./widgets.js").Tone, string]>} */
const STATES = {
  connecting: ["", "Connecting"],
  up: ["good", "Listening"],
  "dead-air": ["warn", "Dead air"],
  down: ["bad", "Down"],
  recorded: ["", "From recordings"],
  removed: ["", "Removed"],
};

/** @type {[string, string][]} */
const KINDS = [
  ["", "Any"],
  ["song", "Songs"],
  ["advert", "Adverts"],
  ["jingle", "Jingles"],
  ["promo", "Promos"],
  ["speech", "Speech"],
];

const REJECTED = { "look-alike": "Look-alike", doubtful: "Doubtful", reviewed: "Rejected" };

/**
 * The choices of one kind of rejected play alone.
 * @type {[string, string][]}
 */
export const REJECTED_KINDS = [
  ["look-alike", "Look-alikes"],
  ["doubtful", "Doubtful"],
  ["reviewed", "Reviewed"],
];

/** @param {Station} station */
export const stateBadge = (station) => badge(...STATES[station.state]);

/** @param {Track} track */
export const titleOf = (track) => track.title ?? track.id;

/**
 * @param {Station[]} stations
 * @param {string} id
 */
export const stationName = (stations, id) => stations.find((station) => station.id === id)?.name ?? id;

/**
 * @param {Station[]} stations
 * @param {Play} play
 */
export const stationLink = (stations, play) =>
  h("a", { href: href("stations", play.station, { day: day(play.start) }) }, stationName(stations, play.station));

/** @param {Track} track */
export const ownerLink = ({ owner }) => owner && h("a", { href: href("airplay", "", { owner }) }, owner);

/** @param {Track} [track] */
export const sleeve = (track) =>
  h(
    "span",
    { class: track ? "sleeve tinted" : "sleeve", "--hue": track && hue(track.id) },
    icon(track ? "track" : "air"),
  );

/** @param {Play} play */
export const playBadges = (play) => [
  play.byHand && badge("warn", "By hand"),
  play.rejectedAs && h("span", { class: "badge bad", title: play.note }, REJECTED[play.rejectedAs]),
  play.masked && badge("", "Masked"),
  play.rescanned && badge("info", "Re-scanned"),
];

/**
 * @param {Play[]} plays
 * @param {Station[]} stations
 */
export function playTable(plays, stations) {
  return table(
    plays,
    [
      [
        "Start",
        "time",
        (play) => [
          h("span", day(play.start) === day(Date.now()) ? "soft roomy" : "soft day", `${date(play.start)} `),
          time(play.start),
        ],
      ],
      ["Station", "text", (play) => stationLink(stations, play)],
      ["Title", "text strong", (play) => h("a", { href: href("plays", play.id) }, titleOf(play.track))],
      ["Artist", "text roomy", (play) => play.track.artist],
      ["Owner", "text wide soft", (play) => ownerLink(play.track)],
      [
        "Length",
        "number",
        (play) => (play.end ? clock(secondsBetween(play.start, play.end)) : badge("good", "On air")),
      ],
      ["Confidence", "number wide soft", (play) => !play.byHand && percent(play.confidence)],
      ["", "notes roomy", playBadges],
    ],
    (play) => (play.rejected ? "rejected" : ""),
  );
}

/**
 * The part of an address that chooses plays, as the API takes it.
 * @param {Record<string, string | undefined>} query
 */
export function filterOf({ from, to, station, track, artist, owner, kind, q, tag, country }) {
  return { from, to, tz: zone(), station, track, artist, owner, kind, q, tag, country };
}

/**
 * A day and, if `timed`, an optional time of day. A bound in another form, from a typed address, is shown as text.
 * @param {string} label
 * @param {string} name
 * @param {string | undefined} value
 * @param {boolean} timed
 */
function boundField(label, name, value = "", timed) {
  const parts = /^(\d{4}-\d\d-\d\d)?(?:T(\d\d:\d\d))?$/.exec(value);
  if (!parts) return field(label, { name, value });
  if (!timed && !parts[2]) return field(label, { name, type: "date", value });
  return h(
    "label",
    "field moment",
    h("span", "", label),
    h(
      "div",
      "",
      h("input", { name, type: "date", max: "9999-12-31", value: parts[1] }),
      h("input", { name: `${name}Time`, type: "time", value: parts[2], "aria-label": `${label}, time of day` }),
    ),
  );
}

/**
 * The fields for {@link filterOf}. Those that only links set are there while they are set.
 * @param {Visit} visit
 * @param {boolean} [timed] whether to offer times of day
 */
export function filterFields({ query, stations }, timed = false) {
  return [
    select("Station", "station", [["", "All stations"], ...stationOptions(stations)], query.station),
    ...groupFields(stations, query),
    field("Track", { name: "q", type: "search", value: query.q, placeholder: "Title, composer, …" }),
    field("Artist", { name: "artist", type: "search", value: query.artist, placeholder: "Full name" }),
    field("Rights owner", { name: "owner", type: "search", value: query.owner, placeholder: "Full name" }),
    query.track && field("Track id", { name: "track", type: "search", value: query.track }),
    select("Kind", "kind", KINDS, query.kind),
    boundField("From", "from", query.from, timed),
    boundField("To", "to", query.to, timed),
  ];
}

/**
 * The choice of stations by tag and by country, as far as any station has one.
 * @param {Station[]} stations
 * @param {Record<string, string>} query
 */
export function groupFields(stations, query) {
  const order = new Intl.Collator("en", { sensitivity: "base" });
  /**
   * @param {string} label
   * @param {string} name
   * @param {[string, string][]} found
   */
  const choice = (label, name, found) => {
    const sorted = found.sort((a, b) => order.compare(a[1], b[1]));
    const options = sorted.filter(([, text], i) => order.compare(text, sorted[i - 1]?.[1] ?? "") !== 0);
    return (options.length > 0 || Boolean(query[name])) && select(label, name, [["", "Any"], ...options], query[name]);
  };
  return [
    choice(
      "Station tag",
      "tag",
      stations.flatMap(({ tags }) => tags).map((tag) => [tag, tag]),
    ),
    choice(
      "Country",
      "country",
      stations.flatMap(({ country }) => (country ? [[country, countryName(country)]] : [])),
    ),
  ];
}

/** @param {string} code */
export const countryName = (code) => new Intl.DisplayNames("en", { type: "region" }).of(code) ?? code;

/**
 * The address of a station's day: in its own time, if it has a zone.
 * @param {Station} station
 */
export const stationHref = ({ id, zone: tz }) => href("stations", id, tz ? { tz } : {});

/**
 * @param {Station[]} stations
 * @returns {[string, string][]}
 */
export const stationOptions = (stations) => stations.map(({ id, name }) => [id, name ?? id]);
