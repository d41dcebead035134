// The part of a subscription's form that says what to send.
import { get } from "../api.js";
import { h } from "../dom.js";
import { field, select } from "../forms.js";
import { findTracks, picker, tracksLike } from "../picker.js";
import { zone } from "../route.js";

/** @typedef {{every: string, zone: string, format?: string | null, layout?: string | null, kind?: string | null, service?: string | null, category?: string | null, channel?: string | null}} MailedReport */
/** @typedef {"stations" | "exceptStations" | "stationTags" | "countries" | "tracks" | "artists" | "owners"} ListName */
/** @typedef {Partial<Record<ListName | "events", string[]>> & {minSeconds?: number, minConfidence?: number, firstPlay?: boolean, daily?: {fewerThan: number | null, moreThan: number | null, zone: string} | null, report?: MailedReport | null}} Rule */

/** @type {Record<string, string>} */
const EVENTS = {
  "play.started": "Play started",
  "play.ended": "Play ended",
  "station.down": "Station down",
  "station.up": "Station up",
  "station.dead-air": "Dead air",
  "station.audio-back": "Audio back",
  "spot.missed": "Missed spot",
  "item.found": "Item discovered",
};

/**
 * @param {string} name
 * @param {string} value
 * @param {string} text
 * @param {boolean | undefined} checked
 */
const tick = (name, value, text, checked) =>
  h("label", "choice", h("input", { type: "checkbox", name, value, checked }), text);

/** @param {(string | null | undefined)[]} values */
const distinct = (values) =>
  [...new Set(values.flatMap((value) => (value ? [value] : [])))].map((value) => ({ value, name: value }));

/** @param {Rule} rule */
function pickers(rule) {
  /** @type {Promise<{stations: {id: string, name: string | null, country?: string | null, tags?: string[]}[]}>} */
  const all = get("stations");
  const stations = async () => (await all).stations.map(({ id, name }) => ({ value: id, name: name ?? id }));
  /** @type {[ListName, string, Parameters<typeof picker>[2]][]} */
  const lists = [
    ["stations", "Only on stations", stations],
    ["exceptStations", "Except on stations", stations],
    ["stationTags", "Stations’ tags", async () => distinct((await all).stations.flatMap(({ tags }) => tags ?? []))],
    ["countries", "Countries", async () => distinct((await all).stations.map(({ country }) => country))],
    ["tracks", "Tracks", findTracks],
    ["artists", "Artists", async (typed) => distinct((await tracksLike(typed)).map(({ artist }) => artist))],
    ["owners", "Rights owners", async (typed) => distinct((await tracksLike(typed)).map(({ owner }) => owner))],
  ];
  return lists.map(([name, label, search]) => ({ name, ...picker(label, rule[name] ?? [], search) }));
}

/**
 * @param {MailedReport | null | undefined} report
 * @param {string[]} layouts
 */
function reportFields(report, layouts) {
  return h(
    "details",
    { open: Boolean(report) },
    h("summary", "", "A report by e-mail"),
    h(
      "div",
      "pair",
      select(
        "Send a report",
        "every",
        [
          ["", "Never"],
          ["week", "Every week"],
          ["month", "Every month"],
        ],
        report?.every,
      ),
      select(
        "Format",
        "format",
        [
          ["", "CSV"],
          ["xlsx", "Excel"],
          ["jsonl", "JSON Lines"],
          ["npr", "NPR"],
          ["soundexchange", "SoundExchange"],
        ],
        report?.format,
      ),
      select(
        "Layout",
        "layout",
        [["", "The usual"], ...layouts.map((name) => /** @type {[string, string]} */ ([name, name]))],
        report?.layout,
      ),
      field("Only of the kind", { name: "trackKind", value: report?.kind, placeholder: "song" }),
      field("SoundExchange service", { name: "service", value: report?.service }),
      field("SoundExchange category", { name: "category", value: report?.category, maxlength: 1 }),
    ),
  );
}

/**
 * @param {Rule} rule as it is now
 * @param {string[]} layouts the names of the saved ones
 * @returns {{elements: HTMLElement[], ruleOf: (values: Record<string, string>) => Promise<Rule>}}
 */
export function ruleFields(rule, layouts) {
  const lists = pickers(rule);
  const number = { type: "number", min: 0 };
  const filtered =
    lists.some(({ name }) => rule[name]?.length) ||
    Boolean(rule.minSeconds || rule.minConfidence || rule.firstPlay || rule.daily);
  const types = [...new Set([...Object.keys(EVENTS), ...(rule.events ?? [])])];
  const elements = [
    h(
      "div",
      "field",
      h("span", "", "Events"),
      h(
        "div",
        "ticks",
        types.map((type) => tick("events", type, EVENTS[type] ?? type, rule.events?.includes(type))),
      ),
      h("small", "", "With none ticked, it gets plays and stations’ troubles, as far as they fit its filters."),
    ),
    h(
      "details",
      { open: filtered },
      h("summary", "", "Filters"),
      h(
        "div",
        "stack",
        h(
          "div",
          "pair",
          lists.map(({ element }) => element),
          field("At least, in seconds", { name: "minSeconds", ...number, step: "any", value: rule.minSeconds || null }),
          field("Fewer plays a day than", { name: "fewerThan", ...number, value: rule.daily?.fewerThan }),
          field("More plays a day than", { name: "moreThan", ...number, value: rule.daily?.moreThan }),
          field("Least confidence, in %", {
            name: "confidence",
            ...number,
            max: 100,
            step: "any",
            value: Math.round((rule.minConfidence ?? 0) * 1e6) / 1e4 || null,
          }),
        ),
        tick("firstPlay", "yes", "Only a track’s first play on each station", rule.firstPlay),
      ),
    ),
    reportFields(rule.report, layouts),
  ];
  const ruleOf = async (/** @type {Record<string, string>} */ values) => {
    const text = (/** @type {string} */ name) => values[name] || null;
    const amount = (/** @type {string} */ name) => (values[name] ? Number(values[name]) : null);
    const days = rule.daily?.zone ?? rule.report?.zone ?? zone();
    const daily = { fewerThan: amount("fewerThan"), moreThan: amount("moreThan"), zone: days };
    const report = {
      format: text("format"),
      layout: text("layout"),
      kind: text("trackKind"),
      service: text("service"),
      category: text("category"),
      channel: rule.report?.channel ?? null,
    };
    return {
      ...Object.fromEntries(await Promise.all(lists.map(async (list) => [list.name, await list.values()]))),
      events: values.events?.split(",") ?? [],
      minSeconds: amount("minSeconds") ?? 0,
      minConfidence: (amount("confidence") ?? 0) / 100,
      firstPlay: Boolean(values.firstPlay),
      daily: daily.fewerThan === null && daily.moreThan === null ? null : daily,
      report: values.every ? { every: values.every, zone: days, ...report } : null,
    };
  };
  return { elements, ruleOf };
}
